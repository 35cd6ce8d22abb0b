/* The rays of a picture, in voxel coordinates. */
#ifndef VLM_RAYS_H
#define VLM_RAYS_H

#include "vlm_common.h"
#include <math.h>

VLM_BEGIN_C

/* The ray of pixel (x, y) passes origin + depth * direction, where each of the two is
 * [0] + x * [1] + y * [2]. Pixel centres lie at halves. */
typedef struct {
  int width, height;
  float origin[3][3], direction[3][3];
  float far_depth;
  /* The inverse: (x * w, y * w, depth, w) from a position. */
  float project[4][4];
} vlm_rays;

/* The width of a pixel at a depth, in voxels. */
VLM_INLINE double vlm_pixel_size(const vlm_rays *rays, double depth) {
  double squares = 1e-6;
  for (int axis = 0; axis < 3; ++axis)
    squares += pow(rays->origin[1][axis] + depth * rays->direction[1][axis], 2);
  return sqrt(squares);
}

VLM_END_C

#endif
