/* Topology-preserving thinning, ordered by distance from the background. */
#ifndef VLM_THINNING_H
#define VLM_THINNING_H

#include "vlm_mask.h"

/* Thinning leaves VLM_INSIDE alone and marks what remains with this bit. */
enum { VLM_REMAINS = 2 };

/* Removes simple voxels (Bertrand and Malandain 1994), shallowest first, but never a curve's end.
 * On return the list holds the voxels that remain, still ascending. */
vlm_status vlm_thin(vlm_mask *mask, const float *squared_depth, int64_t *inside, int64_t *count,
                    vlm_job *job);

#endif
