/* Blinn-Phong shading, faded out where the gradient is weak. Shade.glsl does the same on the
 * GPU. */
#ifndef VLM_KERNEL_SHADE_H
#define VLM_KERNEL_SHADE_H

#include "vlm_kernel_ray.h"
#include "vlm_kernel_volume.h"
#include "vlm_light_map.h"

/* The factor on the colour, the white highlight, and the factor on ambient light in shadow. */
typedef struct {
  floats diffuse, highlight, form;
} light_packet;

/* Homogeneous coordinates in the light's picture, at a distance along each ray. */
typedef struct {
  floats at_origin[4], per_distance[4];
} projected_ray;

/* The settings, in the form in which a step uses them. */
typedef struct {
  floats ambient, unlit, key, fill, specular, sharpness, bluntness;
} material_packet;

VLM_INLINE material_packet material_of(const vlm_frame *frame) {
  const vlm_settings *settings = &frame->settings;
  const float sharpness = frame->specular_power / 8;
  return (material_packet){.ambient = splat((float)settings->ambient),
                           .unlit = splat((float)settings->ambient - 1),
                           .key = splat((float)settings->diffuse * (1 - VLM_FILL_LIGHT)),
                           .fill = splat((float)settings->diffuse * VLM_FILL_LIGHT),
                           .specular = splat((float)settings->specular),
                           .sharpness = splat(sharpness),
                           .bluntness = splat(1 - sharpness)};
}

typedef struct {
  material_packet material;
  vectors to_light, halfway; /* at the start of the ray */
  floats on_face;
  projected_ray in_map, in_pattern;
} ray_light;

/* (1 + p (x - 1) / 8)^8 is close to x^p and much cheaper. */
VLM_INLINE floats highlight_of(const material_packet *material, floats cosine) {
  floats highlight = larger(cosine * material->sharpness + material->bluntness, splat(0));
  highlight *= highlight;
  highlight *= highlight;
  return material->specular * highlight * highlight;
}

VLM_INLINE light_packet surface_light(const material_packet *material, vectors normal,
                                      vectors to_eye, vectors to_light, vectors halfway) {
  const floats squared =
      normal.x * normal.x + (normal.y * normal.y + (normal.z * normal.z + 1e-12F));
  const floats inverse_length = inverse_sqrt(squared);
  const floats weight = smaller(squared * inverse_length, splat(1));
  const floats facing = dot(normal, to_eye), unit = flipped_by(inverse_length, facing);
  const floats key = larger(dot(normal, to_light) * unit, splat(0));
  const floats lit = material->unlit + material->key * key + material->fill * (facing * unit);
  return (light_packet){1 + weight * lit,
                        weight * highlight_of(material, dot(normal, halfway) * unit),
                        1 - weight * VLM_SHADOW_FORM * (1 - facing * unit)};
}

VLM_INLINE vectors normalised(vectors a) {
  return scaled(a, 1 / square_root(dot(a, a) + 1e-12F));
}

VLM_INLINE vectors towards_place(const vlm_frame *frame, const float place[3], vectors position) {
  const vectors offset = moved(splat3(place), position, splat(-1));
  return normalised((vectors){dot(splat3(frame->metric[0]), offset),
                              dot(splat3(frame->metric[1]), offset),
                              dot(splat3(frame->metric[2]), offset)});
}

VLM_INLINE vectors towards_light(const vlm_frame *frame, const ray_packet *ray, floats along) {
  if (!frame->positional)
    return splat3(frame->to_light);
  return towards_place(frame, frame->light_position, moved(ray->origin, ray->direction, along));
}

VLM_INLINE void project_ray(const float project[4][4], const ray_packet *ray, projected_ray *out) {
  for (int row = 0; row < 4; ++row) {
    out->at_origin[row] = dot(splat3(project[row]), ray->origin) + project[row][3];
    out->per_distance[row] = dot(splat3(project[row]), ray->direction);
  }
}

/* Returns the lanes that lie in front of the light. */
VLM_INLINE mask projected_at(const projected_ray *ray, floats along, vectors *point) {
  const floats w = ray->at_origin[3] + along * ray->per_distance[3], per_w = 1 / w;
  *point = (vectors){(ray->at_origin[0] + along * ray->per_distance[0]) * per_w,
                     (ray->at_origin[1] + along * ray->per_distance[1]) * per_w,
                     ray->at_origin[2] + along * ray->per_distance[2]};
  return less(splat(0), w);
}

VLM_INLINE void light_for(const vlm_frame *frame, const vlm_light_map *map, const ray_packet *ray,
                          ray_light *light) {
  light->material = material_of(frame);
  light->to_light = towards_light(frame, ray, ray->start);
  light->halfway = normalised(moved(light->to_light, ray->to_eye, splat(1)));
  light->on_face = surface_light(&light->material, ray->face_normal, ray->to_eye, light->to_light,
                                 light->halfway)
                       .diffuse;
  project_ray(map ? map->project : frame->pattern_project, ray, &light->in_map);
  project_ray(frame->pattern_project, ray, &light->in_pattern);
}

