/* Projects the greatest, least or mean level of the first axis along each ray. Project.frag does
 * the same on the GPU. */
#ifndef VLM_KERNEL_PROJECT_H
#define VLM_KERNEL_PROJECT_H

#include "vlm_kernel_march.h"
#include "vlm_passes.h"

/* As vlm_projected. */
typedef struct {
  floats score, along;
  vectors levels;
  floats length;
} projected_packet;

/* How far a sample takes part, from 0 to 1. Otherwise what the effects hide would still win. */
__attribute__((noinline)) static floats presence_at(const vlm_frame *frame, const grid_shape *grid,
                                                    vectors position) {
  const vlm_scene *scene = grid->scene;
  const vlm_effects *effects = &scene->effects;
  step_packet step = {.position = position};
  locate_in_array(grid, position, &step.cell);
  floats presence = splat(1);
  if (vlm_table_is_clear(&scene->baked.tables[0])) {
    presence = splat(0);
    for (int i = 0; i < effects->window_count; ++i) {
      const vlm_window *window = &effects->windows[i];
      const floats level = smooth_level(&scene->aux_arrays[window->aux_array], grid, &step.cell);
      presence = larger(presence, weight_in(scene, grid, window, level, &step.cell));
    }
  }
  if (effects->focused)
    presence *= focus_at(scene, grid, &step);
  if (effects->label_surfaces)
    presence = choose(less(splat(0), look_of_label(grid, label_at(grid, position)).opacity),
                      presence, splat(0));
  if (frame->clips_bones)
    presence *= kept_by_bone_clip(scene, frame, grid, position);
  if (scene->packed.colors)
    presence *=
        high_word(data_color(&scene->packed, grid, &step.cell).green_alpha) * (1.0F / (255 * 256));
  return presence;
}

VLM_INLINE floats score_of(vlm_blend_mode mode, floats level, floats presence) {
  const floats score = mode == VLM_MINIMUM ? VLM_TOP_LEVEL - level : level;
  return choose(less(splat(0), presence), larger(score, splat(0)) * presence, splat(-1));
}

VLM_INLINE void start_on_planes(const vlm_frame *frame, const float bounds[2], ray_packet *ray,
                                march_state *march) {
  floats origin = ray->origin.x, direction = ray->direction.x;
  const floats others[2][2] = {{ray->origin.y, ray->direction.y},
                               {ray->origin.z, ray->direction.z}};
  for (int i = 0; i < 2; ++i) {
    const mask steeper = less(absolute(direction), absolute(others[i][1]));
    origin = choose(steeper, others[i][0], origin);
    direction = choose(steeper, others[i][1], direction);
  }
  const floats stride = 1 / (absolute(direction) * frame->samples_per_plane);
  floats offset = flipped_by(floored(origin) - origin, direction) * frame->samples_per_plane;
  offset -= floored(offset);
  if (frame->divided)
    keep_between_seams(frame, stride, offset, ray);
  start_march(ray, stride, offset, bounds, march);
}

VLM_INLINE void project_run(const vlm_frame *frame, const grid_shape *grid, const ray_packet *ray,
                            mask going, const run_buffer *run, projected_packet *found) {
  const vlm_scene *scene = grid->scene;
  for (int i = 0; i < RUN; ++i) {
    floats presence = choose(going, splat(1), splat(0));
    if (scene->packed.has_gaps)
      presence *= valid_in(grid, &run->cells[i]);
    if (scene->effects.any)
      presence *= presence_at(frame, grid, moved(ray->origin, ray->direction, run->along[i]));
    const floats score = score_of(scene->blend_mode, run->levels[i + 1].x, presence);
    found->along = choose(less(found->score, score), run->along[i], found->along);
    found->score = larger(found->score, score);
    if (scene->blend_mode != VLM_AVERAGE)
      continue;
    const floats length = run->covered[i] * presence;
    found->levels = moved(moved(found->levels, run->levels[i], 0.5F * length), run->levels[i + 1],
                          0.5F * length);
    found->length += length;
  }
}

