// Front-to-back ray casting with empty-space skipping. vlm_kernel_eye.h does the same on the CPU.
// Parts: Ray Volume Classify Effects Shade Refine Steps LitSteps

uniform sampler2D rayBounds;

#if LIGHT_MAP
// A parallel run takes its shadows from a light map. See vlm_light_map.h.
uniform sampler3D lightMap;
uniform vec4 mapProject[4];
uniform float shadowStrength;

float unshadowedAt(vec3 position, vec4 pick) {
  vec4 point = vec4(position, 1.0);
  float w = dot(mapProject[3], point);
  vec2 column = vec2(dot(mapProject[0], point), dot(mapProject[1], point)) / max(w, 1e-9);
  vec3 at = vec3(w > 0.0 ? dot(mapProject[2], point) : 0.0, column);
  float root = textureLod(lightMap, (at + 0.5) / vec3(textureSize(lightMap, 0)), 0.0).x;
  return mix(1.0, root * root, shadowStrength);
}
#else
float unshadowedAt(vec3 position, vec4 pick) { return 1.0; }
#endif

void main() {
  Ray ray = pixelRay(gl_FragCoord.xy);
  float onFace = faceLight(ray);
  vec2 bounds = texelFetch(rayBounds, ivec2(gl_FragCoord.xy) / TILE, 0).xy * ray.perDepth - ray.skipped;
  float stride = rayStep(ray);
  float jitter = jitterAt(gl_FragCoord.xy);
#if DIVIDED
  vec2 own = (floor(betweenSeams(ray) / stride - jitter + SEAM_ROUNDING) + jitter) * stride;
  ray.start = max(ray.start, own.x);
  ray.end = min(ray.end, own.y);
#endif
  float stop = min(ray.end, bounds.y);

  // Sample k lies at k * stride, clamped to the ray; `k` is the last one taken.
  float k = floor(max(ray.start, bounds.x) / stride - jitter) + jitter;
  bool primed = false;
  bool going = max(ray.start, bounds.x) < stop && stop < LAST_STEP * stride;
  Trail last = Trail(0.0, vec3(0.0), 0.0, 0.0);
  vec4 total = vec4(0.0);
  while (going) {
    float probe = k;
    while (going) {
      float at = clamp(probe * stride, ray.start, ray.end);
      float run = emptyRun(ray.origin + at * ray.direction, ray.direction, false);
      if (run < 0.0)
        break;
      going = at + run < stop;
      probe += max(ceil((at + run) / stride - probe), 1.0);
    }
    if (!going)
      break;
    if (probe > k + 1.5) {
      k = probe - 1.0;
      primed = false;
    }
    // After a jump, the first sample only gives the next step its starting point.
    k -= primed ? 0.0 : 1.0;
    vec4 reached = clamp((k + vec4(1, 2, 3, 4)) * stride, ray.start, ray.end);
    last.along = primed ? last.along : reached.x;
    addBehind(ray, onFace, takeSteps(ray, reached, last), total);
    k += 4.0;
    primed = true;
    going = last.along < stop && total.a < OPAQUE;
  }
  gl_FragData[0] = total;
}
