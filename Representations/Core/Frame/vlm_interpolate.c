#include "vlm_interpolate.h"

/* The volume reaches half a voxel beyond its outer samples, as cell data does. */
static bool locate_cell(const vlm_packed *packed, vlm_vec3 position, vlm_cell *found) {
  const double at[3] = {position.x, position.y, position.z};
  int64_t first = 0, steps[3], stride = 1;
  double fractions[3];
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t last = packed->size[axis] - 1;
    if (!(at[axis] >= -0.5 && at[axis] <= (double)last + 0.5))
      return false;
    const int64_t low = vlm_clampi((int64_t)at[axis], 0, VLM_MAX(last - 1, 0));
    found->first[axis] = low;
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
  }
  return true;
}

static bool has_values(const vlm_cell *cell, const uint8_t valid[8]) {
  for (int corner = 0; corner < 8; ++corner)
    if (!valid[corner] && cell->weights[corner] > 0)
      return false;
  return true;
}

bool vlm_find_cell(const vlm_packed *packed, vlm_vec3 position, vlm_cell *found) {
  if (!locate_cell(packed, position, found))
    return false;
  const int64_t *first = found->first;
  const vlm_extent box = {{first[0], first[1], first[2]},
                          {first[0] + 2, first[1] + 2, first[2] + 2}};
  uint8_t valid[8] = {0};
  double scratch[VLM_CELL_SCRATCH_BYTES / sizeof(double)] = {0};
  vlm_pack_padded_box(packed, &box, VLM_ALL_AXES, &(vlm_pack_target){found->voxels, valid, 2, 4},
                      scratch);
  return !packed->has_gaps || has_values(found, valid);
}

bool vlm_find_cached_cell(const vlm_scene *scene, int thread, vlm_vec3 position, vlm_cell *found) {
  if (!locate_cell(&scene->packed, position, found))
    return false;
  const vlm_page_cache *cache = &scene->on_demand->pages;
  const int64_t side = cache->layout.side;
  int64_t page = 0, place = 0;
  for (int axis = 2; axis >= 0; --axis) {
    page = page * cache->layout.size[axis] + found->first[axis] / VLM_PAGE;
    place = place * side + found->first[axis] % VLM_PAGE + cache->layout.margin;
  }
  vlm_let_go_of_pages(cache, thread);
  place += vlm_hold_page(cache, &scene->packed, thread, (uint32_t)page);
  uint8_t valid[8];
  for (int corner = 0; corner < 8; ++corner) {
    const int64_t at = place + (corner & 1) + ((corner >> 1 & 1) + (corner >> 2) * side) * side;
    found->voxels[corner] = vlm_cached_voxel(cache, at);
    valid[corner] = !cache->valid || cache->valid[at];
  }
  return has_values(found, valid);
}

double vlm_cell_level(const vlm_cell *cell, int axis) {
  double level = 0;
  for (int corner = 0; corner < 8; ++corner)
    level += cell->weights[corner] * vlm_voxel_level(&cell->voxels[corner], axis);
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
