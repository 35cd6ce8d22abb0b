/* Separable Gaussian smoothing. */
#ifndef VLM_SMOOTH_H
#define VLM_SMOOTH_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_MAX_SMOOTHING = 64 };

/* How many voxels the kernel reaches: four standard deviations. */
int vlm_smooth_radius(double sigma);

/* Writes a dense copy of the volume, smoothed by `sigma` voxels along each axis. The border value
 * repeats outwards. Non-finite voxels come out as NaN and carry no weight for their neighbours. */
vlm_status vlm_smooth(const vlm_volume *volume, double sigma, double *out, vlm_job *job);

VLM_END_C

#endif
