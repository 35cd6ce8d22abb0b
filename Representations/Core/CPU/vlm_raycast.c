#include "vlm_raycast.h"

vlm_status vlm_raycast(const vlm_scene *scene, const vlm_frame *frame,
                       const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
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
