/* Finds where a run of steps reads its soft light: at the mean of the steps, weighted by what they
 * add to the picture. Normals beneath a surface are noisy, so in dense matter the mean goes on from
 * run to run, and the surface that the ray entered by prevails. Material.glsl does the same for
 * each step. */
#ifndef VLM_KERNEL_SURFACE_H
#define VLM_KERNEL_SURFACE_H

#include "vlm_kernel_march.h"

/* Weighted sums. `outward` is the way out of the matter. */
typedef struct {
  vectors outward;
  floats along, dense, total;
} surface_sums;

/* Zeroed, it holds nothing. The sums are relative to the transparency that is left at `end`. */
typedef struct {
  surface_sums sums;
  floats end;
} surface_memory;

VLM_INLINE floats trust_in(floats shading_weight) {
  return smaller(shading_weight * (1 / VLM_TRUSTED_NORMAL), splat(1));
}

VLM_INLINE floats denseness_of(floats depth_of_cell) {
  return saturated((depth_of_cell - 0.25F) * (1 / 0.75F));
}

VLM_INLINE surface_sums scaled_sums(const surface_sums *sums, floats factor) {
  return (surface_sums){scaled(sums->outward, factor), sums->along * factor, sums->dense * factor,
                        sums->total * factor};
}

VLM_INLINE surface_sums recall_surface(const surface_memory *memory, const run_buffer *run,
                                       floats clear) {
  return scaled_sums(
      &memory->sums,
      choose(less(absolute(run->along_before - memory->end), splat(0.01F)), clear, splat(0)));
}

/* The side that a step's normal is turned to: the eye's, or in dense matter that of the surface so
 * far. */
VLM_INLINE vectors side_for(const surface_sums *sums, vectors to_eye, floats dense) {
  return moved(scaled(sums->outward, dense), to_eye, sums->total * (1 - dense) + 1e-20F);
}

/* Adds all but the way out. */
VLM_INLINE void add_to_surface(surface_sums *sums, const run_buffer *run, int i, floats dense,
                               floats weight) {
  sums->along += weight * 0.5F * (run->along[i] + start_of_step(run, i));
  sums->dense += weight * dense;
  sums->total += weight;
}

/* Returns the means. `last_dense` is that of the run's last step, and `clear` what is left after
 * it. */
VLM_INLINE surface_sums conclude_surface(const surface_sums *sums, const run_buffer *run,
                                         floats last_dense, floats clear, surface_memory *memory) {
  *memory = (surface_memory){
      scaled_sums(sums, last_dense * reciprocal(larger(clear, sums->total * 1e-3F + 1e-20F))),
      run->along[RUN - 1]};
  surface_sums mean = scaled_sums(sums, 1 / (sums->total + 1e-30F));
  mean.outward =
      scaled(mean.outward,
             mix(splat(1), inverse_sqrt(dot(mean.outward, mean.outward) + 1e-6F), mean.dense));
  return mean;
}

#endif
