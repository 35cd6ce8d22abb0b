/* Finds the matter that each pixel shows, for ParaView's selection. */
#ifndef VLM_KERNEL_HITS_H
#define VLM_KERNEL_HITS_H

#include "vlm_kernel_march.h"
#include "vlm_passes.h"

static void hit_with_packet(const vlm_hit_pass *pass, const grid_shape *grid, pixel_packet pixels,
                            const float bounds[2]) {
  const vlm_frame *frame = pass->frame;
  ray_packet ray;
  march_state march;
  aim_packet(frame, pixels, frame->very_flat, &ray);
  start_from_eye(frame, pixels, bounds, &ray, &march);
  floats total = splat(0), most = total, along = total;
  for (;;) {
    skip_empty_space(pass->scene, grid, &ray, NULL, &march);
    if (!any(march.going))
      break;
    run_buffer run;
    sample_run(frame, grid, &ray, false, &march, &run);
    for (unsigned live = run.live; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      step_surface unused;
      const medium_packet medium = medium_of(frame, grid, &ray, &run, i, &unused);
      const floats added =
          choose(less(total, splat(VLM_SOLID_HIT)),
                 (1 - total) * medium.extinction * over_length(&medium, run.covered[i]), splat(0));
      along = choose(less(most, added), run.along[i], along);
      most = larger(most, added);
      total += added;
    }
    march.going &= less(total, splat(VLM_SOLID_HIT));
  }
  const vectors at = moved(ray.origin, ray.direction, along);
  for (int lane = 0; lane < LANES; ++lane)
    if (pixels.x[lane] < frame->rays.width && pixels.y[lane] < frame->rays.height)
      pass->hits[(int64_t)pixels.y[lane] * frame->rays.width + pixels.x[lane]] =
          (vlm_hit){{at.x[lane], at.y[lane], at.z[lane]}, total[lane]};
}

/* A task is one tile of the ray bounds. */
static void find_hits(const void *context, int64_t tile, const vlm_worker *worker) {
  const vlm_hit_pass *pass = context;
  const vlm_ray_bounds *bounds = &pass->frame->bounds;
  const float *depths = bounds->depths[tile];
  if (depths[0] >= depths[1])
    return;
  const grid_shape grid = shape_of(pass->scene, pass->frame->interpolation, worker->thread);
  const int left = (int)(tile % bounds->size[0]) * VLM_TILE,
            bottom = (int)(tile / bounds->size[0]) * VLM_TILE;
  for (int y = bottom; y < bottom + VLM_TILE; y += PACKET_HEIGHT)
    for (int x = left; x < left + VLM_TILE; x += PACKET_WIDTH)
      hit_with_packet(pass, &grid, pixels_at(x, y), depths);
}

#endif
