#include "vlm_raycast.h"

/* Opaque geometry ends the rays. A peel of translucent geometry cannot, because the projections of
 * two stretches do not add up to that of the whole. It shows the rays whose best sample it holds.
 */
static vlm_status draw_projection(const vlm_scene *scene, const vlm_frame *frame,
                                  const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
  const vlm_depth_limits *limits = options->limits;
  const vlm_instruction_set set = options->instruction_set;
  if (options->projection)
    return vlm_color_projection(scene, frame, limits, set, options->projection, rgba, job);
  const bool peeling = limits && limits->start;
  vlm_ray_projection own = {0};
  vlm_status status = vlm_project_rays(scene, frame, peeling ? NULL : limits, set, &own, job);
  if (status == VLM_OK)
    status = vlm_color_projection(scene, frame, peeling ? limits : NULL, set, &own, rgba, job);
  vlm_ray_projection_release(&own);
  return status;
}

vlm_status vlm_raycast(const vlm_scene *scene, const vlm_frame *frame,
                       const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
  if (scene->blend_mode != VLM_COMPOSITE)
    return draw_projection(scene, frame, options, rgba, job);
  VLM_TRY(vlm_scene_open_pages(scene, frame->settings.memory_budget, job));
  const int *pixels = frame->bounds.pixels;
  const vlm_eye_pass pass = {scene,
                             frame,
                             options->limits,
                             options->light_map,
                             rgba,
                             (int)vlm_divide_up(pixels[2], VLM_TASK_PIXELS)};
  return vlm_parallel_for(pass.tasks_across * vlm_divide_up(pixels[3], VLM_TASK_PIXELS),
                          vlm_kernel_for(options->instruction_set)->cast_from_eye, &pass, 0, job);
}