/* A sample lies on a plane of the main axis only, so this tries the nearest of every axis. */
VLM_INLINE void sharpen_extreme(const grid_shape *grid, const ray_packet *ray,
                                projected_packet *found) {
  const vlm_scene *scene = grid->scene;
  const mask any_found = less(splat(-0.5F), found->score);
  const floats best = found->along;
  found->levels = levels_at(grid, ray, best, any_found);
  if (scene->effects.any || scene->packed.has_gaps || grid->interpolation == VLM_NEAREST)
    return;
  const vectors position = moved(ray->origin, ray->direction, best);
  const floats at[3] = {position.x, position.y, position.z},
               towards[3] = {ray->direction.x, ray->direction.y, ray->direction.z};
  for (int axis = 0; axis < 3; ++axis) {
    const floats offset = (floored(at[axis] + 0.5F) - at[axis]) / towards[axis];
    const floats along = clamped(best + clamped(offset, splat(-1), splat(1)), ray->start, ray->end);
    const vectors levels = levels_at(grid, ray, along, any_found);
    const floats score = score_of(scene->blend_mode, levels.x, splat(1));
    const mask better = any_found & less(found->score, score);
    found->levels = choose3(better, levels, found->levels);
    found->along = choose(better, along, found->along);
    found->score = choose(better, score, found->score);
  }
}

static projected_packet project_packet(const vlm_projection_pass *pass, const grid_shape *grid,
                                       pixel_packet pixels, const float bounds[2]) {
  const vlm_frame *frame = pass->frame;
  const vlm_scene *scene = pass->scene;
  const bool averaging = scene->blend_mode == VLM_AVERAGE;
  ray_packet ray;
  march_state march;
  aim_packet(frame, pixels, frame->very_flat, &ray);
  if (pass->limits)
    limit_packet(frame, pass->limits, pixels, &ray);
  start_on_planes(frame, bounds, &ray, &march);
  projected_packet found = {.score = splat(-1)};
  for (;;) {
    skip_empty_space(scene, grid, &ray, averaging ? NULL : &found.score, &march);
    if (!any(march.going))
      break;
    run_buffer run;
    place_samples(grid, &ray, &march, &run);
    take_samples(grid, false, &run);
    run.levels[0] = choose3(march.primed, march.levels, run.levels[1]);
    project_run(frame, grid, &ray, march.going, &run, &found);
    end_run(&run, &march);
  }
  if (!averaging)
    sharpen_extreme(grid, &ray, &found);
  else if (scene->baked.skips_zeros)
    found.length = larger(ray.end - ray.start, splat(0)) * ray.unit_distances;
  return found;
}

VLM_INLINE bool is_in_picture(const vlm_frame *frame, pixel_packet pixels, int lane) {
  return pixels.x[lane] < frame->rays.width && pixels.y[lane] < frame->rays.height;
}

VLM_INLINE int64_t pixel_index(const vlm_frame *frame, pixel_packet pixels, int lane) {
  return (int64_t)pixels.y[lane] * frame->rays.width + pixels.x[lane];
}

/* Every pixel is written, because a rank adds its length to an average even where it has only
 * zeros. */
static void project(const void *context, int64_t row, const vlm_worker *worker) {
  const vlm_projection_pass *pass = context;
  const vlm_frame *frame = pass->frame;
  const grid_shape grid = shape_of(pass->scene, frame->interpolation, worker->thread);
  const bool needs_lengths = pass->scene->baked.skips_zeros && frame->divided;
  for (int x = 0; x < frame->rays.width; x += PACKET_WIDTH) {
    const float *depths = frame->bounds.depths[row * frame->bounds.size[0] + x / VLM_TILE];
    for (int y = (int)row * VLM_TILE; y < (row + 1) * VLM_TILE; y += PACKET_HEIGHT) {
      const pixel_packet pixels = pixels_at(x, y);
      projected_packet found = {.score = splat(-1)};
      if (depths[0] < depths[1] || needs_lengths)
        found = project_packet(pass, &grid, pixels, depths);
      for (int lane = 0; lane < LANES; ++lane)
        if (is_in_picture(frame, pixels, lane))
          pass->rays[pixel_index(frame, pixels, lane)] =
              (vlm_projected){found.score[lane],
                              found.along[lane],
                              {found.levels.x[lane], found.levels.y[lane], found.levels.z[lane]},
                              found.length[lane]};
    }
  }
}

