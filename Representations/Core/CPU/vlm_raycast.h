/* The CPU back end. It needs no OpenGL context. */
#ifndef VLM_RAYCAST_H
#define VLM_RAYCAST_H

#include "vlm_frame.h"

VLM_BEGIN_C

typedef enum { VLM_WIDEST, VLM_BASELINE, VLM_AVX2, VLM_AVX512 } vlm_instruction_set;

/* The widest set that this processor has, up to `limit`. */
vlm_instruction_set vlm_usable_instruction_set(vlm_instruction_set limit);

const char *vlm_instruction_set_name(vlm_instruction_set set);

/* For each pixel, the depth-buffer values between which to draw. The buffer spans the picture but
 * may have another size. */
typedef struct {
  int width, height;
  int stride;               /* floats from one pixel to the next */
  const float *start, *end; /* a NULL start stands for the near plane */
} vlm_depth_limits;

typedef struct {
  vlm_instruction_set instruction_set;
  const vlm_depth_limits *limits;        /* may be NULL */
  const struct vlm_light_map *light_map; /* for shadows; vlm_render makes its own */
} vlm_raycast_options;

/* Writes premultiplied RGBA, bottom row first, into the frame's bounding rectangle of a buffer of
 * the frame's size. The rest of the buffer is left alone. */
vlm_status vlm_raycast(const vlm_scene *scene, const vlm_frame *frame,
                       const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
