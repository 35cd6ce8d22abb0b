/* Marches a packet of rays through occupied space.
 *
 * Each lane skips empty space on its own, and then all lanes take a run of samples. Each operation
 * loops over the whole run before the next begins, so that the processor overlaps the cache
 * misses. */
#ifndef VLM_KERNEL_MARCH_H
#define VLM_KERNEL_MARCH_H

#include "vlm_kernel_effects.h"
#include "vlm_kernel_refine.h"

/* Sample k lies at k * stride, clamped to the ray. */
typedef struct {
  floats stride, per_stride, stop;
  vectors inverse; /* the reciprocals of the direction's magnitudes */
  floats k, along; /* of the last sample taken */
  vectors levels;
  floats rise, length; /* of the last step; kept only while peaks are looked for */
  mask going, primed;
  bool dense; /* the caller expects most steps to show, so testing them would not pay */
} march_state;

VLM_INLINE void start_march(const ray_packet *ray, floats stride, floats jitter,
                            const float bounds[2], march_state *march) {
  const floats start = larger(ray->start, distance_at(ray, splat(bounds[0]))), tiny = splat(1e-9F);
  march->stride = stride;
  march->per_stride = 1 / stride;
  march->stop = smaller(ray->end, distance_at(ray, splat(bounds[1])));
  march->inverse = (vectors){1 / larger(absolute(ray->direction.x), tiny),
                             1 / larger(absolute(ray->direction.y), tiny),
                             1 / larger(absolute(ray->direction.z), tiny)};
  march->going = less(start, march->stop) & less(march->stop, VLM_LAST_STEP * stride);
  march->k = floored(choose(march->going, start, splat(0)) * march->per_stride - jitter) + jitter;
  march->primed = (mask){0};
  march->dense = false;
  march->along = march->rise = march->length = splat(0);
  march->levels = (vectors){march->along, march->along, march->along};
}

/* Returns the frame's own step, and trims the rays to the steps that this rank takes. */
VLM_INLINE floats stride_from_eye(const vlm_frame *frame, pixel_packet pixels, ray_packet *ray) {
  const floats stride =
      smaller(splat(frame->voxel_step), frame->longest_step / ray->unit_distances);
  if (frame->divided)
    keep_between_seams(frame, stride, jitter_at(pixels), ray);
  return stride;
}

VLM_INLINE void start_from_eye(const vlm_frame *frame, pixel_packet pixels, const float bounds[2],
                               ray_packet *ray, march_state *march) {
  start_march(ray, stride_from_eye(frame, pixels, ray), jitter_at(pixels), bounds, march);
}

/* Moves each lane to just before its next occupied brick. For `best`, see empty_run. */
VLM_INLINE void skip_empty_space(const vlm_scene *scene, const grid_shape *grid,
                                 const ray_packet *ray, const floats *best, march_state *march) {
  floats probe = march->k;
  for (mask skipping = march->going; any(skipping);) {
    const floats at = clamped(probe * march->stride, ray->start, ray->end);
    const floats run = empty_run(scene, grid, moved(ray->origin, ray->direction, at),
                                 ray->direction, march->inverse, best);
    skipping &= ~less(run, splat(0));
    const mask left = skipping & ~less(at + run, march->stop);
    march->going &= ~left;
    skipping &= ~left;
    probe =
        choose(skipping, probe + larger(-floored(probe - (at + run) * march->per_stride), splat(1)),
               probe);
  }
  const mask jumped = less(march->k + 1.5F, probe);
  march->primed &= ~jumped;
  /* After a jump, the first sample only gives the next step its starting point. */
  march->k = choose(jumped, probe - 1, march->k) - choose(march->primed, splat(0), splat(1));
}

typedef struct {
  floats along[RUN], covered[RUN]; /* `covered` is a step's length in unit distances */
  cell_packet cells[RUN];
  sample_packet samples[RUN];
  vectors levels[1 + RUN]; /* step i runs from levels[i] to levels[i + 1] */
  table_query queries[RUN];
  floats label_classes[RUN];
  floats along_before, rise_before, length_before;
  /* A bit for each step that may show anything. Only those have a query and a normal. */
  unsigned live;
  unsigned refined; /* a bit for each step that needs vlm_kernel_refine.h */
} run_buffer;

enum { ALL_STEPS = (1 << RUN) - 1 };

VLM_INLINE mask is_inside_grid(const grid_shape *grid, vectors position) {
  return less(splat(0), position.x) & less(position.x, splat(grid->last[0])) &
         less(splat(0), position.y) & less(position.y, splat(grid->last[1])) &
         less(splat(0), position.z) & less(position.z, splat(grid->last[2]));
}

