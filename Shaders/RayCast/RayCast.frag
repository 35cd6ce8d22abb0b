// Front-to-back ray casting with empty-space skipping. vlm_kernel_eye.h does the same on the CPU.
// Parts: Common Ray Volume Classify Effects Labels Shade Lighting Material Refine Steps LightMap LitSteps Skip

float unshadowedAt(vec3 position, vec4 pick) { return unshadowedInMap(position); }

void main() {
  Ray ray = pixelRay(gl_FragCoord.xy);
  float onFace = faceLight(ray);
  vec2 bounds = texelFetch(rayBounds, ivec2(gl_FragCoord.xy) / TILE, 0).xy * ray.perDepth - ray.skipped;
  float stride = rayStep(ray);
  float jitter = jitterAt(gl_FragCoord.xy);
  keepBetweenSeams(stride, jitter, ray);
  float stop = min(ray.end, bounds.y);

  // Sample k lies at k * stride, clamped to the ray; `k` is the last one taken.
  float k = floor(max(ray.start, bounds.x) / stride - jitter) + jitter;
  bool primed = false;
  bool going = max(ray.start, bounds.x) < stop && stop < LAST_STEP * stride;
  Trail last = Trail(0.0, vec3(0.0), 0.0, 0.0);
  vec4 total = vec4(0.0);
  while (going) {
    float probe = nextOccupied(ray, k, stride, stop, 0.0);
    if (probe == NEVER)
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
  gl_FragData[0] = dithered(total, gl_FragCoord.xy);
}
