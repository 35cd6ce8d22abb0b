/* The geometry of half-angle slicing (Kniss et al. 2002, section 5.4). */
#ifndef VLM_HALF_ANGLE_H
#define VLM_HALF_ANGLE_H

#include "vlm_frame.h"

VLM_BEGIN_C

enum {
  /* The light buffer has one channel for each slice of a draw. The shaders assume four. */
  VLM_SLICES_PER_DRAW = 4,
  VLM_SLAB = 8 /* consecutive slices that share their patches */
};

/* The pixels in which each slab can meet an occupied brick. */
typedef struct {
  int side;               /* of a square patch, in pixels */
  uint16_t (*patches)[2]; /* column and row */
  int *first;             /* slab i has the patches from first[i] up to first[i + 1] */
} vlm_coverage;

typedef struct {
  float plane[4]; /* plane . (position, 1) counts slices, away from the light */
  double spacing; /* in voxels along the plane's normal */
  int slab_count;
  /* Whether some of the eye's rays meet the slices in drawing order, and some in reverse. */
  bool front_to_back, back_to_front;
  vlm_coverage eye, light;
} vlm_slices;

/* Fills zeroed or released `slices`. No patch has a side above `largest_point` pixels. */
vlm_status vlm_plan_slices(const vlm_scene *scene, const vlm_frame *eye, const vlm_frame *light,
                           int largest_point, vlm_slices *slices, vlm_job *job);

void vlm_slices_release(vlm_slices *slices);

/* The offset, in the light's pixels, of the first of four taps that diffuse the light over `count`
 * slices. */
void vlm_diffusion_tap(const vlm_frame *light, const vlm_slices *slices, int slice, int count,
                       float tap[2]);

VLM_END_C

#endif
