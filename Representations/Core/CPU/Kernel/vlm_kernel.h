/* What vlm_raycast.c hands to the kernel, which is compiled once for each instruction set. */
#ifndef VLM_KERNEL_H
#define VLM_KERNEL_H

#include "vlm_light_map.h"

/* A task covers a square of this many pixels a side. */
enum { VLM_TASK_PIXELS = 32, VLM_LIGHT_TASK_PIXELS = 16 };

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_depth_limits *limits; /* may be NULL */
  const vlm_light_map *light_map; /* likewise */
  uint8_t *rgba;
  int tasks_across;
} vlm_eye_pass;

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_depth_limits *blockers; /* may be NULL */
  const vlm_light_map *map;
  int tasks_across;
} vlm_light_pass;

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  float from[3], direction[3], step; /* in voxels */
  float unit_distances;              /* for each voxel along the line */
  int count;
  double *opacities;
} vlm_line_pass;

/* Before diffusion, a byte of the light map holds its entry's optical depth. */
#define VLM_DEPTH_PER_SQUARED_CODE (8.0F / (255 * 255))
VLM_INLINE float vlm_depth_of_code(int code) {
  return (float)(code * code) * VLM_DEPTH_PER_SQUARED_CODE;
}

typedef struct {
  vlm_task cast_from_eye;   /* its context is a vlm_eye_pass */
  vlm_task cast_from_light; /* a vlm_light_pass */
  void (*absorb_along)(const vlm_line_pass *pass);
} vlm_kernel;

extern const vlm_kernel vlm_kernel_baseline, vlm_kernel_avx2, vlm_kernel_avx512;

const vlm_kernel *vlm_kernel_for(vlm_instruction_set limit);

#endif
