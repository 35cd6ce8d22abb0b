// Takes four steps along a ray at once.

struct Steps {
  vec4 reached; // where each ends
  vec4 lengths;
  mat4 media;
  vec4 shaded;
  vec4 change; // along the first axis
};

// On entry, `levels` holds the levels at `from`. On return, it holds those at the last step's end.
Steps takeSteps(Ray ray, float from, vec4 reached, inout vec3 levels) {
  Steps steps = Steps(reached, reached - vec4(from, reached.xyz), mat4(0.0), vec4(0.0), vec4(0.0));
  // Results are shifted into the vectors, because indexing is slow if the loop is not unrolled.
  for (int i = 0; i < 4; ++i) {
    vec3 position = ray.origin + reached.x * ray.direction;
    vec3 here = levelsAt(position);
    float shaded;
    vec4 medium = mediumOf(levels, here, position, (reached.x - from) * ray.unitDistances, shaded);
    steps.media = mat4(steps.media[1], steps.media[2], steps.media[3], medium);
    steps.shaded = vec4(steps.shaded.yzw, shaded);
    steps.change = vec4(steps.change.yzw, abs(here.x - levels.x));
    levels = here;
    from = reached.x;
    reached = reached.yzww;
  }
  return steps;
}

// The extinction of each step, per voxel of length.
vec4 extinctionsOf(Ray ray, Steps steps) { return transpose(steps.media)[3] * ray.unitDistances; }

const vec4 QUARTERS = vec4(0.25, 0.5, 0.75, 1.0);

// Takes four equal steps between `ends`, clamped to the ray.
Steps stepsBetween(Ray ray, vec2 ends) {
  float from = clamp(ends.x, ray.start, ray.end);
  vec3 levels = levelsAt(ray.origin + from * ray.direction);
  return takeSteps(ray, from, clamp(mix(ends.xxxx, ends.yyyy, QUARTERS), ray.start, ray.end), levels);
}
