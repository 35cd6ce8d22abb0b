/* Front-to-back ray casting of packets, with empty-space skipping. RayCast.frag is its twin.
 *
 * Each lane skips on its own, and then all take a run of samples. A run goes through its stages
 * one loop at a time, so that the processor overlaps the cache misses of all its samples. */
#include "vlm_kernel.h"

#include "vlm_kernel_classify.h"
#include "vlm_kernel_shade.h"
#include "vlm_kernel_volume.h"

enum { RUN = 8 };

/* Sample k lies at k * stride, clamped to the ray. */
typedef struct {
  floats stride, per_stride, stop;
  vectors inverse; /* of the direction's magnitudes */
  floats k, along; /* of the last sample taken */
  vectors levels;
  mask going, primed;
} march_state;

VLM_INLINE void start_march(const ray_packet *ray, floats stride, floats jitter,
                            const float bounds[2], march_state *march) {
  const floats start = larger(ray->start, bounds[0] * ray->per_depth), tiny = splat(1e-9F);
  march->stride = stride;
  march->per_stride = 1 / stride;
  march->stop = smaller(ray->end, bounds[1] * ray->per_depth);
  march->inverse = (vectors){1 / larger(absolute(ray->direction.x), tiny),
                             1 / larger(absolute(ray->direction.y), tiny),
                             1 / larger(absolute(ray->direction.z), tiny)};
  march->going = less(start, march->stop);
  march->k = floored(choose(march->going, start, splat(0)) * march->per_stride - jitter) + jitter;
  march->primed = (mask){0};
  march->along = splat(0);
  march->levels = (vectors){march->along, march->along, march->along};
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
  floats along[RUN], covered[RUN]; /* the latter in unit distances */
  cell_packet cells[RUN];
  sample_packet samples[RUN];
  table_query queries[RUN];
} run_buffer;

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

  const vlm_table *table = &scene->table;
  if (with_normals || table->separable || table->axes[2].size > 1)
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = sample_cell(grid, &run->cells[i]);
  else
    for (int i = 0; i < RUN; ++i)
      run->samples[i] = (sample_packet){.levels = sample_cell(grid, &run->cells[i]).levels};

  vectors levels = march->levels;
  for (int i = 0; i < RUN; ++i) {
    const vectors next = levels_of(&run->samples[i]);
    query_table(table, levels, next, &run->queries[i]);
    levels = next;
  }
  march->levels = levels;
  march->along = along;
  march->k += (float)RUN;
  march->primed = march->going;
  march->going &= less(along, march->stop);
}

VLM_INLINE uints to_byte(floats value) {
  return (uints)truncated(saturated(value) * 255 + 0.5F);
}

static uints cast_packet(const vlm_eye_pass *pass, const grid_shape *grid, pixel_packet pixels,
                         const float bounds[2]) {
  const vlm_frame *frame = pass->frame;
  const vlm_scene *scene = pass->scene;
  ray_packet ray;
  aim_packet(frame, &frame->rays, pixels, &ray);
  if (pass->limits)
    limit_packet(frame, pass->limits, pixels, &ray);
  const ray_light light = light_for(frame, &ray);
  march_state march;
  start_march(&ray, smaller(splat(frame->voxel_step), frame->longest_step / ray.unit_distances),
              jitter_at(pixels), bounds, &march);

  floats red = splat(0), green = red, blue = red, clear = splat(1);
  for (;;) {
    skip_empty_space(scene, grid, &ray, &march);
    if (!any(march.going))
      break;
    run_buffer run;
    sample_run(scene, grid, &ray, frame->shade, &march, &run);
    for (int i = 0; i < RUN; ++i) {
      const medium_packet medium = read_table(&scene->table, &run.queries[i]);
      if (!any(less(splat(0), medium.extinction * run.covered[i])))
        continue;
      const floats weight = clear * over_length(&medium, run.covered[i]),
                   opacity = weight * medium.extinction;
      light_packet lit = {splat(1), splat(0)};
      if (frame->shade)
        lit = shade(frame, normal_of(&run.samples[i], frame->normal_scale), &ray, &light,
                    run.along[i]);
      const floats colored = weight * lit.diffuse, white = opacity * lit.highlight;
      red += medium.red * colored + white;
      green += medium.green * colored + white;
      blue += medium.blue * colored + white;
      clear -= opacity;
    }
    march.going &= less(splat(1 - VLM_OPAQUE), clear);
  }
  return to_byte(red) | to_byte(green) << 8 | to_byte(blue) << 16 | to_byte(1 - clear) << 24;
}

static void cast_from_eye(const void *context, int64_t task, const vlm_worker *worker) {
  (void)worker;
  const vlm_eye_pass *pass = context;
  const vlm_ray_bounds *bounds = &pass->frame->bounds;
  const grid_shape grid = shape_of(&pass->scene->packed);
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

const vlm_kernel VLM_KERNEL = {cast_from_eye};
