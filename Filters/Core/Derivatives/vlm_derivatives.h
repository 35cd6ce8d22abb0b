/* First and second derivatives along the gradient (Kniss et al. 2002, eq. 1 and 2), in world
 * units. */
#ifndef VLM_DERIVATIVES_H
#define VLM_DERIVATIVES_H

#include "vlm_volume.h"

VLM_BEGIN_C

typedef struct {
  double smoothing;        /* the Gaussian's sigma in voxels; 0 for none */
  const double *direction; /* row-major 3x3 from grid axes to world axes; NULL for identity */
} vlm_derivative_options;

/* Dense buffers that the caller owns, of the type that vlm_derivative_type names. */
typedef struct {
  void *magnitude, *second;
  void *gradient; /* three numbers a voxel; may be NULL */
} vlm_derivative_fields;

/* The type of the results: double for double input, and otherwise float. */
vlm_type vlm_derivative_type(const vlm_volume *scalars);

vlm_status vlm_differentiate(const vlm_volume *scalars, const vlm_derivative_options *options,
                             vlm_derivative_fields *out, vlm_job *job);

VLM_END_C

#endif
