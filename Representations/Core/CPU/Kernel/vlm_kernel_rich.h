/* Lights a run of steps with all that vlm_lighting.h holds. Lighting.glsl does the same on the GPU.
 */
#ifndef VLM_KERNEL_RICH_H
#define VLM_KERNEL_RICH_H

#include "vlm_kernel_material.h"
#include "vlm_kernel_soft.h"
#include "vlm_kernel_surface.h"

typedef struct {
  unsigned shown; /* a bit for each step; only those have the rest */
  medium_packet media[RUN];
  floats per_medium[RUN]; /* see over_length */
  vectors colors[RUN];    /* times the extinction */
  vectors normals[RUN];
  floats shaded[RUN];
} rich_run;

/* A unit normal on the eye's side, and the weight of shading. Near a cut they are the cut's. */
typedef struct {
  vectors normal;
  floats weight, on_cut;
} facing_packet;

VLM_INLINE floats nearness_to_cut(const ray_packet *ray, floats along) {
  return saturated(ray->face + VLM_FACE_DEPTH - along);
}

VLM_INLINE vectors cut_towards_eye(const ray_packet *ray) {
  return scaled(ray->face_normal, flipped_by(splat(1), dot(ray->face_normal, ray->to_eye)));
}

VLM_INLINE vectors mix3(vectors a, vectors b, floats fraction) {
  return (vectors){mix(a.x, b.x, fraction), mix(a.y, b.y, fraction), mix(a.z, b.z, fraction)};
}

VLM_INLINE facing_packet facing_of(const ray_packet *ray, vectors normal, floats along) {
  const floats squared = dot(normal, normal) + 1e-12F, inverse_length = inverse_sqrt(squared);
  return (facing_packet){scaled(normal, flipped_by(inverse_length, dot(normal, ray->to_eye))),
                         smaller(squared * inverse_length, splat(1)), nearness_to_cut(ray, along)};
}

/* The way out of the matter: along the normal, or in dense matter without one towards the eye. */
VLM_INLINE vectors outward_of(const ray_packet *ray, const facing_packet *facing, floats dense) {
  const floats trusted = trust_in(facing->weight) * (1 - facing->on_cut);
  const vectors otherwise = any(less(splat(0), facing->on_cut))
                                ? mix3(ray->to_eye, cut_towards_eye(ray), facing->on_cut)
                                : ray->to_eye;
  return moved(scaled(facing->normal, trusted), otherwise, dense * (1 - trusted));
}

VLM_INLINE void classify_richly(const layer_rays *rays, const run_buffer *run,
                                surface_memory *memory, rich_run *rich, soft_packet *soft) {
  const float cell = rays->layer->soft ? rays->layer->soft->unit_distances : 0;
  floats clear = splat(1), dense = splat(0);
  surface_sums sums = recall_surface(memory, run, clear);
  rich->shown = 0;
  for (unsigned live = run->live; live; live &= live - 1) {
    const int i = __builtin_ctz(live);
    step_surface surface = {splat(1), splat(0)};
    const medium_packet medium = rich->media[i] =
        medium_of(rays->layer->frame, &rays->grid, rays->ray, run, i, &surface);
    if (!any(less(splat(0), medium.extinction * run->covered[i])))
      continue;
    rich->shown |= 1U << i;
    rich->per_medium[i] = over_length(&medium, run->covered[i]);
    rich->normals[i] = normal_of_step(rays, run, i, &surface);
    rich->shaded[i] = surface.shaded;
    facing_packet facing = facing_of(rays->ray, rich->normals[i], run->along[i]);
    const floats weight = clear * rich->per_medium[i] * medium.extinction;
    clear -= weight;
    dense = denseness_of(medium.extinction * medium.scale * cell);
    facing.normal =
        scaled(facing.normal,
               flipped_by(splat(1), dot(facing.normal, side_for(&sums, rays->ray->to_eye, dense))));
    add_to_surface(&sums, run, i, dense, weight);
    sums.outward = moved(sums.outward, outward_of(rays->ray, &facing, dense), weight);
  }
  if (!rich->shown)
    return;
  const surface_sums mean =
      conclude_surface(&sums, run, rich->shown >> (RUN - 1) ? dense : splat(0), clear, memory);
  read_soft_light(rays, mean.along, mean.outward, soft);
}

/* What a step's colour is multiplied by, and what is added to it. */
typedef struct {
  vectors factor, shine;
} rich_light;

