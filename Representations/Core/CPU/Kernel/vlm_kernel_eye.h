/* Front-to-back ray casting from the eye. RayCast.frag does the same on the GPU. */
#ifndef VLM_KERNEL_EYE_H
#define VLM_KERNEL_EYE_H

#include "vlm_kernel_rich.h"

VLM_INLINE void aim_from_eye(const vlm_layer *layer, const vlm_depth_limits *limits,
                             pixel_packet pixels, ray_packet *ray, ray_light *light) {
  aim_packet(layer->frame, pixels, layer->frame->very_flat, ray);
  if (limits)
    limit_packet(layer->frame, limits, pixels, ray);
  light_for(layer->frame, layer->light_map, ray, light);
}

/* The usual run is plain and away from cut faces. It then needs no branches, so the processor works
 * on several steps at once. */
VLM_INLINE bool is_usual_run(const layer_rays *rays, mask marching, const run_buffer *run) {
  return rays->plain && !run->refined &&
         !any(marching & less(run->along[0], rays->ray->face + VLM_FACE_DEPTH));
}

/* The medium's colour times its extinction, as the eye sees it. */
VLM_INLINE vectors plainly_lit(const medium_packet *medium, const light_packet *lit) {
  const floats white = medium->extinction * lit->highlight;
  return (vectors){medium->red * lit->diffuse + white, medium->green * lit->diffuse + white,
                   medium->blue * lit->diffuse + white};
}

VLM_INLINE vectors usual_color(const layer_rays *rays, const run_buffer *run, int i,
                               const medium_packet *medium) {
  const ray_light *light = rays->light;
  const light_packet lit =
      surface_light(&light->material, normal_of(&run->samples[i], &rays->normals),
                    rays->ray->to_eye, light->to_light, light->halfway);
  return plainly_lit(medium, &lit);
}

VLM_INLINE vectors any_color(const layer_rays *rays, const run_buffer *run, int i,
                             const medium_packet *medium, const step_surface *surface) {
  const vlm_frame *frame = rays->layer->frame;
  const ray_packet *ray = rays->ray;
  const floats length = run->along[i] - start_of_step(run, i);
  light_packet lit = {splat(1), splat(0), splat(1)};
  if (frame->settings.shade)
    lit = shade(frame, scaled(normal_of_step(rays, run, i, surface), surface->shaded), ray,
                rays->light, run->along[i]);
  if (frame->plain_light)
    return plainly_lit(medium, &lit);
  const vectors arriving =
      arriving_light(frame, rays->layer->light_map, rays->light, run->along[i] - 0.5F * length);
  const floats ambient = rays->light->material.ambient * lit.form;
  lit.diffuse -= ambient;
  const vectors direct = plainly_lit(medium, &lit);
  return (vectors){medium->red * ambient + arriving.x * direct.x,
                   medium->green * ambient + arriving.y * direct.y,
                   medium->blue * ambient + arriving.z * direct.z};
}

/* `per_medium` comes from over_length. */
VLM_INLINE void add_behind(gathered_packet *sum, vectors color, floats extinction,
                           floats per_medium) {
  const floats weight = sum->clear * per_medium;
  sum->red += weight * color.x;
  sum->green += weight * color.y;
  sum->blue += weight * color.z;
  sum->clear -= weight * extinction;
}

/* These two return how many steps showed. */
VLM_INLINE int add_usual_run(const layer_rays *rays, const run_buffer *run,
                             gathered_packet *gathered) {
  const vlm_table *table = &rays->layer->scene->baked.tables[0];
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
    add_behind(&sum, usual_color(rays, run, i, &media[i]), media[i].extinction, media[i].scale);
  }
  *gathered = sum;
  return shown;
}

VLM_INLINE int add_any_run(const layer_rays *rays, const run_buffer *run, gathered_packet *sum) {
  int shown = 0;
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    step_surface surface = {splat(1), splat(0)};
    const medium_packet medium =
        medium_of(rays->layer->frame, &rays->grid, rays->ray, run, i, &surface);
    if (!any(less(splat(0), medium.extinction * run->covered[i])))
      continue;
    ++shown;
    add_behind(sum, any_color(rays, run, i, &medium, &surface), medium.extinction,
               over_length(&medium, run->covered[i]));
  }
  return shown;
}

/* A usual run under the sky alone, as light_richly would light it. The ambient light is left out of
 * each step, and added once for all of them. */
