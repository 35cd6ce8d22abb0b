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

/* Starts the march of rays from the eye, at the frame's own step. */
VLM_INLINE void start_from_eye(const vlm_frame *frame, pixel_packet pixels, const float bounds[2],
                               ray_packet *ray, march_state *march) {
  const floats stride =
      smaller(splat(frame->voxel_step), frame->longest_step / ray->unit_distances);
  if (frame->divided)
    keep_between_seams(frame, stride, jitter_at(pixels), ray);
  start_march(ray, stride, jitter_at(pixels), bounds, march);
}

/* Moves each lane to just before its next occupied brick. */
VLM_INLINE void skip_empty_space(const vlm_scene *scene, const grid_shape *grid,
                                 const ray_packet *ray, march_state *march) {
  floats probe = march->k;
  for (mask skipping = march->going; any(skipping);) {
    const floats at = clamped(probe * march->stride, ray->start, ray->end);
    const floats run = empty_run(scene, grid, moved(ray->origin, ray->direction, at),
                                 ray->direction, march->inverse);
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
  table_query queries[RUN];
  floats label_classes[RUN];
  vectors levels_before;
  floats along_before, rise_before, length_before;
  /* A bit for each step that may show anything. Only those have a query and a normal. */
  unsigned live;
  unsigned refined; /* a bit for each step that needs vlm_kernel_refine.h */
} run_buffer;

VLM_INLINE vectors levels_before(const run_buffer *run, int i) {
  return i > 0 ? levels_of(&run->samples[i - 1]) : run->levels_before;
}

VLM_INLINE void place_samples(const grid_shape *grid, const ray_packet *ray,
                              const march_state *march, run_buffer *run) {
  const floats counted = choose(march->going, ray->unit_distances, splat(0));
  const floats stride = choose(march->going, march->stride, splat(0));
  floats along = march->along;
  indices pages[RUN];
  for (int i = 0; i < RUN; ++i) {
    run->along[i] = clamped((march->k + (float)(i + 1)) * stride, ray->start, ray->end);
    run->covered[i] = (run->along[i] - along) * counted;
    along = run->along[i];
    locate_in_page(grid, moved(ray->origin, ray->direction, along), march->going, &run->cells[i],
                   &pages[i]);
  }
  find_pages(grid, RUN, pages, run->cells);
  run->covered[0] = choose(march->primed, run->covered[0], splat(0));
  run->along_before = choose(march->primed, march->along, run->along[0]);
  for (int i = 0; grid->scene->packed.has_gaps && i < RUN; ++i)
    run->covered[i] *= valid_in(grid, &run->cells[i]);
}

/* Takes the levels. Returns whether that gave the normals too. */
VLM_INLINE bool take_samples(const grid_shape *grid, bool normals_likely, run_buffer *run) {
  const bool third_axis = grid->scene->baked.axes_used & VLM_THIRD_AXIS;
  if (__builtin_expect(grid->interpolation == VLM_CUBIC, 0)) {
    for (int i = 0; i < RUN; ++i) {
      sample_cubic(grid, &run->cells[i], &run->samples[i]);
      if (third_axis)
        add_cubic_low_bytes(grid, &run->cells[i], &run->samples[i]);
    }
    return third_axis || grid->one_axis;
  }
  if (!third_axis && !normals_likely) {
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = (sample_packet){.levels = sample_cell(grid, &run->cells[i]).levels};
    return false;
  }
  if (grid->one_axis)
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = sample_one_axis(grid, &run->cells[i]);
  else
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = sample_cell(grid, &run->cells[i]);
  return true;
}

VLM_INLINE void add_normal(const grid_shape *grid, const cell_packet *cell, sample_packet *sample) {
  if (grid->one_axis) {
    sample->lows = (words)((uints)sample->levels >> 16);
    sample->highs = sample_cell(grid, cell).highs;
  } else if (grid->interpolation == VLM_CUBIC) {
    add_cubic_low_bytes(grid, cell, sample);
  } else {
    const sample_packet whole = sample_cell(grid, cell);
    sample->lows = whole.lows;
    sample->highs = whole.highs;
  }
}

/* Returns a bit for each step that starts where the first axis turns. */
VLM_INLINE unsigned find_turns(const vlm_table *table, float least_turn, march_state *march,
                               run_buffer *run) {
  floats level = choose(march->primed, march->levels.x, low_word(run->samples[0].levels));
  floats rise = run->rise_before = choose(march->primed, march->rise, splat(0));
  run->levels_before.x = level;
  run->length_before = march->length;
  unsigned turns = 0;
  for (int i = 0; i < RUN; ++i) {
    const floats next = low_word(run->samples[i].levels);
    turns |= (unsigned)any(turns_at(table, least_turn, level, rise, next - level)) << i;
    rise = next - level;
    level = next;
  }
  march->rise = rise;
  march->length = run->along[RUN - 1] - run->along[RUN - 2];
  return turns;
}

VLM_INLINE void sample_run(const vlm_frame *frame, const grid_shape *grid, const ray_packet *ray,
                           bool with_normals, march_state *march, run_buffer *run) {
  const vlm_scene *scene = grid->scene;
  const vlm_table *table = &scene->baked.tables[0];
  const bool nearest = grid->interpolation == VLM_NEAREST;
  const bool all_live = march->dense || scene->baked.table_count > 1 || nearest;
  place_samples(grid, ray, march, run);
  const bool has_normals = take_samples(grid, with_normals && march->dense, run);

  run->levels_before = march->levels;
  run->refined = nearest ? (1U << RUN) - 1 : 0;
  if (frame->least_turn < INFINITY)
    run->refined = find_turns(table, frame->least_turn, march, run);
  unsigned live = all_live ? (1U << RUN) - 1 : run->refined;
  for (int i = 0; !all_live && i < RUN; ++i)
    live |= (unsigned)any(may_show(table, levels_before(run, i), levels_of(&run->samples[i])) &
                          less(splat(0), run->covered[i]))
            << i;
  run->live = live;
  const int labels = scene->effects.label_array;
  for (; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    run->label_classes[i] =
        labels < 0 ? splat(0)
                   : id_entry(scene->baked.label_classes,
                              nearest_level(&scene->aux_arrays[labels], grid,
                                            moved(ray->origin, ray->direction, run->along[i])));
    query_table(table, levels_before(run, nearest ? i + 1 : i), levels_of(&run->samples[i]),
                run->label_classes[i], &run->queries[i]);
    if (with_normals && !has_normals)
      add_normal(grid, &run->cells[i], &run->samples[i]);
  }
  march->levels = levels_of(&run->samples[RUN - 1]);
  march->along = run->along[RUN - 1];
  march->k += (float)RUN;
  march->primed = march->going;
  march->going &= less(march->along, march->stop);
}

VLM_INLINE floats start_of_step(const run_buffer *run, int i) {
  return i > 0 ? run->along[i - 1] : run->along_before;
}

/* Kept out of line, so that plain steps pay nothing. Returns how much of the medium is shaded. */
__attribute__((noinline)) static floats change_medium(const vlm_frame *frame,
                                                      const grid_shape *grid, const ray_packet *ray,
                                                      const run_buffer *run, int i,
                                                      medium_packet *medium) {
  const vectors from = levels_before(run, i), to = levels_of(&run->samples[i]);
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
      pair.rise_before = i > 0 ? from.x - levels_before(run, i - 1).x : run->rise_before;
      add_missed_peak(grid, ray, frame->least_turn, &pair, medium);
    }
  }
  if (!grid->scene->effects.any)
    return splat(1);
  step_packet step = {.position = moved(ray->origin, ray->direction, run->along[i]),
                      .from = from,
                      .to = to,
                      .covered = run->covered[i],
                      .label_class = run->label_classes[i]};
  locate_in_array(grid, step.position, &step.cell);
  return apply_effects(grid->scene, frame, grid, &step, medium);
}

/* The medium of one of a run's steps, and how much of it is shaded. */
VLM_INLINE medium_packet medium_of(const vlm_frame *frame, const grid_shape *grid,
                                   const ray_packet *ray, const run_buffer *run, int i,
                                   floats *shaded) {
  const medium_packet medium = read_table(&grid->scene->baked.tables[0], &run->queries[i]);
  if (__builtin_expect(!grid->scene->effects.any && !(run->refined >> i & 1), 1))
    return medium;
  medium_packet changed = medium;
  *shaded = change_medium(frame, grid, ray, run, i, &changed);
  return changed;
}

#endif
