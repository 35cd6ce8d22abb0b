#include "vlm_foreign_shadow.h"

#include "vlm_light_camera.h"

vlm_view vlm_view_of_caster(const vlm_packed *packed, const vlm_view *caster,
                            const vlm_view *from_light) {
  const vlm_light_pose sphere = vlm_pose_light(packed, caster);
  vlm_view view = *caster;
  view.width = view.height = from_light->width;
  view.settings.shadow_softness = from_light->settings.shadow_softness;
  view.view_from_world = from_light->view_from_world;
  view.clip_from_view = from_light->clip_from_view;
  const double ahead = -vlm_transform_point(&view.view_from_world, sphere.centre).z;
  vlm_fit_light_depths(ahead, sphere.radius, &view.clip_from_view);
  return view;
}

typedef struct {
  vlm_light_map *map;
  const vlm_light_map *foreign;
  double gain, offset; /* from an entry of the map to one of the foreign map */
} darkening;

static void darken_row(const void *context, int64_t y, const vlm_worker *worker) {
  (void)worker;
  const darkening *work = context;
  const vlm_light_map *map = work->map, *foreign = work->foreign;
  const int64_t row = y + map->origin[1] - foreign->origin[1];
  const int last = foreign->size[2] - 1;
  for (int64_t x = 0; row >= 0 && row < foreign->size[1] && x < map->size[0]; ++x) {
    const int64_t column = x + map->origin[0] - foreign->origin[0];
    if (column < 0 || column >= foreign->size[0])
      continue;
    const uint8_t *from = foreign->columns + (row * foreign->size[0] + column) * foreign->size[2];
    uint8_t *into = map->columns + (y * map->size[0] + x) * map->size[2];
    const bool shadowed = from[last] < UINT8_MAX || from[last / 2] < UINT8_MAX;
    for (int entry = 0; shadowed && entry < map->size[2]; ++entry) {
      const float at = (float)vlm_clamp(entry * work->gain + work->offset, 0, last);
      const int before = (int)at, after = VLM_MIN(before + 1, last);
      const float passed =
          (float)from[before] + (float)(from[after] - from[before]) * (at - (float)before);
      into[entry] = (uint8_t)(int)((float)into[entry] * passed * (1.0F / UINT8_MAX) + 0.5F);
    }
  }
}

vlm_status vlm_darken(vlm_light_map *map, const vlm_frame *light, const vlm_light_map *foreign,
                      const vlm_frame *foreign_light, vlm_job *job) {
  double terms[2];
  vlm_convert_depth(light, foreign_light, terms);
  const double step = map->step * terms[0] / foreign->step,
               first = map->first_step * step + terms[1] / foreign->step - foreign->first_step;
  const darkening work = {map, foreign, step * map->steps_per_entry / foreign->steps_per_entry,
                          first / foreign->steps_per_entry};
  return vlm_parallel_for(map->size[1], darken_row, &work, 0, job);
}
