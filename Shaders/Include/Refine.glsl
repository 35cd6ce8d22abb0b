// The medium of a step where the first axis does not run straight from one sample to the next.
// vlm_kernel_refine.h explains the methods, and does the same on the CPU.

uniform vec3 turnLimits; // the least change in a step, and the range in which the table is steep

// For each of four steps, whether the first axis turns back at its start and the true peak may matter.
bvec4 turnsAt(vec4 levels, vec4 risesBefore, vec4 rises, vec4 shortestSpans) {
  vec4 reach = max(abs(risesBefore), abs(rises));
  vec4 margin = min(abs(risesBefore), 0.5 / 65535.0) - rises * sign(risesBefore);
  margin = min(min(margin, reach - turnLimits.x), shortestSpans - 1e-3);
  margin = min(margin, min(levels + reach - turnLimits.y, turnLimits.z - levels + reach));
  return greaterThan(margin, vec4(0.0));
}

// What the step from `last` must add to its medium for a peak that it or the step before missed.
vec4 missedPeak(Ray ray, Trail last, float span, vec3 to, float labelClass) {
  float level = last.levels.x;
  float up = abs(last.rise) / last.span;
  float down = abs(to.x - level) / span;
  float offset = 0.5 * (up - down) / max(up, down) * (down < up ? span : last.span);
  vec3 at = ray.origin + (last.along + offset) * ray.direction;
  vec3 toPlanes = mix((floor(at + 0.5) - at) / ray.direction, vec3(1e9), lessThan(abs(ray.direction), vec3(1e-9)));
  float toPlane = abs(toPlanes.x) < abs(toPlanes.y) ? toPlanes.x : toPlanes.y;
  float plane = clamp(offset + (abs(toPlane) < abs(toPlanes.z) ? toPlane : toPlanes.z), -last.span, span);
  vec2 peak = vec2(level, 0.0); // and its offset
  for (bool untried = true; untried; offset = plane) {
    float found = levelsAt(ray.origin + (last.along + offset) * ray.direction).x;
    peak = (found - peak.x) * last.rise > 0.0 ? vec2(found, offset) : peak;
    untried = abs(plane - offset) > 1e-3;
  }

  // Two sides of a triangle of levels replace the third.
  mat3 corners = mat3(last.levels, vec3(peak.x, last.levels.yz), vec3(peak.y < 0.0 ? level - last.rise : to.x, to.yz));
  float whole = peak.y < 0.0 ? last.span : span;
  vec3 weights = vec3(abs(peak.y), whole - abs(peak.y), -whole) / span;
  vec4 missed = vec4(0.0);
  for (int sides = peak.x == level ? 0 : 3; sides > 0; --sides) {
    missed += weights.x * classify(0, corners[0], corners[1], labelClass);
    corners = mat3(corners[1], corners[2], corners[0]);
    weights = weights.yzx;
  }
  return missed;
}

// With nearest interpolation, a step lies partly in each of two voxels.
vec4 mediumOfCubes(Ray ray, vec3 from, vec3 to, vec3 end, float span, float labelClass) {
  vec3 inside = (0.5 + (end - floor(end + 0.5)) * sign(ray.direction)) / max(abs(ray.direction), 1e-9);
  float fraction = clamp(min(min(inside.x, inside.y), inside.z) / max(span, 1e-6), 0.0, 1.0);
  return mix(classify(0, from, from, labelClass), classify(0, to, to, labelClass), fraction);
}