VLM_INLINE void place_samples(const grid_shape *grid, const ray_packet *ray,
                              const march_state *march, run_buffer *run) {
  const floats counted = choose(march->going, ray->unit_distances, splat(0));
  const floats stride = choose(march->going, march->stride, splat(0));
  floats along = run->along_before =
      choose(march->primed, march->along, clamped((march->k + 1) * stride, ray->start, ray->end));
  floats k = march->k;
  for (int i = 0; i < RUN; ++i) {
    k += 1;
    run->along[i] = clamped(k * stride, ray->start, ray->end);
    run->covered[i] = (run->along[i] - along) * counted;
    along = run->along[i];
  }
  const mask inside = is_inside_grid(grid, moved(ray->origin, ray->direction, run->along[0])) &
                      is_inside_grid(grid, moved(ray->origin, ray->direction, along));
  uints pages[RUN];
  if (any(march->going & ~inside) || grid->interpolation == VLM_NEAREST)
    for (int i = 0; i < RUN; ++i)
      pages[i] =
          locate_in_page(grid, sampled_at(grid, moved(ray->origin, ray->direction, run->along[i])),
                         &run->cells[i]);
  else
    for (int i = 0; i < RUN; ++i)
      pages[i] =
          locate_in_page(grid, moved(ray->origin, ray->direction, run->along[i]), &run->cells[i]);
  find_pages_of_run(grid, pages, march->going, run->cells);
  for (int i = 0; grid->scene->packed.has_gaps && i < RUN; ++i)
    run->covered[i] *= valid_in(grid, &run->cells[i]);
}

/* Takes the levels. Returns whether that gave the normals too. */
VLM_INLINE bool take_samples(const grid_shape *grid, bool normals_likely, run_buffer *run) {
  const bool third_axis = grid->scene->baked.axes_used & VLM_THIRD_AXIS;
  const bool cubic = grid->interpolation == VLM_CUBIC;
  if (grid->one_axis && !cubic) {
    if (grid->narrow)
      for (int i = 0; i < RUN; ++i)
        run->samples[i] = sample_one_axis(grid, &run->cells[i], true);
    else
      for (int i = 0; i < RUN; ++i)
        run->samples[i] = sample_one_axis(grid, &run->cells[i], false);
    for (int i = 0; i < RUN; ++i)
      run->levels[1 + i] = (vectors){only_level_of(grid, &run->samples[i]), splat(0), splat(0)};
    return true;
  }
  if (cubic)
    for (int i = 0; i < RUN; ++i) {
      sample_cubic(grid, &run->cells[i], &run->samples[i]);
      if (third_axis)
        add_cubic_low_bytes(grid, &run->cells[i], &run->samples[i]);
    }
  else if (third_axis || normals_likely)
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = sample_cell(grid, &run->cells[i]);
  else
    for (int i = 0; i < RUN; ++i)
      run->samples[i].levels = run->samples[i].lows = sample_cell(grid, &run->cells[i]).levels;
  for (int i = 0; i < RUN; ++i)
    run->levels[1 + i] = levels_of(&run->samples[i]);
  return third_axis || (cubic ? grid->one_axis : normals_likely);
}

VLM_INLINE void add_normal(const grid_shape *grid, const cell_packet *cell, sample_packet *sample) {
  if (grid->interpolation == VLM_CUBIC) {
    add_cubic_low_bytes(grid, cell, sample);
    return;
  }
  const sample_packet whole = sample_cell(grid, cell);
  sample->lows = whole.lows;
  sample->highs = whole.highs;
}

/* The least and the greatest level of the first axis in a run. */
VLM_INLINE void span_run(const run_buffer *run, floats *low, floats *high) {
  *low = *high = run->levels[0].x;
  for (int i = 1; i <= RUN; ++i) {
    *low = smaller(*low, run->levels[i].x);
    *high = larger(*high, run->levels[i].x);
  }
}

/* Returns a bit for each step that starts where the first axis turns. */
VLM_INLINE unsigned find_turns(const vlm_table *table, float least_turn, floats low, floats high,
                               march_state *march, run_buffer *run) {
  floats rise = run->rise_before = choose(march->primed, march->rise, splat(0));
  run->length_before = march->length;
  march->rise = run->levels[RUN].x - run->levels[RUN - 1].x;
  march->length = run->along[RUN - 1] - run->along[RUN - 2];
  const floats reach = larger(high - low, absolute(rise));
  if (!any(less(splat(least_turn), reach) & less(splat(table->steep[0]), high + reach) &
           less(low - reach, splat(table->steep[1]))))
    return 0;
  unsigned turns = 0;
  for (int i = 0; i < RUN; ++i) {
    const floats level = run->levels[i].x, next_rise = run->levels[i + 1].x - level;
    turns |= (unsigned)any(turns_at(table, least_turn, level, rise, next_rise)) << i;
    rise = next_rise;
  }
  return turns;
}

VLM_INLINE unsigned find_live_steps(const vlm_table *table, floats low, floats high,
                                    const run_buffer *run) {
  if (!any(less(splat(table->shown[0][0]), high) & less(low, splat(table->shown[0][1]))))
    return 0;
  unsigned live = 0;
  for (int i = 0; i < RUN; ++i)
    live |= (unsigned)any(may_show(table, run->levels[i], run->levels[i + 1]) &
                          less(splat(0), run->covered[i]))
            << i;
  return live;
}

