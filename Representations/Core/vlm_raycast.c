#include "vlm_raycast.h"

#include "Kernel/vlm_kernel.h"

#include "vlm_light.h"

#include <string.h>

vlm_instruction_set vlm_usable_instruction_set(vlm_instruction_set limit) {
  vlm_instruction_set widest = VLM_BASELINE;
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    widest = VLM_AVX2;
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl"))
    widest = VLM_AVX512;
#endif
  return limit > VLM_WIDEST && limit < widest ? limit : widest;
}

const char *vlm_instruction_set_name(vlm_instruction_set set) {
  static const char *const names[] = {"Auto", "Baseline", "AVX2", "AVX-512"};
  return names[set];
}

const vlm_kernel *vlm_kernel_for(vlm_instruction_set limit) {
  switch (vlm_usable_instruction_set(limit)) {
#if defined(__x86_64__)
  case VLM_AVX512:
    return &vlm_kernel_avx512;
  case VLM_AVX2:
    return &vlm_kernel_avx2;
#endif
  default:
    return &vlm_kernel_baseline;
  }
}

vlm_status vlm_raycast(const vlm_scene *scene, const vlm_frame *frame,
                       const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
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

vlm_status vlm_render(const vlm_scene *scene, const vlm_view *view,
                      const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job) {
  vlm_frame frame = {0}, light = {0};
  vlm_light_map map = {0};
  vlm_raycast_options lit = *options;
  vlm_status status = vlm_frame_prepare(scene, view, &frame, job);
  if (status == VLM_OK && frame.shadows) {
    const vlm_view from_light =
        vlm_view_from_light(&scene->packed, view, vlm_light_map_side(&scene->packed, view), false);
    status = vlm_light_frame_prepare(scene, &from_light, &frame, &light, job);
    if (status == VLM_OK)
      status = vlm_light_map_fill(scene, &light, NULL, options->instruction_set, &map, job);
    lit.light_map = &map;
  }
  if (status == VLM_OK) {
    memset(rgba, 0, (size_t)view->width * view->height * 4);
    status = vlm_raycast(scene, &frame, &lit, rgba, job);
  }
  vlm_light_map_release(&map);
  vlm_frame_release(&light);
  vlm_frame_release(&frame);
  return status;
}
