#include "vlm_interpolate.h"

/* The volume reaches half a voxel beyond its outer samples, as cell data does. */
bool vlm_find_cell(const vlm_packed *packed, vlm_vec3 position, vlm_cell *found) {
  const double at[3] = {position.x, position.y, position.z};
  int64_t first = 0, steps[3], stride = 1;
  double fractions[3];
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t last = packed->size[axis] - 1;
    if (!(at[axis] >= -0.5 && at[axis] <= (double)last + 0.5))
      return false;
    const int64_t low = vlm_clampi((int64_t)at[axis], 0, VLM_MAX(last - 1, 0));
    fractions[axis] = vlm_clamp(at[axis] - (double)low, 0, 1);
    steps[axis] = last > 0 ? stride : 0;
    first += low * stride;
    stride *= packed->size[axis];
  }
  for (int corner = 0; corner < 8; ++corner) {
    found->corners[corner] = first;
    found->weights[corner] = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const bool far_side = corner >> axis & 1;
      if (far_side)
        found->corners[corner] += steps[axis];
      found->weights[corner] *= far_side ? fractions[axis] : 1 - fractions[axis];
    }
    if (packed->valid && found->weights[corner] > 0 && !packed->valid[found->corners[corner]])
      return false;
  }
  return true;
}

double vlm_voxel_level(const vlm_packed *packed, int64_t voxel, int axis) {
  return axis < 2 ? packed->voxels[voxel].level[axis]
                  : packed->voxels[voxel].third * VLM_THIRD_STEP;
}

double vlm_cell_level(const vlm_packed *packed, const vlm_cell *cell, int axis) {
  double level = 0;
  for (int corner = 0; corner < 8; ++corner)
    level += cell->weights[corner] * vlm_voxel_level(packed, cell->corners[corner], axis);
  return level;
}

double vlm_cell_color(const vlm_packed *packed, const vlm_cell *cell, int channel) {
  double color = 0;
  for (int corner = 0; corner < 8; ++corner)
    color += cell->weights[corner] * packed->colors[cell->corners[corner]][channel];
  return color / UINT8_MAX;
}

bool vlm_is_uncut(const vlm_frame *frame, vlm_vec3 point) {
  for (int i = 0; i < frame->plane_count; ++i)
    if (vlm_height_over(frame->planes[i], point) < -1e-3)
      return false;
  return true;
}

double vlm_fraction_to_plane(const vlm_frame *frame, vlm_vec3 from, vlm_vec3 to) {
  const double start = vlm_height_over(frame->first_clip_plane, from);
  return start / (start - vlm_height_over(frame->first_clip_plane, to));
}

bool vlm_owns_position(const vlm_packed *packed, vlm_vec3 position) {
  const double at[3] = {position.x, position.y, position.z};
  float seams[2][3];
  vlm_find_seams(&packed->part, false, seams);
  bool owns = vlm_extent_count(&packed->part.owned) > 0;
  for (int axis = 0; axis < 3; ++axis)
    owns &= at[axis] >= seams[0][axis] - 1e-3 && at[axis] <= seams[1][axis] + 1e-3;
  return owns;
}
