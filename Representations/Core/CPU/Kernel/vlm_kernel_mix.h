/* Casts rays through several layers, whose media add. Mix.frag does the same on the GPU.
 *
 * Each layer skips its own empty space, and all that are not empty take the same steps: those of
 * the finest among them. A place along a ray is measured in the steps of the packet's first layer.
 */
#ifndef VLM_KERNEL_MIX_H
#define VLM_KERNEL_MIX_H

#include "vlm_kernel_eye.h"

#define NEVER 1e30F

typedef struct mixed_layer {
  layer_rays rays;
  march_state march;
  floats stride;                 /* its own, in voxels */
  floats step;                   /* the same as a difference of places */
  floats gain, shift;            /* a place lies (place + shift) * gain along its own ray */
  floats next;                   /* the place of its next sample; -NEVER while it is under way */
  struct mixed_layer *following; /* of those that the packet meets */
  surface_memory surface;
  ray_packet own_ray;
  ray_light own_light;
} mixed_layer;

/* The colour times the optical depth, and that depth, of each step in a run. */
typedef struct {
  vectors colors[RUN];
  floats depths[RUN];
  unsigned live;
} mixed_run;

/* Sets `next` for the lanes that are going. */
VLM_INLINE void find_next_sample(mixed_layer *mixed) {
  march_state *march = &mixed->march;
  const mask asked = march->going;
  march->stride = mixed->stride;
  skip_empty_space(mixed->rays.layer->scene, &mixed->rays.grid, mixed->rays.ray, NULL, march);
  const floats next =
      choose(march->primed, splat(-NEVER), (march->k + 1) * mixed->step - mixed->shift);
  mixed->next = choose(asked, choose(march->going, next, splat(NEVER)), mixed->next);
}

VLM_INLINE void join_packet(const vlm_depth_limits *limits, pixel_packet pixels,
                            const float bounds[2], const mixed_layer *first,
                            const mixed_layer *before, mixed_layer *mixed) {
  const vlm_layer *layer = mixed->rays.layer;
  if (before && vlm_share_rays(before->rays.layer, layer)) {
    mixed->rays.ray = before->rays.ray;
    mixed->rays.light = before->rays.light;
    mixed->stride = before->stride;
    mixed->step = before->step;
    mixed->gain = before->gain;
    mixed->shift = before->shift;
  } else {
    ray_packet *ray = &mixed->own_ray;
    aim_from_eye(layer, limits, pixels, ray, &mixed->own_light);
    mixed->rays.ray = ray;
    mixed->rays.light = &mixed->own_light;
    mixed->stride = stride_from_eye(layer->frame, pixels, ray);
    double terms[2];
    vlm_convert_depth(first->rays.layer->frame, layer->frame, terms);
    const ray_packet *lead = first->rays.ray;
    const floats per_lead = (float)terms[0] * (ray->per_depth / lead->per_depth);
    mixed->gain = first->stride * per_lead;
    mixed->shift =
        (lead->skipped * per_lead + distance_at(ray, splat((float)terms[1]))) / mixed->gain;
    mixed->step = mixed->stride / mixed->gain;
  }
  start_march(mixed->rays.ray, mixed->stride, jitter_at(pixels), bounds, &mixed->march);
  mixed->next = splat(NEVER);
  if (layer->frame->lighting.rich)
    mixed->surface = (surface_memory){0};
  find_next_sample(mixed);
}

VLM_INLINE void add_to_step(mixed_run *mix, int i, vectors color, const medium_packet *medium,
                            floats covered) {
  const floats length = medium->scale * covered;
  mix->colors[i] = moved(mix->colors[i], color, length);
  mix->depths[i] += medium->extinction * length;
  mix->live |= 1U << i;
}

/* These two return how many steps showed. */
__attribute__((noinline)) static int add_rich_layer(const layer_rays *rays, const run_buffer *run,
                                                    surface_memory *memory, mixed_run *mix) {
  rich_run rich;
  light_richly(rays, run, memory, &rich);
  for (unsigned shown = rich.shown; shown; shown &= shown - 1) {
    const int i = __builtin_ctz(shown);
    add_to_step(mix, i, rich.colors[i], &rich.media[i], run->covered[i]);
  }
  return __builtin_popcount(rich.shown);
}

VLM_INLINE int add_layer(const layer_rays *rays, march_state *march, surface_memory *memory,
                         mixed_run *mix) {
  const vlm_frame *frame = rays->layer->frame;
  run_buffer run;
  sample_run(frame, &rays->grid, rays->ray, frame->needs_normals, march, &run);
  if (frame->lighting.rich)
    return add_rich_layer(rays, &run, memory, mix);
  int shown = 0;
  if (is_usual_run(rays, march->primed, &run)) {
    medium_packet media[RUN];
    for (unsigned live = run.live; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      media[i] = read_table(&rays->layer->scene->baked.tables[0], &run.queries[i]);
      shown += any(less(splat(0), media[i].extinction * run.covered[i]));
    }
    for (unsigned live = shown > 0 ? run.live : 0; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      add_to_step(mix, i, usual_color(rays, &run, i, &media[i]), &media[i], run.covered[i]);
    }
    return shown;
  }
  for (unsigned live = run.live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    step_surface surface = {splat(1), splat(0)};
    const medium_packet medium = medium_of(frame, &rays->grid, rays->ray, &run, i, &surface);
    if (!any(less(splat(0), medium.extinction * run.covered[i])))
      continue;
    ++shown;
    add_to_step(mix, i, any_color(rays, &run, i, &medium, &surface), &medium, run.covered[i]);
  }
  return shown;
}

