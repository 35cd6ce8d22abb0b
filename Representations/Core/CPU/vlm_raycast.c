#include "vlm_raycast.h"

#include <stdlib.h>
#include <string.h>

void vlm_filled_rectangle(const vlm_layer *layers, int count, int pixels[4]) {
  vlm_unite_rectangles(layers, count, pixels);
  /* A rank may draw the projection of matter that another rank holds. */
  if (count > 1 && layers->frame->divided && vlm_count_projected(layers, count) > 0)
    memcpy(pixels, (int[]){0, 0, layers->frame->rays.width, layers->frame->rays.height},
           sizeof(int[4]));
}

static vlm_status cast_media(const vlm_layer *layers, int count, const vlm_raycast_options *options,
                             uint8_t *rgba, vlm_job *job) {
  vlm_layer *media = vlm_allocate(count, sizeof *media, "the layers", job);
  if (!media)
    return VLM_NO_MEMORY;
  vlm_eye_pass pass = {.layers = media, .limits = options->limits, .rgba = rgba};
  vlm_status status = VLM_OK;
  for (int i = 0; i < count && status == VLM_OK; ++i)
    if (!vlm_is_projected(&layers[i])) {
      media[pass.layer_count++] = layers[i];
      status = vlm_scene_open_pages(layers[i].scene, layers[i].frame->settings.memory_budget, job);
    }
  /* With no medium among the layers, this only clears the picture. */
  if (pass.layer_count == 0)
    media[0] = layers[0];
  vlm_filled_rectangle(layers, count, pass.pixels);
  pass.tasks_across = (int)vlm_divide_up(pass.pixels[2], VLM_TASK_PIXELS);
  const vlm_kernel *kernel = vlm_kernel_for(options->instruction_set);
  if (status == VLM_OK)
    status = vlm_parallel_for(pass.tasks_across * vlm_divide_up(pass.pixels[3], VLM_TASK_PIXELS),
                              kernel->cast_from_eye, &pass, count * kernel->scratch_per_layer, job);
  free(media);
  return status;
}

vlm_status vlm_raycast(const vlm_layer *layers, int count, const vlm_raycast_options *options,
                       uint8_t *rgba, vlm_job *job) {
  const int projected = vlm_count_projected(layers, count);
  if (count > 1 || projected == 0)
    VLM_TRY(cast_media(layers, count, options, rgba, job));
  if (projected == 0)
    return VLM_OK;
  return vlm_draw_projections(layers, count, options->limits, options->instruction_set,
                              options->projections, rgba, job);
}