/* The colour and the opacity of a unit distance, as if it lay at the best sample. */
static uints color_packet(const vlm_projection_pass *pass, const grid_shape *grid,
                          pixel_packet pixels, const projected_packet *found) {
  const vlm_scene *scene = pass->scene;
  mask shown = less(splat(-0.5F), found->score);
  if (!any(shown))
    return (uints){0};
  ray_packet ray;
  aim_packet(pass->frame, pixels, pass->frame->very_flat, &ray);
  if (pass->limits) {
    ray.start = splat(-1e30F);
    ray.end = splat(1e30F);
    limit_packet(pass->frame, pass->limits, pixels, &ray);
    shown &= ~less(found->along, ray.start) & less(found->along, ray.end);
  }
  step_packet step = {.position = moved(ray.origin, ray.direction, found->along),
                      .to = found->levels,
                      .covered = splat(1)};
  if (scene->blend_mode == VLM_AVERAGE)
    step.to = scaled(step.to, 1 / larger(found->length, splat(1e-20F)));
  const floats zero = splat(0), top = splat(VLM_TOP_LEVEL);
  step.from = step.to = (vectors){clamped(step.to.x, zero, top), clamped(step.to.y, zero, top),
                                  clamped(step.to.z, zero, top)};
  step.label_class = label_class_at(grid, step.position);
  medium_packet medium =
      medium_between(&scene->baked.tables[0], step.to, step.to, step.label_class);
  if (scene->effects.any) {
    locate_in_array(grid, step.position, &step.cell);
    apply_effects(scene, pass->frame, grid, &step, &medium);
  }
  const floats alpha =
      choose(shown, larger(1 - decay(medium.extinction * medium.scale), zero), zero);
  const floats gain = alpha / larger(medium.extinction, splat(1e-9F));
  return to_pixels(medium.red * gain, medium.green * gain, medium.blue * gain, alpha);
}

static void color_projection(const void *context, int64_t row, const vlm_worker *worker) {
  const vlm_projection_pass *pass = context;
  const vlm_frame *frame = pass->frame;
  const grid_shape grid = shape_of(pass->scene, frame->interpolation, worker->thread);
  const int *filled = frame->bounds.pixels, bottom = filled[1] + (int)row * VLM_TILE;
  for (int y = bottom; y < bottom + VLM_TILE; y += PACKET_HEIGHT)
    for (int x = filled[0]; x < filled[0] + filled[2]; x += PACKET_WIDTH) {
      const pixel_packet pixels = pixels_at(x, y);
      projected_packet found = {.score = splat(-1)};
      for (int lane = 0; lane < LANES; ++lane) {
        if (!is_in_picture(frame, pixels, lane))
          continue;
        const vlm_projected *ray = &pass->rays[pixel_index(frame, pixels, lane)];
        found.score[lane] = ray->score;
        found.along[lane] = ray->along;
        found.levels.x[lane] = ray->levels[0];
        found.levels.y[lane] = ray->levels[1];
        found.levels.z[lane] = ray->levels[2];
        found.length[lane] = ray->length;
      }
      const indices colors = {color_packet(pass, &grid, pixels, &found)};
      for (int lane = 0; lane < LANES; ++lane)
        if (is_in_picture(frame, pixels, lane))
          memcpy(pass->rgba + 4 * pixel_index(frame, pixels, lane), &colors.lane[lane], 4);
    }
}

#endif
