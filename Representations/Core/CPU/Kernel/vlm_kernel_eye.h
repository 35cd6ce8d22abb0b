/* Front-to-back ray casting from the eye. RayCast.frag does the same on the GPU. */
#ifndef VLM_KERNEL_EYE_H
#define VLM_KERNEL_EYE_H

#include "vlm_kernel_march.h"
#include "vlm_kernel_shade.h"
#include "vlm_passes.h"

/* What the rays have gathered: premultiplied colour, and the transparency that is left. */
typedef struct {
  floats red, green, blue, clear;
} gathered_packet;

/* The usual run: shaded by a plain, distant light, away from cut faces and with no effects. It has
 * no branches, so the processor works on several steps at once. Returns how many steps showed. */
VLM_INLINE int add_plain_run(const vlm_table *table, const ray_packet *ray, const ray_light *light,
                             const run_buffer *run, gathered_packet *gathered) {
  medium_packet media[RUN];
  int shown = 0;
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    media[i] = read_table(table, &run->queries[i]);
    media[i].scale = over_length(&media[i], run->covered[i]);
    shown += any(less(splat(0), media[i].extinction * run->covered[i]));
  }
  gathered_packet sum = *gathered;
  for (unsigned live = shown > 0 ? run->live : 0; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    const light_packet lit =
        surface_light(&light->material, normal_of(&run->samples[i], &light->material.normals),
                      ray->to_eye, light->to_light, light->halfway);
    const floats weight = sum.clear * media[i].scale, opacity = weight * media[i].extinction;
    const floats white = opacity * lit.highlight, colored = weight * lit.diffuse;
    sum.red += media[i].red * colored + white;
    sum.green += media[i].green * colored + white;
    sum.blue += media[i].blue * colored + white;
    sum.clear -= opacity;
  }
  *gathered = sum;
  return shown;
}

VLM_INLINE int add_any_run(const vlm_eye_pass *pass, const grid_shape *grid, const ray_packet *ray,
                           const ray_light *light, const run_buffer *run, gathered_packet *sum) {
  const vlm_frame *frame = pass->frame;
  const floats half_voxels = 0.5F / ray->unit_distances;
  int shown = 0;
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    floats shaded = splat(1);
    const medium_packet medium = medium_of(frame, grid, ray, run, i, &shaded);
    if (!any(less(splat(0), medium.extinction * run->covered[i])))
      continue;
    ++shown;
    const floats weight = sum->clear * over_length(&medium, run->covered[i]),
                 opacity = weight * medium.extinction;
    light_packet lit = {splat(1), splat(0), splat(1)};
    if (frame->settings.shade)
      lit = shade(frame, scaled(normal_of(&run->samples[i], &light->material.normals), shaded), ray,
                  light, run->along[i]);
    const floats white = opacity * lit.highlight;
    if (frame->plain_light) {
      const floats colored = weight * lit.diffuse;
      sum->red += medium.red * colored + white;
      sum->green += medium.green * colored + white;
      sum->blue += medium.blue * colored + white;
    } else {
      const vectors arriving = arriving_light(frame, pass->light_map, light,
                                              run->along[i] - run->covered[i] * half_voxels);
      const floats ambient = weight * light->material.ambient * lit.form,
                   direct = weight * lit.diffuse - ambient;
      sum->red += medium.red * ambient + arriving.x * (medium.red * direct + white);
      sum->green += medium.green * ambient + arriving.y * (medium.green * direct + white);
      sum->blue += medium.blue * ambient + arriving.z * (medium.blue * direct + white);
    }
    sum->clear -= opacity;
  }
  return shown;
}

static uints cast_packet(const vlm_eye_pass *pass, const grid_shape *grid, pixel_packet pixels,
                         const float bounds[2]) {
  const vlm_frame *frame = pass->frame;
  const vlm_scene *scene = pass->scene;
  ray_packet ray;
  aim_packet(frame, pixels, frame->very_flat, &ray);
  if (pass->limits)
    limit_packet(frame, pass->limits, pixels, &ray);
  const ray_light light = light_for(frame, grid, pass->light_map, &ray);
  const bool plain =
      frame->settings.shade && frame->plain_light && !frame->positional && !scene->effects.any;
  march_state march;
  start_from_eye(frame, pixels, bounds, &ray, &march);

  gathered_packet sum = {splat(0), splat(0), splat(0), splat(1)};
  for (int turn = 0;; ++turn) {
    if (!march.dense || turn % 2 == 0)
      skip_empty_space(scene, grid, &ray, NULL, &march);
    if (!any(march.going))
      break;
    run_buffer run;
    sample_run(frame, grid, &ray, frame->settings.shade, &march, &run);
    const bool near_face = any(march.primed & less(run.along[0], ray.face + VLM_FACE_DEPTH));
    const int shown = plain && !near_face && !run.refined
                          ? add_plain_run(&scene->baked.tables[0], &ray, &light, &run, &sum)
                          : add_any_run(pass, grid, &ray, &light, &run, &sum);
    march.going &= less(splat(1 - VLM_OPAQUE), sum.clear);
    march.dense = shown > RUN / 2;
  }
  return to_pixels(sum.red, sum.green, sum.blue, 1 - sum.clear);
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
