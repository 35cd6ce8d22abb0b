/* Fills the light map's columns by casting rays from the light. LightSlice.frag is its counterpart
 * on the GPU. */
#ifndef VLM_KERNEL_LIGHT_H
#define VLM_KERNEL_LIGHT_H

#include "vlm_kernel_march.h"
#include "vlm_passes.h"

enum { MAX_LAG_STEPS = 4 };
#define DARK 7.0F /* the optical depth behind which nothing is lit */

typedef struct {
  uint8_t *entries;
  int written;
  float depth_written; /* with diffusion: the optical depth that the entries so far add up to */
} column_writer;

/* Writes the next entry, given the optical depth from the light up to it. Its rounding error is
 * carried over to the following entry. */
VLM_INLINE void write_increment(column_writer *column, float depth) {
  const float missing =
      vlm_clampf((depth - column->depth_written) / VLM_DEPTH_PER_SQUARED_CODE, 0, 255 * 255);
  const int code = (int)(sqrtf(missing) + 0.5F);
  column->entries[column->written++] = (uint8_t)code;
  column->depth_written =
      code == UINT8_MAX ? depth : column->depth_written + vlm_depth_of_code(code);
}

/* Fills the entries before `end`, through which the optical depth does not change. */
VLM_INLINE void write_stretch(column_writer *column, bool diffusing, int end, float depth,
                              int32_t code) {
  if (diffusing && column->written < end)
    write_increment(column, depth);
  if (column->written < end) {
    memset(column->entries + column->written, diffusing ? 0 : code, end - column->written);
    column->written = end;
  }
}

VLM_INLINE ints transmission_codes(floats depth) {
  return truncated(decay(depth * 0.5F) * 255 + 0.5F);
}

static void march_from_light(const vlm_light_pass *pass, const grid_shape *grid,
                             const ray_packet *ray, const float bounds[2],
                             column_writer columns[LANES]) {
  const vlm_light_map *map = pass->map;
  const bool diffusing = pass->frame->diffusion > 0;
  const int lag = (int)vlm_clampf(VLM_SHADOW_LAG / map->step + 0.5F, 1, MAX_LAG_STEPS);
  const int length = map->size[2], per_entry = map->steps_per_entry;
  const float per_density =
      pass->frame->has_dense_matter ? 1 / (VLM_DENSE_MATTER - VLM_THIN_MATTER) : 0;
  march_state march;
  start_march(ray, map->step * ray->per_depth, splat(0), bounds, &march);

  /* dense[MAX_LAG_STEPS + i] is the optical depth of dense matter up to the run's sample i. */
  floats thin = splat(0),
         dense[MAX_LAG_STEPS + RUN] = {0}, *const latest = &dense[MAX_LAG_STEPS - 1];
  for (;;) {
    skip_empty_space(pass->scene, grid, ray, NULL, &march);
    if (!any(march.going))
      break;
    for (int i = 0; i < MAX_LAG_STEPS; ++i)
      dense[i] = choose(march.primed, dense[i], *latest);
    const floats before = thin + *latest;
    const ints before_codes = transmission_codes(before);
    /* The first entry at or after the run's first sample, and which sample that is. */
    const floats step = march.k + (float)(1 - map->first_step);
    const floats entry = larger(-floored((0.5F - step) * (1 / (float)per_entry)), splat(0));
    const ints first_entry = truncated(choose(march.going, entry, splat(0)));
    const ints first_sample =
        truncated(choose(march.going, entry * (float)per_entry - step, splat(RUN)));

    run_buffer run;
    sample_run(pass->frame, grid, ray, false, &march, &run);
    floats depths[RUN];
    ints codes[RUN];
    for (int i = 0; i < RUN; ++i) {
      step_surface unused;
      const medium_packet medium = run.live >> i & 1
                                       ? medium_of(pass->frame, grid, ray, &run, i, &unused)
                                       : (medium_packet){0};
      const floats extinction = medium.extinction * medium.scale,
                   depth = extinction * run.covered[i];
      const floats change = absolute(run.levels[i + 1].x - run.levels[i].x);
      const floats density =
          extinction * ray->unit_distances * (1 + change * (VLM_EDGE_BOOST / VLM_TOP_LEVEL));
      const floats dense_depth = depth * saturated((density - VLM_THIN_MATTER) * per_density);
      thin += depth - dense_depth;
      latest[i + 1] = latest[i] + dense_depth;
      depths[i] = thin + latest[i + 1 - lag];
      codes[i] = transmission_codes(depths[i]);
    }
    for (int i = 0; i < MAX_LAG_STEPS; ++i)
      dense[i] = dense[RUN + i];

    for (int lane = 0; lane < LANES; ++lane) {
      column_writer column = columns[lane];
      write_stretch(&column, diffusing, VLM_MIN(first_entry[lane], length), before[lane],
                    before_codes[lane]);
      int sample = first_sample[lane] + (column.written - first_entry[lane]) * per_entry;
      for (; sample < RUN && column.written < length; sample += per_entry)
        if (diffusing)
          write_increment(&column, depths[sample][lane]);
        else
          column.entries[column.written++] = (uint8_t)codes[sample][lane];
      columns[lane] = column;
    }
    if (!diffusing)
      march.going &= less(depths[RUN - 1], splat(DARK));
  }
  const floats total = thin + *latest;
  const ints total_codes = transmission_codes(total);
  for (int lane = 0; lane < LANES; ++lane)
    write_stretch(&columns[lane], diffusing, length, total[lane], total_codes[lane]);
}