__attribute__((noinline)) static int add_run_under_sky(const layer_rays *rays,
                                                       const run_buffer *run,
                                                       surface_memory *memory,
                                                       gathered_packet *gathered) {
  medium_packet media[RUN];
  floats dense[RUN];
  dense[RUN - 1] = splat(0);
  const vlm_layer *layer = rays->layer;
  int shown = 0;
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    media[i] = read_table(&layer->scene->baked.tables[0], &run->queries[i]);
    dense[i] = denseness_of(media[i].extinction * media[i].scale * layer->soft->unit_distances);
    media[i].scale = over_length(&media[i], run->covered[i]);
    shown += any(less(splat(0), media[i].extinction * run->covered[i]));
  }
  if (shown == 0)
    return 0;
  const ray_light *light = rays->light;
  const vectors to_eye = rays->ray->to_eye;
  gathered_packet sum = *gathered;
  surface_sums sums = recall_surface(memory, run, sum.clear);
  floats eyeward = splat(0);
  vectors ambient = {eyeward, eyeward, eyeward};
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    const vectors normal = normal_of(&run->samples[i], &rays->normals);
    const floats squared =
                     normal.x * normal.x + (normal.y * normal.y + (normal.z * normal.z + 1e-12F)),
                 inverse_length = inverse_sqrt(squared),
                 trusted = trust_in(squared * inverse_length),
                 reaching = sum.clear * media[i].scale, weight = reaching * media[i].extinction;
    const floats side = dot(normal, side_for(&sums, to_eye, dense[i]));
    add_to_surface(&sums, run, i, dense[i], weight);
    sums.outward = moved(sums.outward, normal, flipped_by(inverse_length, side) * trusted * weight);
    eyeward += (weight - weight * trusted) * dense[i];
    ambient = moved(ambient, (vectors){media[i].red, media[i].green, media[i].blue}, reaching);
    light_packet lit =
        surface_light(&light->material, normal, to_eye, light->to_light, light->halfway);
    lit.diffuse -= light->material.ambient;
    add_behind(&sum, plainly_lit(&media[i], &lit), media[i].extinction, media[i].scale);
  }
  sums.outward = moved(sums.outward, to_eye, eyeward);
  const surface_sums mean = conclude_surface(&sums, run, dense[RUN - 1], sum.clear, memory);
  const vectors cells = in_cells(layer->soft,
                                 moved(rays->ray->origin, rays->ray->direction, mean.along)),
                outward = open_side(rays, cells, mean.outward);
  ambient = times(scaled(ambient, light->material.ambient),
                  sky_at(layer, moved(cells, outward, splat(VLM_SURFACE_OFFSET)), outward));
  *gathered = (gathered_packet){sum.red + ambient.x, sum.green + ambient.y, sum.blue + ambient.z,
                                sum.clear};
  return shown;
}

__attribute__((noinline)) static int add_rich_run(const layer_rays *rays, const run_buffer *run,
                                                  surface_memory *memory, gathered_packet *sum) {
  rich_run rich;
  light_richly(rays, run, memory, &rich);
  for (unsigned shown = rich.shown; shown; shown &= shown - 1) {
    const int i = __builtin_ctz(shown);
    add_behind(sum, rich.colors[i], rich.media[i].extinction, rich.per_medium[i]);
  }
  return __builtin_popcount(rich.shown);
}

/* For a packet that meets one layer alone. */
static uints cast_packet(const layer_rays *opened, const vlm_depth_limits *limits,
                         pixel_packet pixels, const float bounds[2]) {
  const vlm_frame *frame = opened->layer->frame;
  ray_packet ray;
  ray_light light;
  aim_from_eye(opened->layer, limits, pixels, &ray, &light);
  layer_rays rays = *opened;
  rays.ray = &ray;
  rays.light = &light;
  march_state march;
  start_from_eye(frame, pixels, bounds, &ray, &march);

  gathered_packet sum = {splat(0), splat(0), splat(0), splat(1)};
  surface_memory memory = {0};
  for (int turn = 0;; ++turn) {
    if (!march.dense || turn % 2 == 0)
      skip_empty_space(rays.layer->scene, &rays.grid, &ray, NULL, &march);
    if (!any(march.going))
      break;
    run_buffer run;
    sample_run(frame, &rays.grid, &ray, frame->needs_normals, &march, &run);
    int shown = 0;
    if (frame->lighting.rich && run.live) {
      /* The copies let the other two ways keep theirs in registers. */
      const layer_rays copy = rays;
      gathered_packet gathered = sum;
      shown =
          frame->lighting.only_sky && copy.layer->soft && is_usual_run(&rays, march.primed, &run)
              ? add_run_under_sky(&copy, &run, &memory, &gathered)
              : add_rich_run(&copy, &run, &memory, &gathered);
      sum = gathered;
    } else if (is_usual_run(&rays, march.primed, &run)) {
      shown = add_usual_run(&rays, &run, &sum);
    } else {
      shown = add_any_run(&rays, &run, &sum);
    }
    march.going &= less(splat(1 - VLM_OPAQUE), sum.clear);
    march.dense = shown > RUN / 2;
  }
  return finished_pixels(frame, pixels, (vectors){sum.red, sum.green, sum.blue}, 1 - sum.clear);
}

#endif
