/* Fits a box on the axes to the material at a point, by growing outwards from there. */
#ifndef VLM_MATERIAL_FIT_H
#define VLM_MATERIAL_FIT_H

#include "vlm_packed.h"
#include "vlm_vec3.h"

VLM_BEGIN_C

typedef struct {
  vlm_vec3 seed;              /* a voxel well inside the material */
  double values[VLM_AXES];    /* the material's own */
  double ranges[VLM_AXES][2]; /* infinite where they are open */
} vlm_material_fit;

/* Positions are in voxel coordinates. If `inwards` is not zero, `position` lies on the material's
 * surface, and that direction leads into it. All ranks call it together. */
vlm_status vlm_fit_material(const vlm_packed *packed, vlm_vec3 position, vlm_vec3 inwards,
                            vlm_material_fit *fit, vlm_job *job);

/* Moves each closed end of the ranges `factor` times as far from `values`. */
void vlm_widen_ranges(const double values[VLM_AXES], double factor, double ranges[VLM_AXES][2]);

VLM_END_C

#endif
