// What the passes of half-angle slicing share (Kniss et al. 2002, section 5.4). See vlm_half_angle.h.

uniform vec4 slicePlane;
uniform float slice; // the first of the four that one draw takes
// For each pixel: the start, end and face of its ray, and one more number. That is the light on the
// cut face in the eye pass, and the distance at which geometry blocks the ray in the light pass.
uniform sampler2D rayTable;

Ray tabledRay(vec2 pixel, out float extra) {
  Ray ray = aimRay(pixel);
  vec4 row = texelFetch(rayTable, ivec2(pixel), 0);
  ray.start = row.x;
  ray.end = row.y;
  ray.face = row.z;
  extra = row.w;
  return ray;
}

float slicesPerDistance(Ray ray) {
  float rate = dot(slicePlane.xyz, ray.direction);
  return abs(rate) < 1e-6 ? 1e-6 : rate;
}

// Where the ray crosses two slices.
vec2 crossings(Ray ray, vec2 slices) {
  return (slices - dot(slicePlane, vec4(ray.origin, 1.0))) / slicesPerDistance(ray);
}

vec2 withinRay(Ray ray, vec2 along) {
  return clamp(vec2(min(along.x, along.y), max(along.x, along.y)), ray.start, max(ray.start, ray.end));
}
