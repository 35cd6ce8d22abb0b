/* The depth buffers at which rays start and stop, so that volumes mix with geometry. */
#ifndef VLM_DEPTH_LIMITS_H
#define VLM_DEPTH_LIMITS_H

#include "vlm_common.h"

VLM_BEGIN_C

/* For each pixel, the depth-buffer values between which to draw. The buffer spans the picture but
 * may have another size. */
typedef struct {
  int width, height;
  int stride;               /* floats from one pixel to the next */
  const float *start, *end; /* if start is NULL, rays start at the near plane */
} vlm_depth_limits;

VLM_END_C

#endif
