/* Finds how far a box on the axes can grow before the part around a voxel leaks into the bulk of
 * the volume, as a tooth's pulp does through the tips of its roots. */
#ifndef VLM_LEAK_H
#define VLM_LEAK_H

#include "vlm_neighbourhood.h"

VLM_BEGIN_C

/* `levels` and `ranges` are in levels, and `seed` is a voxel of the neighbourhood. Writes the
 * factor for vlm_widen_ranges that stops short of a leak, which is 1 if there is none. */
vlm_status vlm_width_before_leak(const vlm_neighbourhood *around, vlm_vec3 seed,
                                 const double levels[VLM_AXES], const double ranges[VLM_AXES][2],
                                 double *factor, vlm_job *job);

VLM_END_C

#endif
