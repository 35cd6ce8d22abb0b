/* Interpolates the packed volume at single points, in voxel coordinates. */
#ifndef VLM_INTERPOLATE_H
#define VLM_INTERPOLATE_H

#include "vlm_frame.h"

/* Bit 0 of a corner's number goes along x, bit 1 along y and bit 2 along z. */
typedef struct {
  int64_t first[3], corners[8]; /* the first corner's position, and each one's index */
  double weights[8];
  vlm_voxel voxels[8];
} vlm_cell;

/* Returns false outside the voxels that this rank holds, and where they have no value. It packs the
 * cell's voxels, with all axes. */
bool vlm_find_cell(const vlm_packed *packed, vlm_vec3 position, vlm_cell *found);

/* The same from the scene's open page cache. That is faster, but has only the axes in use. */
bool vlm_find_cached_cell(const vlm_scene *scene, int thread, vlm_vec3 position, vlm_cell *found);

/* Whether a position is in this rank's partition. Neighbours overlap slightly, so that rounding
 * leaves no gap between them. */
bool vlm_owns_position(const vlm_packed *packed, vlm_vec3 position);

double vlm_cell_level(const vlm_cell *cell, int axis);
/* Returns one channel of the data's colour, from 0 to 1. */
double vlm_cell_color(const vlm_packed *packed, const vlm_cell *cell, int channel);

/* Where a position takes its values from: with nearest interpolation, the centre of its voxel. */
VLM_INLINE vlm_vec3 vlm_sampled_position(int interpolation, vlm_vec3 position) {
  if (interpolation != VLM_NEAREST)
    return position;
  return vlm_vec(floor(position.x + 0.5), floor(position.y + 0.5), floor(position.z + 0.5));
}

VLM_INLINE double vlm_height_over(const float plane[4], vlm_vec3 point) {
  return plane[0] * point.x + plane[1] * point.y + plane[2] * point.z + plane[3];
}

bool vlm_is_uncut(const vlm_frame *frame, vlm_vec3 point);

/* The fraction of the way from `from` to `to` at which the first clip plane lies. It is not finite
 * if the line is parallel to the plane. */
double vlm_fraction_to_plane(const vlm_frame *frame, vlm_vec3 from, vlm_vec3 to);

#endif