VLM_INLINE void query_live_steps(const grid_shape *grid, const ray_packet *ray, run_buffer *run) {
  const vlm_scene *scene = grid->scene;
  const vlm_table *table = &scene->baked.tables[0];
  const int labels = scene->effects.label_array, first = grid->interpolation == VLM_NEAREST;
  if (grid->one_axis && labels < 0 && !first) {
    const table_line line = line_of(table);
    for (unsigned live = run->live; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      run->label_classes[i] = splat(0);
      query_line(&line, run->levels[i].x, run->levels[i + 1].x, NULL, &run->queries[i]);
    }
    return;
  }
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    run->label_classes[i] = label_class_at(grid, moved(ray->origin, ray->direction, run->along[i]));
    query_table(table, run->levels[i + first], run->levels[i + 1], run->label_classes[i],
                &run->queries[i]);
  }
}

VLM_INLINE void end_run(const run_buffer *run, march_state *march) {
  march->levels = run->levels[RUN];
  march->along = run->along[RUN - 1];
  march->k += (float)RUN;
  march->primed = march->going;
  march->going &= less(march->along, march->stop);
}

VLM_INLINE void sample_run(const vlm_frame *frame, const grid_shape *grid, const ray_packet *ray,
                           bool with_normals, march_state *march, run_buffer *run) {
  const vlm_table *table = &grid->scene->baked.tables[0];
  place_samples(grid, ray, march, run);
  const bool has_normals = take_samples(grid, with_normals && march->dense, run);
  run->levels[0] = choose3(march->primed, march->levels, run->levels[1]);

  floats low, high;
  span_run(run, &low, &high);
  run->refined = grid->interpolation == VLM_NEAREST ? ALL_STEPS : 0;
  if (frame->least_turn < INFINITY)
    run->refined = find_turns(table, frame->least_turn, low, high, march, run);
  run->live = march->dense || run->refined == ALL_STEPS ? ALL_STEPS : run->refined;
  for (int i = 0; i < grid->scene->baked.table_count && run->live != ALL_STEPS; ++i)
    run->live |= i > 0 && grid->scene->effects.windows[i - 1].style == VLM_STYLE_ISOSURFACE
                     ? ALL_STEPS
                     : find_live_steps(table + i, low, high, run);
  query_live_steps(grid, ray, run);
  for (unsigned live = with_normals && !has_normals ? run->live : 0; live; live &= live - 1)
    add_normal(grid, &run->cells[__builtin_ctz(live)], &run->samples[__builtin_ctz(live)]);

  end_run(run, march);
}

VLM_INLINE floats start_of_step(const run_buffer *run, int i) {
  return i > 0 ? run->along[i - 1] : run->along_before;
}

/* Kept out of line, so that plain steps pay nothing. */
__attribute__((noinline)) static step_surface
change_medium(const vlm_frame *frame, const grid_shape *grid, const ray_packet *ray,
              const run_buffer *run, int i, medium_packet *medium) {
  const vectors from = run->levels[i], to = run->levels[i + 1];
  const bool nearest = grid->interpolation == VLM_NEAREST;
  if (run->refined >> i & 1) {
    const floats start = start_of_step(run, i);
    step_pair pair = {.start = start,
                      .length = run->along[i] - start,
                      .from = from,
                      .to = to,
                      .label_class = run->label_classes[i]};
    if (nearest) {
      mix_in_first_voxel(grid, ray, &pair, medium);
    } else {
      pair.length_before = i > 0 ? start - start_of_step(run, i - 1) : run->length_before;
      pair.rise_before = i > 0 ? from.x - run->levels[i - 1].x : run->rise_before;
      add_missed_peak(grid, ray, frame->least_turn, &pair, medium);
    }
  }
  if (!grid->scene->effects.any)
    return (step_surface){splat(1), splat(0)};
  step_packet step = {.position = moved(ray->origin, ray->direction, run->along[i]),
                      .from = from,
                      .to = to,
                      .backwards = scaled(ray->direction, start_of_step(run, i) - run->along[i]),
                      .covered = run->covered[i],
                      .label_class = run->label_classes[i]};
  locate_in_array(grid, step.position, &step.cell);
  return apply_effects(grid->scene, frame, grid, &step, medium);
}

/* The medium of one of a run's steps. `surface` changes only if it is no plain one. */
VLM_INLINE medium_packet medium_of(const vlm_frame *frame, const grid_shape *grid,
                                   const ray_packet *ray, const run_buffer *run, int i,
                                   step_surface *surface) {
  const medium_packet medium = read_table(&grid->scene->baked.tables[0], &run->queries[i]);
  if (__builtin_expect(!grid->scene->effects.any && !(run->refined >> i & 1), 1))
    return medium;
  medium_packet changed = medium;
  *surface = change_medium(frame, grid, ray, run, i, &changed);
  return changed;
}

#endif
