/* The entry points of the CPU kernel, which is compiled once for each instruction set. */
#ifndef VLM_KERNEL_H
#define VLM_KERNEL_H

#include "vlm_passes.h"

VLM_BEGIN_C

typedef struct {
  vlm_task cast_from_eye;   /* its context is a vlm_eye_pass */
  size_t scratch_per_layer; /* the bytes that it needs */
  vlm_task cast_from_light; /* its context is a vlm_light_pass */
  vlm_task find_hits;       /* its context is a vlm_hit_pass */
  /* These two take a vlm_projection_pass, and a row of tiles in its bounds as their index. */
  vlm_task project, color_projection;
  void (*absorb_along)(const vlm_line_pass *pass);
  /* The level of the label that a scene's table of labels draws at a position. */
  int (*label_level_at)(const vlm_scene *scene, vlm_vec3 position);
  vlm_task gather_matter; /* its context is a vlm_matter_pass; it needs 64 bytes for each cell of a
                             row */
  void (*sweep_sky_row)(const vlm_sky_row *row);
} vlm_kernel;

extern const vlm_kernel vlm_kernel_baseline, vlm_kernel_avx2, vlm_kernel_avx512;

VLM_END_C

#endif
