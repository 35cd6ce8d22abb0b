/* Row-major 4x4 matrices that act on column vectors, as VTK's do. */
#ifndef VLM_MATRIX_H
#define VLM_MATRIX_H

#include "vlm_vec3.h"

VLM_BEGIN_C

typedef struct {
  double m[4][4];
} vlm_matrix;

vlm_matrix vlm_matrix_identity(void);
vlm_matrix vlm_matrix_product(const vlm_matrix *a, const vlm_matrix *b);

/* Returns false for a singular matrix. */
bool vlm_matrix_invert(const vlm_matrix *matrix, vlm_matrix *inverse);

/* Transforms a point, including the perspective divide. */
vlm_vec3 vlm_transform_point(const vlm_matrix *matrix, vlm_vec3 point);
vlm_vec3 vlm_transform_vector(const vlm_matrix *matrix, vlm_vec3 vector);

/* Carries a covector, such as a plane's normal, back into the matrix's input space. */
vlm_vec3 vlm_pull_back(const vlm_matrix *matrix, vlm_vec3 covector);

VLM_END_C

#endif
