#include "vlm_render.h"

#include "vlm_draw_order.h"
#include "vlm_light_camera.h"
#include "vlm_light_pass.h"

#include <stdlib.h>
#include <string.h>

static vlm_status composite_ranks(const vlm_part *part, const vlm_view *view, uint8_t *rgba,
                                  vlm_job *job) {
  const vlm_team *team = part->team;
  const int64_t bytes = (int64_t)view->width * view->height * 4;
  int *order = vlm_allocate(team->size, sizeof *order, "the picture", job);
  uint8_t *own = vlm_allocate(2, bytes, "the picture", job);
  const vlm_status status = order && own ? vlm_order_ranks(part, view, order, job) : VLM_NO_MEMORY;
  if (status == VLM_OK && team->rank > 0)
    team->send(0, rgba, bytes);
  if (status == VLM_OK && team->rank == 0) {
    memcpy(own, rgba, bytes);
    memset(rgba, 0, bytes);
    for (int i = 0; i < team->size; ++i) {
      if (order[i] > 0)
        team->receive(order[i], own + bytes, bytes);
      vlm_lay_over(rgba, order[i] > 0 ? own + bytes : own, bytes / 4);
    }
  }
  free(own);
  free(order);
  return status;
}

typedef struct {
  vlm_frame from_eye[VLM_MAX_LAYERS], from_light[VLM_MAX_LAYERS];
  vlm_light_map map;
} frame_set;

static vlm_status draw(const vlm_scene *const *scenes, int count, const vlm_view *view,
                       const vlm_raycast_options *options, frame_set *frames, uint8_t *rgba,
                       vlm_job *job) {
  const vlm_packed *packed = &scenes[0]->packed;
  const vlm_view from_light =
      vlm_view_from_light(packed, view, vlm_light_map_side(packed, view), false);
  vlm_layer layers[VLM_MAX_LAYERS], casters[VLM_MAX_LAYERS];
  int caster_count = 0;
  for (int i = 0; i < count; ++i) {
    vlm_frame *eye = &frames->from_eye[i], *light = &frames->from_light[i];
    VLM_TRY(vlm_frame_prepare(scenes[i], view, eye, job));
    layers[i] = (vlm_layer){scenes[i], eye, eye->shadows ? &frames->map : NULL, 0, NULL};
    if (!eye->shadows)
      continue;
    VLM_TRY(vlm_frame_prepare_beside(scenes[i], &from_light, eye, light, job));
    casters[caster_count++] = (vlm_layer){scenes[i], light, NULL, 0, NULL};
  }
  if (caster_count > 0)
    VLM_TRY(vlm_light_map_fill(casters, caster_count, NULL, options->instruction_set, &frames->map,
                               job));
  VLM_TRY(vlm_raycast(layers, count, options, rgba, job));
  return packed->part.team ? composite_ranks(&packed->part, view, rgba, job) : VLM_OK;
}

vlm_status vlm_render(const vlm_scene *const *scenes, int count, const vlm_view *view,
                      const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
  memset(rgba, 0, (size_t)view->width * view->height * 4);
  if (count == 0)
    return VLM_OK;
  frame_set *frames = vlm_allocate(1, sizeof *frames, "the picture", job);
  if (!frames)
    return VLM_NO_MEMORY;
  const vlm_status status = draw(scenes, count, view, options, frames, rgba, job);
  for (int i = 0; i < count; ++i) {
    vlm_frame_release(&frames->from_eye[i]);
    vlm_frame_release(&frames->from_light[i]);
  }
  vlm_light_map_release(&frames->map);
  free(frames);
  return status;
}