VLM_INLINE void add_further_light(const layer_rays *rays, const soft_packet *soft,
                                  facing_packet facing, floats highlight, vectors bleed,
                                  floats unshadowed, rich_light *sum) {
  const vlm_frame *frame = rays->layer->frame;
  highlight *= facing.weight * (1 - facing.on_cut);
  if (frame->lighting.translucency > 0)
    sum->factor = moved(
        sum->factor, bleed,
        1 - unshadowed * mix(splat(1), larger(dot(facing.normal, rays->light->to_light), splat(0)),
                             facing.weight));
  for (const lamp_packet *lamp = soft->lamps; lamp < soft->lamps + frame->lighting.further_count;
       ++lamp) {
    const floats cosine = dot(facing.normal, lamp->to_lamp);
    sum->factor = moved(sum->factor, lamp->color,
                        (float)frame->settings.diffuse *
                            mix(splat(VLM_LAMP_ON_FOG), larger(cosine, splat(0)), facing.weight));
    sum->shine = moved(sum->shine, lamp->color,
                       highlight * saturated(8 * cosine) *
                           highlight_of(&rays->light->material, dot(facing.normal, lamp->halfway)));
  }
}

VLM_INLINE rich_light light_on_step(const layer_rays *rays, const soft_packet *soft, vectors normal,
                                    const finish_packet *finish, floats along, floats middle) {
  const vlm_frame *frame = rays->layer->frame;
  const vlm_light_map *map = rays->layer->light_map;
  const floats shaded = frame->settings.shade ? 1 - finish->unshaded : splat(0);
  const light_packet lit = shade(frame, normal, rays->ray, rays->light, along);
  const floats ambient = rays->light->material.ambient *
                         (1 + (lit.form - 1) * shaded * (1 - frame->lighting.sky_strength)),
               direct = 1 + (lit.diffuse - 1) * shaded - ambient,
               unshadowed = map ? mix(splat(1), transmitted_at(map, &soft->in_map, middle),
                                      splat(frame->shadow_strength))
                                : splat(1);
  const vectors first = arriving_light(frame, NULL, rays->light, middle);
  rich_light sum = {moved(scaled(soft->sky, ambient), first, direct * unshadowed),
                    scaled(first, lit.highlight * shaded * finish->highlight * unshadowed)};
  if (frame->lighting.further_count == 0 && frame->lighting.translucency == 0)
    return sum;
  facing_packet facing = facing_of(rays->ray, normal, along);
  facing.normal = mix3(facing.normal, cut_towards_eye(rays->ray), facing.on_cut);
  facing.weight = mix(facing.weight, splat(1), facing.on_cut) * shaded;
  add_further_light(rays, soft, facing, finish->highlight, times(soft->bleed, first), unshadowed,
                    &sum);
  return sum;
}

/* Above the knee, the brightest channel approaches 1, and the others keep their ratio to it. */
VLM_INLINE floats rolled_off(vectors color, floats extinction) {
  const floats brightest =
                   larger(larger(color.x, color.y), color.z) * reciprocal(extinction + 1e-20F),
               excess = larger(brightest - VLM_ROLL_OFF_KNEE, splat(0));
  return 1 - excess * excess *
                 reciprocal((excess + (1 - VLM_ROLL_OFF_KNEE)) * (excess + VLM_ROLL_OFF_KNEE));
}

VLM_INLINE vectors rich_color(const layer_rays *rays, const run_buffer *run, int i,
                              const rich_run *rich, const soft_packet *soft) {
  const vlm_frame *frame = rays->layer->frame;
  const medium_packet *medium = &rich->media[i];
  const mask showing = less(splat(0), medium->extinction * run->covered[i]);
  const vectors own = {medium->red, medium->green, medium->blue},
                normal = scaled(rich->normals[i], rich->shaded[i]);
  const finish_packet finish = rays->layer->scene->baked.tables[0].materials
                                   ? finish_of_step(rays, run, i, showing)
                                   : (finish_packet){splat(0), splat(1), splat(0)};
  const rich_light light = light_on_step(rays, soft, normal, &finish, run->along[i],
                                         0.5F * (run->along[i] + start_of_step(run, i)));
  vectors color = moved(times(own, light.factor), light.shine, medium->extinction);
  color = moved(color, own, finish.glow);
  if (frame->settings.roll_off)
    color = scaled(color, rolled_off(color, medium->extinction));
  if (frame->lighting.silhouettes == 0)
    return color;
  const floats surface =
      smaller(square_root(dot(normal, normal)) * (1 / VLM_TRUSTED_NORMAL), splat(1)) *
      (1 - nearness_to_cut(rays->ray, run->along[i]));
  return scaled(color, 1 - frame->lighting.silhouettes * surface *
                               silhouette_at(rays, normal, run->along[i],
                                             showing & less(splat(0.02F), surface)));
}

static void light_richly(const layer_rays *rays, const run_buffer *run, surface_memory *memory,
                         rich_run *rich) {
  soft_packet soft;
  classify_richly(rays, run, memory, rich, &soft);
  for (unsigned shown = rich->shown; shown; shown &= shown - 1)
    rich->colors[__builtin_ctz(shown)] = rich_color(rays, run, __builtin_ctz(shown), rich, &soft);
}

#endif
