/* Marches a packet of rays through occupied space.
 *
 * Each lane skips empty space on its own, and then all lanes take a run of samples. Each operation
 * loops over the whole run before the next begins, so that the processor overlaps the cache
 * misses. */
#ifndef VLM_KERNEL_MARCH_H
#define VLM_KERNEL_MARCH_H

#include "vlm_kernel_effects.h"
#include "vlm_kernel_ray.h"
#include "vlm_kernel_volume.h"

enum { RUN = 8 };

/* Sample k lies at k * stride, clamped to the ray. */
typedef struct {
  floats stride, per_stride, stop;
  vectors inverse; /* the reciprocals of the direction's magnitudes */
  floats k, along; /* of the last sample taken */
  vectors levels;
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
  march->along = splat(0);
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
  /* A bit for each step that may show anything. Only those have a query and a normal. */
  unsigned live;
} run_buffer;

VLM_INLINE vectors levels_before(const run_buffer *run, int i) {
  return i > 0 ? levels_of(&run->samples[i - 1]) : run->levels_before;
}

VLM_INLINE void sample_run(const vlm_scene *scene, const grid_shape *grid, const ray_packet *ray,
                           bool with_normals, march_state *march, run_buffer *run) {
  const floats counted = choose(march->going, ray->unit_distances, splat(0));
  const floats stride = choose(march->going, march->stride, splat(0));
  floats along = march->along;
  for (int i = 0; i < RUN; ++i) {
    run->along[i] = clamped((march->k + (float)(i + 1)) * stride, ray->start, ray->end);
    run->covered[i] = (run->along[i] - along) * counted;
    along = run->along[i];
    locate(grid, moved(ray->origin, ray->direction, along), &run->cells[i]);
  }
  run->covered[0] = choose(march->primed, run->covered[0], splat(0));
  for (int i = 0; scene->packed.valid && i < RUN; ++i)
    run->covered[i] *=
        valid_at(&scene->packed, grid, moved(ray->origin, ray->direction, run->along[i]));

  const vlm_table *table = &scene->baked.tables[0];
  const bool all_live = march->dense || scene->baked.table_count > 1,
             at_once = all_live || table->factored || table->axes[2].size > 1;
  if (at_once)
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = sample_cell(grid, &run->cells[i]);
  else
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = (sample_packet){.levels = sample_cell(grid, &run->cells[i]).levels};

  run->levels_before = march->levels;
  unsigned live = all_live ? (1U << RUN) - 1 : 0;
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
    query_table(table, levels_before(run, i), levels_of(&run->samples[i]), run->label_classes[i],
                &run->queries[i]);
    if (with_normals && !at_once)
      run->samples[i] = sample_cell(grid, &run->cells[i]);
  }
  march->levels = levels_of(&run->samples[RUN - 1]);
  march->along = along;
  march->k += (float)RUN;
  march->primed = march->going;
  march->going &= less(along, march->stop);
}

/* The medium of one of a run's steps, and how much of it is shaded. */
VLM_INLINE medium_packet medium_of(const vlm_scene *scene, const vlm_frame *frame,
                                   const grid_shape *grid, const ray_packet *ray,
                                   const run_buffer *run, int i, floats *shaded) {
  const medium_packet medium = read_table(&scene->baked.tables[0], &run->queries[i]);
  if (__builtin_expect(!scene->effects.any, 1))
    return medium;
  medium_packet changed = medium;
  const step_packet step = {moved(ray->origin, ray->direction, run->along[i]),
                            levels_before(run, i),
                            levels_of(&run->samples[i]),
                            run->covered[i],
                            run->label_classes[i],
                            &run->cells[i]};
  *shaded = apply_effects(scene, frame, grid, &step, &changed);
  return changed;
}

#endif
