#include "vlm_ray_bounds.h"

#include <float.h>

enum { CORNERS = 8 };

typedef struct {
  float low[3], high[3]; /* pixel x, pixel y and depth */
} projection;

VLM_INLINE projection project_box(const vlm_rays *rays, const vlm_box *box) {
  static const float is_high[3][CORNERS] = {
      {0, 1, 0, 1, 0, 1, 0, 1}, {0, 0, 1, 1, 0, 0, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1}};
  float corners[4][CORNERS];
  for (int row = 0; row < 4; ++row)
    for (int corner = 0; corner < CORNERS; ++corner) {
      corners[row][corner] = rays->project[row][3];
      for (int axis = 0; axis < 3; ++axis)
        corners[row][corner] +=
            rays->project[row][axis] *
            (box->low[axis] + is_high[axis][corner] * (box->high[axis] - box->low[axis]));
    }
  projection print;
  for (int row = 0; row < 3; ++row) {
    float low = FLT_MAX, high = -FLT_MAX;
#pragma omp simd reduction(min : low) reduction(max : high)
    for (int corner = 0; corner < CORNERS; ++corner) {
      /* A corner behind the eye stretches the box to the edge of the picture on its side. */
      const float w = row == 2 ? 1 : VLM_MAX(corners[3][corner], 1e-6F);
      low = VLM_MIN(low, corners[row][corner] / w);
      high = VLM_MAX(high, corners[row][corner] / w);
    }
    print.low[row] = low;
    print.high[row] = high;
  }
  bool behind = false;
  for (int corner = 0; corner < CORNERS; ++corner)
    behind |= corners[3][corner] <= 0;
  if (!behind)
    return print;
  for (int row = 0; row < 2; ++row) {
    const float extent = (float)(row ? rays->height : rays->width);
    bool all_before = true, all_after = true;
    for (int corner = 0; corner < CORNERS; ++corner) {
      all_before &= corners[row][corner] < 0;
      all_after &= corners[row][corner] > extent * corners[3][corner];
    }
    print.low[row] = all_before || all_after ? 2 * extent + 2 : 0;
    print.high[row] = all_before || all_after ? print.low[row] : extent;
  }
  return print;
}

VLM_VECTORISED
bool vlm_box_footprint(const vlm_rays *rays, const vlm_box *box, int tile,
                       vlm_footprint *footprint) {
  const projection print = project_box(rays, box);
  bool seen = print.high[2] >= 0;
  for (int axis = 0; axis < 2; ++axis) {
    const float top = (float)((axis ? rays->height : rays->width) - 1), per_tile = 1 / (float)tile;
    seen &= print.high[axis] > -1 && print.low[axis] < top + 2;
    footprint->first[axis] = (int)(vlm_clampf(print.low[axis] - 0.5F, 0, top) * per_tile);
    footprint->last[axis] = (int)(vlm_clampf(print.high[axis] + 0.5F, 0, top) * per_tile);
  }
  footprint->depths[0] = print.low[2];
  footprint->depths[1] = print.high[2];
  return seen;
}

static void splat_boxes(const vlm_rays *rays, const vlm_occupancy *occupancy,
                        vlm_ray_bounds *bounds) {
  int covered_first[2] = {bounds->size[0], bounds->size[1]}, covered_last[2] = {-1, -1};
  for (int i = 0; i < occupancy->box_count; ++i) {
    vlm_footprint print;
    if (!vlm_box_footprint(rays, &occupancy->boxes[i], VLM_TILE, &print))
      continue;
    for (int axis = 0; axis < 2; ++axis) {
      covered_first[axis] = VLM_MIN(covered_first[axis], print.first[axis]);
      covered_last[axis] = VLM_MAX(covered_last[axis], print.last[axis]);
    }
    for (int y = print.first[1]; y <= print.last[1]; ++y) {
      float(*row)[2] = bounds->depths + (ptrdiff_t)y * bounds->size[0];
      for (int x = print.first[0]; x <= print.last[0]; ++x) {
        row[x][0] = VLM_MIN(row[x][0], print.depths[0]);
        row[x][1] = VLM_MAX(row[x][1], print.depths[1]);
      }
    }
  }
  if (covered_last[0] < 0)
    return;
  for (int axis = 0; axis < 2; ++axis) {
    const int end = VLM_MIN((covered_last[axis] + 1) * VLM_TILE, axis ? rays->height : rays->width);
    bounds->pixels[axis] = covered_first[axis] * VLM_TILE;
    bounds->pixels[2 + axis] = end - bounds->pixels[axis];
  }
}

vlm_status vlm_bound_rays(const vlm_rays *rays, const vlm_occupancy *occupancy,
                          vlm_ray_bounds *bounds, vlm_job *job) {
  *bounds = (vlm_ray_bounds){.size = {(int)vlm_divide_up(rays->width, VLM_TILE),
                                      (int)vlm_divide_up(rays->height, VLM_TILE)}};
  const int64_t tiles = (int64_t)bounds->size[0] * bounds->size[1];
  bounds->depths = vlm_allocate(tiles, sizeof *bounds->depths, "ray bounds", job);
  if (!bounds->depths)
    return VLM_NO_MEMORY;
  for (int64_t tile = 0; tile < tiles; ++tile) {
    bounds->depths[tile][0] = 1e30F;
    bounds->depths[tile][1] = -1e30F;
  }
  splat_boxes(rays, occupancy, bounds);
  return VLM_OK;
}
