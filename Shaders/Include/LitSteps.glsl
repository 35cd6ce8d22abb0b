// Lights four steps, and puts them behind what the ray has gathered.

// The fraction of light that reaches the middle of the step that `pick` marks. Each shader that
// includes this file defines it.
float unshadowedAt(vec3 position, vec4 pick);

int visibleSteps(Ray ray, Steps steps) {
  return setOf(greaterThan(extinctionsOf(ray, steps) * steps.lengths, vec4(0.0)));
}

// `color` is premultiplied, by the step's opacity or by its optical depth.
vec4 litStep(Ray ray, float onFace, Steps steps, vec4 pick, vec4 color) {
#if RICH_LIGHT
  return richlyLitStep(ray, onFace, steps, pick, color);
#else
  float along = dot(steps.reached, pick);
  float covered = dot(steps.lengths, pick);
  float unshadowed = unshadowedAt(ray.origin + (along - 0.5 * covered) * ray.direction, pick);
  vec3 normal = vec3(0.0);
#if SHADE && LABEL_SURFACES
  normal = labelAt(ray.origin + (along - dot(steps.labelPoints, pick) * covered) * ray.direction).xyz;
#elif SHADE
  normal = normalAt(ray.origin + along * ray.direction);
#endif
  return shade(color, normal * dot(steps.shaded, pick), ray, onFace, along, unshadowed);
#endif
}

void addBehind(Ray ray, float onFace, Steps steps, inout vec4 total) {
  int waiting = visibleSteps(ray, steps);
  if (waiting == 0)
    return;
  do {
    vec4 pick = firstOf(waiting);
    vec4 color = overLength(steps.media * pick, dot(steps.lengths, pick) * ray.unitDistances);
    total += (1.0 - total.a) * litStep(ray, onFace, steps, pick, color);
    waiting &= waiting - 1;
  } while (waiting != 0);
}
