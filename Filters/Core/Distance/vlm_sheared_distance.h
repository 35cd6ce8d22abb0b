/* The exact distance transform of a sheared grid, which cannot be done an axis at a time. */
#ifndef VLM_SHEARED_DISTANCE_H
#define VLM_SHEARED_DISTANCE_H

#include "vlm_mask.h"

VLM_BEGIN_C

/* As vlm_squared_depth. It searches the background voxels that border on the object. */
vlm_status vlm_sheared_squared_depth(const vlm_mask *mask, const int64_t *inside, int64_t count,
                                     float *squared, vlm_job *job);

VLM_END_C

#endif
