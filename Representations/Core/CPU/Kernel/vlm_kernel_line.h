/* Finds the opacity of each step along one line, for picking. Each lane takes a stretch of it. */
#ifndef VLM_KERNEL_LINE_H
#define VLM_KERNEL_LINE_H

#include "vlm_kernel_march.h"
#include "vlm_passes.h"

static void absorb_along(const vlm_line_pass *pass) {
  enum { STEPS = RUN - 1 }; /* the first sample only starts the first step */
  const grid_shape grid = shape_of(pass->scene, pass->frame->interpolation, 0);
  const ray_packet ray = {.origin = splat3(pass->from),
                          .direction = splat3(pass->direction),
                          .end = splat(pass->step * (float)pass->count),
                          .unit_distances = splat(pass->unit_distances)};
  for (int first = 0; first < pass->count; first += LANES * STEPS) {
    march_state march = {.stride = splat(pass->step),
                         .k = to_floats(lane_numbers() * STEPS + (first - 1)),
                         .going = less(ray.start, ray.end),
                         .dense = true};
    run_buffer run;
    sample_run(pass->frame, &grid, &ray, false, &march, &run);
    for (int i = 1; i < RUN; ++i) {
      step_surface unused;
      const medium_packet medium = medium_of(pass->frame, &grid, &ray, &run, i, &unused);
      const floats opacity = medium.extinction * over_length(&medium, run.covered[i]);
      for (int lane = 0, step = first + i - 1; lane < LANES && step < pass->count;
           ++lane, step += STEPS)
        pass->opacities[step] = opacity[lane];
    }
  }
}

#endif
