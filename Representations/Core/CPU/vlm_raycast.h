/* Casts the rays of one frame on the CPU. It needs no OpenGL context. */
#ifndef VLM_RAYCAST_H
#define VLM_RAYCAST_H

#include "vlm_projections.h"

VLM_BEGIN_C

typedef struct {
  vlm_instruction_set instruction_set;
  const vlm_depth_limits *limits; /* may be NULL */
  /* What the ranks have agreed on. If it is NULL, vlm_raycast works it out, and all ranks must call
   * it together. */
  const vlm_projections *projections;
} vlm_raycast_options;

/* The rectangle in which the layers can show: x, y, width and height. */
void vlm_filled_rectangle(const vlm_layer *layers, int count, int pixels[4]);

/* Writes premultiplied RGBA, bottom row first, into that rectangle of a buffer of the frames' size.
 * The rest of the buffer is left alone. Projected layers add up, in front of the others. */
vlm_status vlm_raycast(const vlm_layer *layers, int count, const vlm_raycast_options *options,
                       uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
