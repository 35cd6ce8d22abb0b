/* Front-to-back ray casting from the eye. RayCast.frag does the same on the GPU. */
#ifndef VLM_KERNEL_EYE_H
#define VLM_KERNEL_EYE_H

#include "vlm_kernel_march.h"
#include "vlm_kernel_shade.h"
#include "vlm_passes.h"

VLM_INLINE uints to_byte(floats value) {
  return (uints)truncated(saturated(value) * 255 + 0.5F);
}

static uints cast_packet(const vlm_eye_pass *pass, const grid_shape *grid, pixel_packet pixels,
                         const float bounds[2]) {
  const vlm_frame *frame = pass->frame;
  const vlm_scene *scene = pass->scene;
  ray_packet ray;
  aim_packet(frame, pixels, frame->very_flat, &ray);
  if (pass->limits)
    limit_packet(frame, pass->limits, pixels, &ray);
  const ray_light light = light_for(frame, pass->light_map, &ray);
  const floats half_voxels = 0.5F / ray.unit_distances;
  march_state march;
  start_from_eye(frame, pixels, bounds, &ray, &march);

  floats red = splat(0), green = red, blue = red, clear = splat(1);
  for (int turn = 0;; ++turn) {
    if (!march.dense || turn % 2 == 0)
      skip_empty_space(scene, grid, &ray, &march);
    if (!any(march.going))
      break;
    run_buffer run;
    sample_run(frame, grid, &ray, frame->settings.shade, &march, &run);
    int shown = 0;
    for (unsigned live = run.live; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      floats shaded = splat(1);
      const medium_packet medium = medium_of(frame, grid, &ray, &run, i, &shaded);
      if (!any(less(splat(0), medium.extinction * run.covered[i])))
        continue;
      ++shown;
      const floats weight = clear * over_length(&medium, run.covered[i]),
                   opacity = weight * medium.extinction;
      light_packet lit = {splat(1), splat(0), splat(1)};
      if (frame->settings.shade)
        lit = shade(frame, scaled(normal_of(&run.samples[i], frame->normal_scale), shaded), &ray,
                    &light, run.along[i]);
      const floats white = opacity * lit.highlight;
      if (frame->plain_light) {
        const floats colored = weight * lit.diffuse;
        red += medium.red * colored + white;
        green += medium.green * colored + white;
        blue += medium.blue * colored + white;
      } else {
        const vectors arriving = arriving_light(frame, pass->light_map, &light,
                                                run.along[i] - run.covered[i] * half_voxels);
        const floats ambient = weight * (float)frame->settings.ambient * lit.form,
                     direct = weight * lit.diffuse - ambient;
        red += medium.red * ambient + arriving.x * (medium.red * direct + white);
        green += medium.green * ambient + arriving.y * (medium.green * direct + white);
        blue += medium.blue * ambient + arriving.z * (medium.blue * direct + white);
      }
      clear -= opacity;
    }
    march.going &= less(splat(1 - VLM_OPAQUE), clear);
    march.dense = shown > RUN / 2;
  }
  return to_byte(red) | to_byte(green) << 8 | to_byte(blue) << 16 | to_byte(1 - clear) << 24;
}

static void cast_from_eye(const void *context, int64_t task, const vlm_worker *worker) {
  const vlm_eye_pass *pass = context;
  const vlm_ray_bounds *bounds = &pass->frame->bounds;
  const grid_shape grid = shape_of(pass->scene, pass->frame->interpolation, worker->thread);
  const int left = bounds->pixels[0] + (int)(task % pass->tasks_across) * VLM_TASK_PIXELS;
  const int bottom = bounds->pixels[1] + (int)(task / pass->tasks_across) * VLM_TASK_PIXELS;
  const int right = VLM_MIN(left + VLM_TASK_PIXELS, bounds->pixels[0] + bounds->pixels[2]);
  const int top = VLM_MIN(bottom + VLM_TASK_PIXELS, bounds->pixels[1] + bounds->pixels[3]);
  for (int y = bottom; y < top; y += PACKET_HEIGHT)
    for (int x = left; x < right; x += PACKET_WIDTH) {
      const float *depths = bounds->depths[y / VLM_TILE * bounds->size[0] + x / VLM_TILE];
      indices colors = {{0}};
      if (depths[0] < depths[1])
        colors.vector = cast_packet(pass, &grid, pixels_at(x, y), depths);
      for (int row = 0; row < VLM_MIN(PACKET_HEIGHT, top - y); ++row) {
        uint8_t *out = pass->rgba + 4 * ((int64_t)(y + row) * pass->frame->rays.width + x);
        if (x + PACKET_WIDTH <= right)
          memcpy(out, &colors.lane[row * PACKET_WIDTH], sizeof(uint32_t[PACKET_WIDTH]));
        else
          memcpy(out, &colors.lane[row * PACKET_WIDTH], sizeof(uint32_t) * (right - x));
      }
    }
}

#endif