static void light_packet_at(const vlm_light_pass *pass, const grid_shape *grid, int x, int y) {
  const vlm_frame *frame = pass->frame;
  const vlm_light_map *map = pass->map;
  const bool diffusing = frame->diffusion > 0;
  const int left = map->origin[0] + x, bottom = map->origin[1] + y, length = map->size[2];
  column_writer columns[LANES];
  for (int lane = 0; lane < LANES; ++lane)
    columns[lane] = (column_writer){
        map->columns +
            ((int64_t)(y + lane / PACKET_WIDTH) * map->size[0] + x + lane % PACKET_WIDTH) * length,
        0, 0};
  const bool inside =
      left >= 0 && left < frame->rays.width && bottom >= 0 && bottom < frame->rays.height;
  const float *depths =
      inside ? frame->bounds.depths[bottom / VLM_TILE * frame->bounds.size[0] + left / VLM_TILE]
             : NULL;
  if (!depths || depths[0] >= depths[1]) {
    for (int row = 0; row < PACKET_HEIGHT; ++row)
      memset(columns[row * PACKET_WIDTH].entries, diffusing ? 0 : UINT8_MAX,
             (size_t)PACKET_WIDTH * length);
    return;
  }
  ray_packet ray;
  /* The origin stays at depth 0, since the entries of a column count from there. */
  aim_packet(frame, pixels_at(left, bottom), false, &ray);
  if (frame->divided)
    keep_between_seams(frame, map->step * ray.per_depth, splat(0), &ray);
  march_from_light(pass, grid, &ray, depths, columns);
  if (!pass->blockers)
    return;
  ray.end = splat(1e9F);
  limit_packet(frame, pass->blockers, pixels_at(left, bottom), &ray);
  const floats step =
      (ray.end + VLM_SHADOW_LAG) / (ray.per_depth * map->step) - (float)map->first_step;
  const ints blocked =
      truncated(clamped(step / (float)map->steps_per_entry + 0.5F, splat(0), splat((float)length)));
  for (int lane = 0; lane < LANES; ++lane)
    memset(columns[lane].entries + blocked[lane], diffusing ? UINT8_MAX : 0,
           length - blocked[lane]);
}

static void cast_from_light(const void *context, int64_t task, const vlm_worker *worker) {
  const vlm_light_pass *pass = context;
  /* A shadow is too soft to show cubic interpolation. */
  const grid_shape grid =
      shape_of(pass->scene, pass->frame->interpolation == VLM_NEAREST ? VLM_NEAREST : VLM_LINEAR,
               worker->thread);
  const int left = (int)(task % pass->tasks_across) * VLM_LIGHT_TASK_PIXELS,
            bottom = (int)(task / pass->tasks_across) * VLM_LIGHT_TASK_PIXELS;
  for (int y = bottom; y < VLM_MIN(bottom + VLM_LIGHT_TASK_PIXELS, pass->map->size[1]);
       y += PACKET_HEIGHT)
    for (int x = left; x < VLM_MIN(left + VLM_LIGHT_TASK_PIXELS, pass->map->size[0]);
         x += PACKET_WIDTH)
      light_packet_at(pass, &grid, x, y);
}

#endif
