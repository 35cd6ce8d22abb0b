/* Follows the ray of one pixel, for drawing that is too simple to need the kernel. */
#ifndef VLM_PIXEL_RAY_H
#define VLM_PIXEL_RAY_H

#include "vlm_depth_limits.h"
#include "vlm_frame.h"

vlm_vec3 vlm_ray_point(const vlm_rays *rays, int64_t x, int64_t y, double depth);

/* Whether that point lies in this rank's partition and within the limits, which may be NULL. */
bool vlm_is_drawn_here(const vlm_frame *frame, const vlm_depth_limits *limits, int64_t x, int64_t y,
                       double depth);

#endif
