// Projects the greatest, least or mean level of the first axis along each ray. vlm_kernel_project.h
// explains the method, and does the same on the CPU.
// Parts: Common Ray Volume Classify Effects Labels Skip

uniform float samplesPerPlane;

float presenceAt(vec3 position) {
  float presence = 1.0;
#if TRAVERSALS && CLEAR_CONTEXT
  presence = 0.0;
  for (uint waiting = windowsAt(position); waiting != 0u; waiting &= waiting - 1u)
    presence = max(presence, windowWeight(firstWindow(waiting), position));
#endif
#if FOCUS
  presence *= focusAt(position);
#endif
#if DATA_COLOR
  presence *= textureLod(colorVolume, textureCoordinates(position), 0.0).a;
#endif
#if LABEL_SURFACES
  presence *= sign(lookOfLabel(labelAt(position).w).a);
#endif
  return presence * existsAt(position);
}

float scoreOf(float level, float presence) {
  return presence > 0.0 && level >= 0.0 ? presence * (MINIMUM > 0 ? 1.0 - level : level) : -1.0;
}

// Tries the nearest plane of every axis. `best` holds a score, and where it was found.
vec2 sharpened(Ray ray, vec2 best) {
#if !(HAS_GAPS || TRAVERSALS || CLIPS_BONES || FOCUS || DATA_COLOR || LABEL_SURFACES || LABEL_TINT || NEAREST)
  vec3 position = ray.origin + best.y * ray.direction;
  vec3 offsets = mix((floor(position + 0.5) - position) / ray.direction, vec3(0.0), lessThan(abs(ray.direction), vec3(1e-9)));
  vec3 along = clamp(best.y + clamp(offsets, -1.0, 1.0), ray.start, ray.end);
  for (int axis = 0; axis < 3; ++axis, along = along.yzx) {
    float score = scoreOf(levelsAt(ray.origin + along.x * ray.direction).x, 1.0);
    best = score > best.x ? vec2(score, along.x) : best;
  }
#endif
  return best;
}

vec4 colorOf(vec3 levels, vec3 position) {
  float labelClass = labelClassAt(position);
  vec4 medium = classify(0, levels, levels, labelClass);
#if TRAVERSALS
  float kept = 1.0;
#if CUT_AWAY
  kept = keptByCutAway(position);
#endif
  float shaded;
  medium = traverse(medium * kept, levels, levels, position, 1.0, labelClass, kept, shaded);
#endif
  float unused;
  return overLength(withLabels(withEffects(medium, position), position, vec3(0.0), unused), 1.0);
}

void main() {
  Ray limited = pixelRay(gl_FragCoord.xy);
  bool peeling = pickStart != vec4(0.0);
  Ray ray = limited;
  if (peeling)
    ray = unlimitedRay(gl_FragCoord.xy);
  vec2 bounds = texelFetch(rayBounds, ivec2(gl_FragCoord.xy) / TILE, 0).xy * ray.perDepth - ray.skipped;
  vec2 axis = abs(ray.direction.y) > abs(ray.direction.x) ? vec2(ray.origin.y, ray.direction.y) : vec2(ray.origin.x, ray.direction.x);
  axis = abs(ray.direction.z) > abs(axis.y) ? vec2(ray.origin.z, ray.direction.z) : axis;
  float stride = 1.0 / (abs(axis.y) * samplesPerPlane);
  float offset = fract(-fract(axis.x) * sign(axis.y) * samplesPerPlane);
  float stop = min(ray.end, bounds.y);

  float k = floor(max(ray.start, bounds.x) / stride - offset) + offset;
  bool going = max(ray.start, bounds.x) < stop && stop < LAST_STEP * stride;
  vec2 best = vec2(-1.0, 0.0);
  vec4 integral = vec4(0.0); // of the levels, and of 1
  vec4 last = vec4(0.0);     // the last sample's levels and place
  bool primed = false;
  while (going) {
    float probe = nextOccupied(ray, k, stride, stop, best.x);
    if (probe == NEVER)
      break;
    primed = primed && probe < k + 0.5;
    k = primed ? k : probe - 1.0;
    for (int i = 0; i < 4; ++i, k += 1.0) {
      float along = clamp(k * stride, ray.start, ray.end);
      vec3 position = ray.origin + along * ray.direction;
      vec4 here = vec4(levelsAt(position), along);
      float presence = presenceAt(position);
      float score = scoreOf(here.x, presence);
      best = score > best.x ? vec2(score, along) : best;
#if AVERAGE
      here.x = max(here.x, 0.0);
      integral += vec4(0.5 * (last.xyz + here.xyz), 1.0) * (primed ? (along - last.w) * presence : 0.0);
#endif
      last = here;
      primed = true;
    }
    going = last.w < stop;
  }

  bool found = best.x >= 0.0;
#if AVERAGE
  vec3 levels = integral.xyz / max(SKIPS_ZEROS > 0 ? ray.end - ray.start : integral.w, 1e-20);
#else
  best = sharpened(ray, best);
  vec3 levels = levelsAt(ray.origin + best.y * ray.direction);
#endif
  found = found && (!peeling || (best.y >= limited.start && best.y < limited.blocked));
  gl_FragData[0] = found ? colorOf(clamp(levels, 0.0, 1.0), ray.origin + best.y * ray.direction) : vec4(0.0);
}
