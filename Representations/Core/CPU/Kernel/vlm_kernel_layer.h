/* What the ways of lighting a run of steps have in common. */
#ifndef VLM_KERNEL_LAYER_H
#define VLM_KERNEL_LAYER_H

#include "vlm_kernel_march.h"
#include "vlm_kernel_shade.h"
#include "vlm_passes.h"

/* What the rays have gathered: premultiplied colour, and the transparency that is left. */
typedef struct {
  floats red, green, blue, clear;
} gathered_packet;

/* A layer, with the packet's rays in its own grid. */
typedef struct {
  const vlm_layer *layer;
  grid_shape grid;
  normal_decoder normals;
  bool plain; /* shaded by a plain, distant light, and with no effects */
  const ray_packet *ray;
  const ray_light *light;
} layer_rays;

VLM_INLINE void open_layer(const vlm_layer *layer, int thread, layer_rays *rays) {
  const vlm_frame *frame = layer->frame;
  rays->layer = layer;
  rays->grid = shape_of(layer->scene, frame->interpolation, thread);
  rays->normals = decoder_for(&rays->grid, frame->normal_scale);
  rays->plain = frame->settings.shade && frame->plain_light && !frame->positional &&
                !layer->scene->effects.any;
}

VLM_INLINE vectors normal_of_step(const layer_rays *rays, const run_buffer *run, int i,
                                  const step_surface *surface) {
  if (!rays->layer->scene->effects.label_surfaces)
    return normal_of(&run->samples[i], &rays->normals);
  const floats along =
      run->along[i] - surface->label_point * (run->along[i] - start_of_step(run, i));
  return label_normal_at(&rays->grid, moved(rays->ray->origin, rays->ray->direction, along),
                         rays->layer->frame->normal_scale);
}

#endif
