// Lights four steps, and puts them behind what the ray has gathered.

// The fraction of light that reaches the middle of the step that `pick` marks. Each shader that
// includes this file defines it.
float unshadowedAt(vec3 position, vec4 pick);

void addBehind(Ray ray, float onFace, Steps steps, inout vec4 total) {
  int waiting = setOf(greaterThan(extinctionsOf(ray, steps) * steps.lengths, vec4(0.0)));
  if (waiting == 0)
    return;
  do {
    vec4 pick = firstOf(waiting);
    float along = dot(steps.reached, pick);
    float covered = dot(steps.lengths, pick);
    vec4 color = overLength(steps.media * pick, covered * ray.unitDistances);
    vec3 normal = vec3(0.0);
#if SHADE
    normal = normalAt(ray.origin + along * ray.direction) * dot(steps.shaded, pick);
#endif
    float unshadowed = unshadowedAt(ray.origin + (along - 0.5 * covered) * ray.direction, pick);
    total += (1.0 - total.a) * shade(color, normal, ray, onFace, along, unshadowed);
    waiting &= waiting - 1;
  } while (waiting != 0);
}
