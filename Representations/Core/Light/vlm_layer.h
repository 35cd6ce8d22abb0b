/* A layer is a scene as one frame sees it. The layers of a picture share its camera and its size,
 * and may come from several displays. */
#ifndef VLM_LAYER_H
#define VLM_LAYER_H

#include "vlm_light_map.h"
#include "vlm_soft_light.h"

VLM_BEGIN_C

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_light_map *light_map; /* may be NULL */
  int display;                    /* layers with the same number share a grid, cuts and light */
  const vlm_soft_light *soft;     /* may be NULL */
} vlm_layer;

VLM_INLINE bool vlm_is_projected(const vlm_layer *layer) {
  return layer->scene->blend_mode != VLM_COMPOSITE;
}

/* Whether two media have the same rays and light. */
VLM_INLINE bool vlm_share_rays(const vlm_layer *a, const vlm_layer *b) {
  return a->display == b->display && a->frame->clips_bones == b->frame->clips_bones;
}

/* Writes the gain and the offset that turn a depth in one frame into the same place in the other.
 */
void vlm_convert_depth(const vlm_frame *from, const vlm_frame *to, double terms[2]);

/* Fills `bounds` to cover the bounds of all layers, in the depths of the first. The caller frees
 * `bounds->depths`. */
vlm_status vlm_unite_bounds(const vlm_layer *layers, int count, vlm_ray_bounds *bounds,
                            vlm_job *job);

/* The rectangle alone, as in vlm_ray_bounds. */
void vlm_unite_rectangles(const vlm_layer *layers, int count, int pixels[4]);

VLM_END_C

#endif
