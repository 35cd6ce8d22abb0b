/* Separable Gaussian smoothing. */
#ifndef VLM_SMOOTH_H
#define VLM_SMOOTH_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_MAX_SMOOTHING = 64 };

/* How many voxels the kernel reaches: four standard deviations. */
int vlm_smooth_radius(double sigma);

/* Converts a standard deviation in world units to voxels along each axis. */
void vlm_sigma_in_voxels(const vlm_volume *volume, double length, double sigma[3]);

/* Writes a dense copy of the volume, smoothed by `sigma` voxels along each axis. `type` is that of
 * `out`, and a real one. The border value repeats outwards. Non-finite voxels come out as NaN and
 * carry no weight for their neighbours. */
vlm_status vlm_smooth(const vlm_volume *volume, const double sigma[3], vlm_type type, void *out,
                      vlm_job *job);

VLM_END_C

#endif
