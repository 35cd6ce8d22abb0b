/* The exact Euclidean distance transform (Felzenszwalb and Huttenlocher 2012). */
#ifndef VLM_DISTANCE_H
#define VLM_DISTANCE_H

#include "vlm_mask.h"

VLM_BEGIN_C

/* For each listed voxel, the squared distance in the mask's spacing to the nearest background
 * voxel's centre. `squared` is zeroed and has the mask's shape. An axis of one voxel does not
 * count, so that a single slice is measured within its plane. */
vlm_status vlm_squared_depth(const vlm_mask *mask, const int64_t *inside, int64_t count,
                             float *squared, vlm_job *job);

/* The same for a thresholded volume, as a dense field of distances in world units; 0 outside. */
vlm_status vlm_depth_field(const vlm_volume *volume, double threshold, float *depth, vlm_job *job);

/* A callback that supplies this rank's part of a volume with `layers` ghost layers, and memory for
 * its depths. */
typedef vlm_status (*vlm_ghost_provider)(void *client, int64_t layers, vlm_volume *volume,
                                         float **depth, vlm_job *job);

/* Computes vlm_depth_field for a volume that is divided among ranks. Everything beyond the voxels
 * that a rank holds counts as outside, so this asks for more ghost layers until they reach further
 * than the deepest voxel. The depths are then in the memory that was provided last. */
vlm_status vlm_depth_on_ranks(vlm_ghost_provider provide, void *client, double threshold,
                              vlm_job *job);

VLM_END_C

#endif
