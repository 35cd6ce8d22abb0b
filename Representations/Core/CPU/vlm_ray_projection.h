/* Maximum, minimum and average projections on the CPU. They take two passes, because ranks must
 * agree on each ray's result before it can be coloured. */
#ifndef VLM_RAY_PROJECTION_H
#define VLM_RAY_PROJECTION_H

#include "vlm_instruction_set.h"

VLM_BEGIN_C

/* Zeroed, it is empty. */
typedef struct {
  vlm_projected *rays;
  int width, height;
} vlm_ray_projection;

/* Rays end at the `limits`, which may be NULL. All ranks call it together, and each ray's result is
 * left with the rank that has its best sample. */
vlm_status vlm_project_rays(const vlm_scene *scene, const vlm_frame *frame,
                            const vlm_depth_limits *limits, vlm_instruction_set set,
                            vlm_ray_projection *projection, vlm_job *job);

/* Writes pixels as vlm_raycast does. A ray whose best sample lies beyond the `limits` stays clear.
 */
vlm_status vlm_color_projection(const vlm_scene *scene, const vlm_frame *frame,
                                const vlm_depth_limits *limits, vlm_instruction_set set,
                                const vlm_ray_projection *projection, uint8_t *rgba, vlm_job *job);

void vlm_ray_projection_release(vlm_ray_projection *projection);

VLM_END_C

#endif
