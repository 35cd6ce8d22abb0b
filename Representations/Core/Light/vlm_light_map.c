#include "vlm_light_map.h"

#include <stdlib.h>

void vlm_light_map_release(vlm_light_map *map) {
  free(map->columns);
  *map = (vlm_light_map){0};
}

static bool same_floats(const float *a, const float *b, int count) {
  for (int i = 0; i < count; ++i)
    if (a[i] != b[i])
      return false;
  return true;
}

bool vlm_same_shadows(const vlm_frame *a, const vlm_frame *b) {
  bool same = a->rays.width == b->rays.width && a->voxel_step == b->voxel_step &&
              (a->interpolation == VLM_NEAREST) == (b->interpolation == VLM_NEAREST) &&
              a->diffusion == b->diffusion && a->plane_count == b->plane_count && !a->cut.depths &&
              same_floats(a->first_clip_plane, b->first_clip_plane, 4);
  for (int row = 0; row < 4; ++row)
    same &= same_floats(a->rays.project[row], b->rays.project[row], 4);
  for (int row = 0; row < 3; ++row)
    same &= same_floats(a->metric[row], b->metric[row], 3);
  for (int plane = 0; plane < a->plane_count; ++plane)
    same &= same_floats(a->planes[plane], b->planes[plane], 4);
  return same;
}

int vlm_light_map_side(const vlm_packed *packed, const vlm_view *view) {
  const int64_t *whole = packed->part.whole;
  const double diagonal = vlm_length(vlm_vec((double)whole[0], (double)whole[1], (double)whole[2]));
  return (int)vlm_clamp(fmin(vlm_light_buffer_side(view), 1.1 * diagonal),
                        vlm_light_buffer_side(view) > 128 ? 256 : 128, 1024);
}
