/* What vlm_raycast.c hands to the kernel, which is compiled once for each instruction set. */
#ifndef VLM_KERNEL_H
#define VLM_KERNEL_H

#include "vlm_raycast.h"

/* A task covers a square of this many pixels a side. */
enum { VLM_TASK_PIXELS = 32 };

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_depth_limits *limits; /* may be NULL */
  uint8_t *rgba;
  int tasks_across;
} vlm_eye_pass;

typedef struct {
  vlm_task cast_from_eye; /* its context is a vlm_eye_pass */
} vlm_kernel;

extern const vlm_kernel vlm_kernel_baseline, vlm_kernel_avx2, vlm_kernel_avx512;

#endif
