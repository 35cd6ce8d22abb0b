#include "vlm_render.h"

#include "vlm_draw_order.h"
#include "vlm_light_camera.h"
#include "vlm_light_pass.h"

#include <stdlib.h>
#include <string.h>

/* Composites premultiplied RGBA. `i | 3` is the alpha of the pixel that holds byte i. */
static void lay_over(uint8_t *back, const uint8_t *front, int64_t bytes) {
  for (int64_t i = 0; i < bytes; ++i)
    back[i] = (uint8_t)VLM_MIN(front[i] + (back[i] * (UINT8_MAX - front[i | 3]) + 127) / UINT8_MAX,
                               UINT8_MAX);
}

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
      lay_over(rgba, order[i] > 0 ? own + bytes : own, bytes);
    }
  }
  free(own);
  free(order);
  return status;
}

vlm_status vlm_render(const vlm_scene *scene, const vlm_view *view,
                      const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
  vlm_frame frame = {0}, light = {0};
  vlm_light_map map = {0};
  vlm_raycast_options lit = *options;
  vlm_status status = vlm_frame_prepare(scene, view, &frame, job);
  if (status == VLM_OK && frame.shadows) {
    const vlm_view from_light =
        vlm_view_from_light(&scene->packed, view, vlm_light_map_side(&scene->packed, view), false);
    status = vlm_frame_prepare_beside(scene, &from_light, &frame, &light, job);
    if (status == VLM_OK)
      status = vlm_light_map_fill(scene, &light, NULL, options->instruction_set, &map, job);
    lit.light_map = &map;
  }
  if (status == VLM_OK) {
    memset(rgba, 0, (size_t)view->width * view->height * 4);
    status = vlm_raycast(scene, &frame, &lit, rgba, job);
  }
  if (status == VLM_OK && scene->packed.part.team)
    status = composite_ranks(&scene->packed.part, view, rgba, job);
  vlm_light_map_release(&map);
  vlm_frame_release(&light);
  vlm_frame_release(&frame);
  return status;
}
