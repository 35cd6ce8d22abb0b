/* Blinn-Phong shading, faded out where the gradient is weak. Shade.glsl is its twin. */
#ifndef VLM_KERNEL_SHADE_H
#define VLM_KERNEL_SHADE_H

#include "vlm_kernel_ray.h"

/* The factor on the colour, and the white highlight. */
typedef struct {
  floats diffuse, highlight;
} light_packet;

typedef struct {
  vectors halfway;
  floats on_face;
} ray_light;

VLM_INLINE light_packet surface_light(const vlm_frame *frame, vectors normal, vectors to_eye,
                                      vectors halfway) {
  const floats squared = dot(normal, normal) + 1e-12F, inverse_length = inverse_sqrt(squared);
  const floats weight = smaller(squared * inverse_length, splat(1));
  const floats facing = dot(normal, to_eye), unit = flipped_by(inverse_length, facing);
  const floats key = larger(dot(normal, splat3(frame->to_light)) * unit, splat(0));
  const floats lit = frame->ambient - 1 + frame->diffuse * (1 - VLM_FILL_LIGHT) * key +
                     frame->diffuse * VLM_FILL_LIGHT * (facing * unit);
  const float sharpness = frame->specular_power / 8;
  floats highlight = larger(dot(normal, halfway) * unit * sharpness + (1 - sharpness), splat(0));
  highlight *= highlight;
  highlight *= highlight;
  return (light_packet){1 + weight * lit, weight * frame->specular * highlight * highlight};
}

VLM_INLINE ray_light light_for(const vlm_frame *frame, const ray_packet *ray) {
  vectors halfway = moved(splat3(frame->to_light), ray->to_eye, splat(1));
  halfway = scaled(halfway, 1 / square_root(dot(halfway, halfway) + 1e-12F));
  return (ray_light){halfway, surface_light(frame, ray->face_normal, ray->to_eye, halfway).diffuse};
}

VLM_INLINE light_packet shade(const vlm_frame *frame, vectors normal, const ray_packet *ray,
                              const ray_light *light, floats along) {
  light_packet lit = surface_light(frame, normal, ray->to_eye, light->halfway);
  const floats nearness = ray->face + VLM_FACE_DEPTH - along;
  if (any(less(splat(0), nearness))) {
    lit.diffuse = mix(lit.diffuse, light->on_face, saturated(nearness));
    lit.highlight *= 1 - saturated(nearness);
  }
  return lit;
}

#endif