/* Two neighbours along a column, as the two words of a lane. */
VLM_INLINE words column_pair(const uint8_t *columns, const indices *entry) {
  const uints bytes = (uints)load_one(columns, entry, 1);
  return (words)((bytes & 0xff) << 8 | (bytes & 0xff00) << 16);
}

/* The fraction of light that arrives. Points outside the map read its margin, which is fully
 * lit. */
VLM_INLINE floats transmitted_at(const vlm_light_map *map, const projected_ray *ray, floats along) {
  vectors at;
  const mask ahead = projected_at(ray, along, &at);
  const floats x = clamped(at.x, splat(0), splat((float)map->size[0] - 1.01F)),
               y = clamped(at.y, splat(0), splat((float)map->size[1] - 1.01F));
  const floats z =
      clamped(choose(ahead, at.z, splat(0)), splat(0), splat((float)map->size[2] - 1.01F));
  const ints column = truncated(x), row = truncated(y), depth = truncated(z);
  const ptrdiff_t across = map->size[2], up = across * map->size[0];
  indices entry;
  set_indices(&entry, (uints)depth + (uints)column * (uint32_t)across + (uints)row * (uint32_t)up);
  const words x_weight = weight_of(x, column);
  const words pair = between(between(column_pair(map->columns, &entry),
                                     column_pair(map->columns + across, &entry), x_weight),
                             between(column_pair(map->columns + up, &entry),
                                     column_pair(map->columns + up + across, &entry), x_weight),
                             weight_of(y, row));
  const floats root =
      mix(low_word(pair), high_word(pair), z - to_floats(depth)) * (1.0F / (255 * 256));
  return root * root;
}

VLM_INLINE vectors picture_at(const vlm_picture *picture, vectors at) {
  const floats x =
      clamped(at.x * (float)picture->width - 0.5F, splat(0), splat((float)picture->width - 1));
  const floats y =
      clamped(at.y * (float)picture->height - 0.5F, splat(0), splat((float)picture->height - 1));
  const ints column = truncated(x), row = truncated(y);
  indices texel;
  set_indices(&texel, (uints)(column + row * picture->width));
  ints below[4], above[4];
  load_four(picture->rgba, &texel, 4, below);
  load_four(picture->rgba + (ptrdiff_t)4 * picture->width, &texel, 4, above);
  const color_words color = colors_between(
      colors_between(split_color(below[0]), split_color(below[1]), weight_of(x, column)),
      colors_between(split_color(above[0]), split_color(above[1]), weight_of(x, column)),
      weight_of(y, row));
  return rgb_of(color);
}

/* `squared` is the squared fraction of the cone's radius. */
VLM_INLINE floats within_cone(floats squared) {
  const floats inside = saturated((1 - squared) * (1 / (1 - VLM_SPOT_CORE)));
  return inside * inside * (3 - 2 * inside);
}

/* The light's colour, through its cone, its picture and the shadows. */
VLM_INLINE vectors arriving_light(const vlm_frame *frame, const vlm_light_map *map,
                                  const ray_light *light, floats along) {
  vectors color = splat3(frame->light_color);
  floats fraction = splat(1);
  if (map)
    fraction = 1 - frame->shadow_strength +
               frame->shadow_strength * transmitted_at(map, &light->in_map, along);
  if (frame->spot || frame->picture.rgba) {
    vectors at;
    fraction = choose(projected_at(&light->in_pattern, along, &at), fraction, splat(0));
    if (frame->spot)
      fraction *= within_cone(4 * ((at.x - 0.5F) * (at.x - 0.5F) + (at.y - 0.5F) * (at.y - 0.5F)));
    if (frame->picture.rgba) {
      const vectors texel = picture_at(&frame->picture, at);
      color = (vectors){color.x * texel.x, color.y * texel.y, color.z * texel.z};
    }
  }
  return scaled(color, fraction);
}

VLM_INLINE light_packet shade(const vlm_frame *frame, vectors normal, const ray_packet *ray,
                              const ray_light *light, floats along) {
  const vectors to_light = towards_light(frame, ray, along);
  const vectors halfway =
      frame->positional ? normalised(moved(to_light, ray->to_eye, splat(1))) : light->halfway;
  light_packet lit = surface_light(&light->material, normal, ray->to_eye, to_light, halfway);
  const floats nearness = ray->face + VLM_FACE_DEPTH - along;
  if (any(less(splat(0), nearness))) {
    lit.diffuse = mix(lit.diffuse, light->on_face, saturated(nearness));
    lit.highlight *= 1 - saturated(nearness);
    lit.form = mix(lit.form, splat(1), saturated(nearness));
  }
  return lit;
}

#endif
