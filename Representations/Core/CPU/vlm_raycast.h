/* Casts the rays of one frame on the CPU. It needs no OpenGL context. */
#ifndef VLM_RAYCAST_H
#define VLM_RAYCAST_H

#include "vlm_ray_projection.h"

VLM_BEGIN_C

typedef struct {
  vlm_instruction_set instruction_set;
  const vlm_depth_limits *limits;        /* may be NULL */
  const struct vlm_light_map *light_map; /* for shadows; vlm_render makes its own */
  /* A projection that the ranks have agreed on. If it is NULL, vlm_raycast makes its own, and all
   * ranks must call it together. */
  const vlm_ray_projection *projection;
} vlm_raycast_options;

/* Writes premultiplied RGBA, bottom row first, into the frame's bounding rectangle of a buffer of
 * the frame's size. The rest of the buffer is left alone. */
vlm_status vlm_raycast(const vlm_scene *scene, const vlm_frame *frame,
                       const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
