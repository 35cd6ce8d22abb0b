/* Arithmetic on 3D vectors, which are passed and returned by value. */
#ifndef VLM_VEC3_H
#define VLM_VEC3_H

#include "vlm_common.h"

#include <math.h>

typedef struct {
  double x, y, z;
} vlm_vec3;

VLM_INLINE vlm_vec3 vlm_vec(double x, double y, double z) {
  const vlm_vec3 vector = {x, y, z};
  return vector;
}
VLM_INLINE vlm_vec3 vlm_vec_from(const double v[3]) {
  return vlm_vec(v[0], v[1], v[2]);
}
VLM_INLINE vlm_vec3 vlm_vec_from_floats(const float v[3]) {
  return vlm_vec(v[0], v[1], v[2]);
}

VLM_INLINE vlm_vec3 vlm_add(vlm_vec3 a, vlm_vec3 b) {
  return vlm_vec(a.x + b.x, a.y + b.y, a.z + b.z);
}
VLM_INLINE vlm_vec3 vlm_sub(vlm_vec3 a, vlm_vec3 b) {
  return vlm_vec(a.x - b.x, a.y - b.y, a.z - b.z);
}
VLM_INLINE vlm_vec3 vlm_scale(vlm_vec3 a, double s) {
  return vlm_vec(a.x * s, a.y * s, a.z * s);
}
VLM_INLINE vlm_vec3 vlm_lerp(vlm_vec3 a, vlm_vec3 b, double t) {
  return vlm_add(a, vlm_scale(vlm_sub(b, a), t));
}
VLM_INLINE double vlm_dot(vlm_vec3 a, vlm_vec3 b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
VLM_INLINE double vlm_length(vlm_vec3 a) {
  return sqrt(vlm_dot(a, a));
}
VLM_INLINE double vlm_distance(vlm_vec3 a, vlm_vec3 b) {
  return vlm_length(vlm_sub(a, b));
}
VLM_INLINE vlm_vec3 vlm_cross(vlm_vec3 a, vlm_vec3 b) {
  return vlm_vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
/* The zero vector stays zero. */
VLM_INLINE vlm_vec3 vlm_unit(vlm_vec3 a) {
  const double length = vlm_length(a);
  return length > 0 ? vlm_scale(a, 1 / length) : a;
}
/* Returns a unit vector perpendicular to `a`, which must have unit length. */
VLM_INLINE vlm_vec3 vlm_perpendicular(vlm_vec3 a) {
  return vlm_unit(vlm_cross(a, fabs(a.x) < 0.6 ? vlm_vec(1, 0, 0) : vlm_vec(0, 1, 0)));
}
VLM_INLINE void vlm_vec_store(vlm_vec3 a, float out[3]) {
  out[0] = (float)a.x;
  out[1] = (float)a.y;
  out[2] = (float)a.z;
}
/* Returns the place on the segment that is nearest to the point, from 0 at a to 1 at b. */
VLM_INLINE double vlm_nearest_on_segment(vlm_vec3 point, vlm_vec3 a, vlm_vec3 b) {
  const vlm_vec3 along = vlm_sub(b, a);
  return vlm_clamp(vlm_dot(vlm_sub(point, a), along) / vlm_dot(along, along), 0, 1);
}

#endif
