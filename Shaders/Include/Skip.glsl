// Skips empty space.

uniform sampler3D brickRanges;

// Whether a projection that has this score can pass over the brick.
bool cannotImprove(vec3 position, float score) {
#if MAXIMUM || MINIMUM
  vec2 range = texelFetch(brickRanges, brickAt(position), 0).xy;
  return (MINIMUM > 0 ? 1.0 - range.x : range.y) <= score;
#else
  return false;
#endif
}

// Returns the first sample from `k` on that lies in an occupied brick, or NEVER if none does before
// `stop`. Sample k lies at k * stride, clamped to the ray.
float nextOccupied(Ray ray, float k, float stride, float stop, float score) {
  for (bool going = true; going;) {
    float at = clamp(k * stride, ray.start, ray.end);
    vec3 position = ray.origin + at * ray.direction;
    float run = emptyRun(position, ray.direction, cannotImprove(position, score));
    if (run < 0.0)
      break;
    going = at + run < stop;
    k = going ? k + max(ceil((at + run) / stride - k), 1.0) : NEVER;
  }
  return k;
}
