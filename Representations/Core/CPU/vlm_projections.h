/* Draws the projected layers of a picture. Their colours add, as light from several stains does. */
#ifndef VLM_PROJECTIONS_H
#define VLM_PROJECTIONS_H

#include "vlm_ray_projection.h"

VLM_BEGIN_C

/* What the ranks work out together before they draw. Zeroed, it is empty. */
typedef struct {
  vlm_ray_projection alone; /* for a picture of one layer */
  /* For several, their sum. Each pixel is left with the rank in which its ray starts, since it must
   * end up in front of all else. */
  uint8_t *sum;
  int width, height;
} vlm_projections;

int vlm_count_projected(const vlm_layer *layers, int count);

/* All ranks call it together. */
vlm_status vlm_agree_on_projections(const vlm_layer *layers, int count, vlm_instruction_set set,
                                    vlm_projections *agreed, vlm_job *job);

/* One layer alone replaces the pixels. Several are laid over them. `agreed` and `limits` may be
 * NULL. */
vlm_status vlm_draw_projections(const vlm_layer *layers, int count, const vlm_depth_limits *limits,
                                vlm_instruction_set set, const vlm_projections *agreed,
                                uint8_t *rgba, vlm_job *job);

/* Composites premultiplied RGBA. */
void vlm_lay_over(uint8_t *back, const uint8_t *front, int64_t pixels);

void vlm_projections_release(vlm_projections *projections);

VLM_END_C

#endif