/* Takes the layer through the run that follows `place`, in the lanes where it has begun by then. */
VLM_INLINE void run_layer(mixed_layer *mixed, mask going, floats place, floats step,
                          bool look_ahead, mixed_run *mix) {
  march_state *march = &mixed->march;
  const floats end = place + (float)RUN * step;
  /* With the margin, a layer that begins just after this run has a sample before its first step. */
  const mask taking = going & less(mixed->next, end + 0.99F * mixed->step);
  if (!any(taking))
    return;
  march->going = taking;
  march->stride = step * mixed->gain;
  march->k = (place + mixed->shift) / step;
  march->dense = add_layer(&mixed->rays, march, &mixed->surface, mix) > RUN / 2;
  mixed->next = choose(taking, choose(march->going, splat(-NEVER), splat(NEVER)), mixed->next);
  if (march->dense && !look_ahead)
    return;
  march->k = (end + mixed->shift) / mixed->step;
  find_next_sample(mixed);
}

/* A finer layer that lies ahead shortens the steps, so that the run ends where it begins. */
VLM_INLINE floats step_from(const mixed_layer *first, floats place) {
  floats step = splat(NEVER);
  for (const mixed_layer *mixed = first; mixed; mixed = mixed->following)
    step = smaller(step, larger(mixed->step, (mixed->next - place) * (1.0F / RUN)));
  return larger(step, absolute(place) * VLM_FINEST_STEP);
}

static uints mix_packet(mixed_layer *first, pixel_packet pixels) {
  gathered_packet sum = {splat(0), splat(0), splat(0), splat(1)};
  floats place = splat(-NEVER);
  for (int turn = 0;; ++turn) {
    floats next = splat(NEVER);
    for (const mixed_layer *mixed = first; mixed; mixed = mixed->following)
      next = smaller(next, mixed->next);
    const mask going = less(next, splat(NEVER)) & less(splat(1 - VLM_OPAQUE), sum.clear);
    if (!any(going))
      break;
    const floats step = choose(going, step_from(first, larger(place, next)), splat(1));
    place = choose(going, larger(place, next - step), splat(0));
    mixed_run mix = {0};
    for (mixed_layer *mixed = first; mixed; mixed = mixed->following)
      run_layer(mixed, going, place, step, turn % 2 == 1, &mix);
    for (unsigned live = mix.live; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      const medium_packet all = {.extinction = mix.depths[i], .scale = splat(1)};
      add_behind(&sum, mix.colors[i], mix.depths[i], over_length(&all, splat(1)));
    }
    place += (float)RUN * step;
  }
  return finished_pixels(first->rays.layer->frame, pixels, (vectors){sum.red, sum.green, sum.blue},
                         1 - sum.clear);
}

VLM_INLINE const float *bounds_at(const mixed_layer *mixed, int x, int y) {
  const vlm_ray_bounds *bounds = &mixed->rays.layer->frame->bounds;
  return bounds->depths[y / VLM_TILE * bounds->size[0] + x / VLM_TILE];
}

VLM_INLINE uints cast_at(const vlm_eye_pass *pass, mixed_layer *layers, int x, int y) {
  mixed_layer *first = NULL;
  for (int i = pass->layer_count - 1; i >= 0; --i)
    if (bounds_at(&layers[i], x, y)[0] < bounds_at(&layers[i], x, y)[1]) {
      layers[i].following = first;
      first = &layers[i];
    }
  if (!first)
    return (uints){0};
  const pixel_packet pixels = pixels_at(x, y);
  if (!first->following)
    return cast_packet(&first->rays, pass->limits, pixels, bounds_at(first, x, y));
  for (mixed_layer *mixed = first, *before = NULL; mixed; before = mixed, mixed = mixed->following)
    join_packet(pass->limits, pixels, bounds_at(mixed, x, y), first, before, mixed);
  return mix_packet(first, pixels);
}

static void cast_from_eye(const void *context, int64_t task, const vlm_worker *worker) {
  const vlm_eye_pass *pass = context;
  mixed_layer *layers = worker->scratch;
  for (int i = 0; i < pass->layer_count; ++i)
    open_layer(&pass->layers[i], worker->thread, &layers[i].rays);
  const int left = pass->pixels[0] + (int)(task % pass->tasks_across) * VLM_TASK_PIXELS;
  const int bottom = pass->pixels[1] + (int)(task / pass->tasks_across) * VLM_TASK_PIXELS;
  const int right = VLM_MIN(left + VLM_TASK_PIXELS, pass->pixels[0] + pass->pixels[2]);
  const int top = VLM_MIN(bottom + VLM_TASK_PIXELS, pass->pixels[1] + pass->pixels[3]);
  for (int y = bottom; y < top; y += PACKET_HEIGHT)
    for (int x = left; x < right; x += PACKET_WIDTH) {
      const indices colors = {cast_at(pass, layers, x, y)};
      for (int row = 0; row < VLM_MIN(PACKET_HEIGHT, top - y); ++row) {
        uint8_t *out = pass->rgba + 4 * ((int64_t)(y + row) * pass->layers->frame->rays.width + x);
        if (x + PACKET_WIDTH <= right)
          memcpy(out, &colors.lane[row * PACKET_WIDTH], sizeof(uint32_t[PACKET_WIDTH]));
        else
          memcpy(out, &colors.lane[row * PACKET_WIDTH], sizeof(uint32_t) * (right - x));
      }
    }
}

#endif
