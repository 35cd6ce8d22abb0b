#include "vlm_straighten.h"

#include "vlm_tiling.h"

typedef struct {
  const vlm_route *route;
  const vlm_grid *grid;
  vlm_warp *warp;
} straightening;

static bool lies_in(const vlm_grid *grid, const float index[3]) {
  bool inside = true;
  for (int axis = 0; axis < 3; ++axis)
    inside &= index[axis] >= -0.5F && index[axis] <= (float)grid->size[axis] - 0.5F;
  return inside;
}

static void map_slice(const void *context, int64_t slice, const vlm_worker *worker) {
  (void)worker;
  const straightening *work = context;
  const vlm_route *route = work->route;
  const vlm_extent *part = &work->warp->partition;
  const int64_t z = part->begin[2] + slice;
  const vlm_vec3 up = vlm_scale(route->ups[z], route->step),
                 right = vlm_cross(up, route->tangents[z]);
  for (int64_t y = part->begin[1]; y < part->end[1]; ++y)
    for (int64_t x = part->begin[0]; x < part->end[0]; ++x) {
      float *source = work->warp->sources[vlm_offset_in(part, x, y, z)];
      const vlm_vec3 offset = vlm_add(vlm_scale(right, (double)x), vlm_scale(up, (double)y));
      vlm_vec_store(vlm_grid_index(work->grid, vlm_add(route->stations[z].point, offset)), source);
      if (!lies_in(work->grid, source))
        vlm_vec_store(vlm_vec(NAN, NAN, NAN), source);
    }
}

vlm_status vlm_straighten(const vlm_route *route, const vlm_grid *grid, double half_width,
                          const vlm_team *team, vlm_warp *warp, vlm_job *job) {
  const double most_voxels = 5e8;
  if (!(half_width >= 0))
    return vlm_fail(job, VLM_BAD_INPUT, "the half width is %g; it must be 0 or more", half_width);
  if (half_width == 0) {
    half_width = 8 * route->step;
    for (int64_t i = 0; i < route->count; ++i)
      half_width = fmax(half_width, 3 * route->stations[i].radius);
  }
  const double reach = fmax(round(half_width / route->step), 1),
               voxels = (2 * reach + 1) * (2 * reach + 1) * (double)route->count;
  if (!(voxels <= most_voxels))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the straightened volume would have %.3g voxels, and the limit is %.3g; lower "
                    "the half width or raise the spacing",
                    voxels, most_voxels);
  const int64_t half = (int64_t)reach, size[3] = {2 * half + 1, 2 * half + 1, route->count};
  warp->whole = (vlm_extent){{-half, -half, 0}, {half + 1, half + 1, route->count}};
  const vlm_extent partition = vlm_even_partition(size, vlm_rank(team), vlm_ranks(team));
  warp->partition = vlm_shifted(&partition, warp->whole.begin, 1);
  for (int axis = 0; axis < 3; ++axis)
    warp->grid.size[axis] = partition.end[axis] - partition.begin[axis];
  warp->sources = vlm_allocate(vlm_extent_count(&partition), sizeof *warp->sources,
                               "the straightened volume", job);
  if (!warp->sources)
    return VLM_NO_MEMORY;
  VLM_TRY(
      vlm_parallel_for(warp->grid.size[2], map_slice, &(straightening){route, grid, warp}, 0, job));
  warp->read = vlm_warp_sources_box(warp, grid->size);
  return VLM_OK;
}
