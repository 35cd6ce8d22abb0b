/* Where the voxels of a regular grid lie in the world. */
#ifndef VLM_GRID_H
#define VLM_GRID_H

#include "vlm_vec3.h"

VLM_BEGIN_C

/* Voxel (i, j, k) lies at origin + i * axes[0] + j * axes[1] + k * axes[2]. */
typedef struct {
  int64_t size[3];
  vlm_vec3 origin, axes[3];
} vlm_grid;

VLM_INLINE vlm_vec3 vlm_grid_point(const vlm_grid *grid, vlm_vec3 index) {
  return vlm_add(grid->origin, vlm_add(vlm_add(vlm_scale(grid->axes[0], index.x),
                                               vlm_scale(grid->axes[1], index.y)),
                                       vlm_scale(grid->axes[2], index.z)));
}

/* The inverse of vlm_grid_point. It also works on a sheared grid, such as a tilted CT. */
VLM_INLINE vlm_vec3 vlm_grid_index(const vlm_grid *grid, vlm_vec3 point) {
  const vlm_vec3 offset = vlm_sub(point, grid->origin), *axes = grid->axes;
  const vlm_vec3 across[3] = {vlm_cross(axes[1], axes[2]), vlm_cross(axes[2], axes[0]),
                              vlm_cross(axes[0], axes[1])};
  const double volume = vlm_dot(axes[0], across[0]);
  return vlm_vec(vlm_dot(offset, across[0]) / volume, vlm_dot(offset, across[1]) / volume,
                 vlm_dot(offset, across[2]) / volume);
}

/* How far apart the layers of voxels along an axis are. In a sheared grid that is less than the
 * axis's length. */
VLM_INLINE double vlm_grid_layer_distance(const vlm_grid *grid, int axis) {
  const vlm_vec3 across = vlm_cross(grid->axes[(axis + 1) % 3], grid->axes[(axis + 2) % 3]);
  return fabs(vlm_dot(grid->axes[axis], vlm_unit(across)));
}

VLM_END_C

#endif
