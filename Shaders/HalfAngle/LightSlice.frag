// The light pass of four slices, which writes the fraction of light left at each. Blending
// multiplies all four by the light left after the previous draw. Dense matter is sampled nearer the
// light; see VLM_SHADOW_LAG.
// Parts: Common Ray Volume Classify Effects Labels Refine Steps Slice

// The optical depth of the four steps, and the fraction of each that is dense matter.
vec4 matterIn(Ray ray, vec2 ends, out vec4 denseFraction) {
  Steps steps = stepsBetween(ray, ends);
  vec4 matter = extinctionsOf(ray, steps);
  denseFraction = clamp((matter * (1.0 + EDGE_BOOST * steps.change) - THIN_MATTER) / (DENSE_MATTER - THIN_MATTER), 0.0, 1.0);
  return matter * steps.lengths;
}

void main() {
  float blocked;
  Ray ray = tabledRay(gl_FragCoord.xy, blocked);
  vec2 ends = crossings(ray, slice + vec2(-1.0, 3.0));
  if (ends.y < ends.x)
    discard;
  ray.end = max(ray.end, ray.start);
  vec4 denseFraction;
  vec4 depth = matterIn(ray, ends, denseFraction);
#if HAS_DENSE_MATTER
  depth *= 1.0 - denseFraction;
  vec4 earlier = matterIn(ray, ends - SHADOW_LAG, denseFraction);
  depth += earlier * denseFraction;
#endif
  depth.yzw += depth.xyz;
  depth.zw += depth.xy;
  vec4 reached = mix(ends.xxxx, ends.yyyy, QUARTERS);
  gl_FragData[0] = exp(-depth) * step(reached, vec4(blocked));
}
