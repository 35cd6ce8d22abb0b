// Takes four steps along a ray at once.

// A column of `starts` or `ends` holds a step's levels there. That of `ends` also has its label class.
void addMissedPeaks(Ray ray, Trail last, mat4x3 starts, mat4 ends, inout Steps steps) {
  vec4 levels = transpose(starts)[0];
  vec4 rises = transpose(ends)[0] - levels;
  vec4 risesBefore = vec4(last.rise, rises.xyz);
  vec4 spansBefore = vec4(last.span, steps.lengths.xyz);
  bvec4 turns = turnsAt(levels, risesBefore, rises, min(spansBefore, steps.lengths));
  for (int waiting = setOf(turns); waiting != 0; waiting &= waiting - 1) {
    vec4 pick = firstOf(waiting);
    Trail before = Trail(dot(steps.reached - steps.lengths, pick), starts * pick, dot(risesBefore, pick), dot(spansBefore, pick));
    vec4 end = ends * pick;
    vec4 medium = steps.media * pick;
    vec4 mended = medium + missedPeak(ray, before, dot(steps.lengths, pick), end.xyz, end.w);
    steps.media += outerProduct(clamp(mended, 0.0, max(mended.a, 0.0)) - medium, pick);
  }
}

void applyTraversals(Ray ray, mat4x3 starts, mat4 ends, inout Steps steps) {
  vec4 kept = vec4(1.0);
  bvec4 reachedByWindow = bvec4(false);
  vec4 reached = steps.reached;
  for (int i = 0; i < 4; ++i) {
    vec3 position = ray.origin + reached.x * ray.direction;
    reachedByWindow = bvec4(reachedByWindow.yzw, windowsAt(position) != 0u);
#if CUT_AWAY
    kept = vec4(kept.yzw, keptByCutAway(position));
#endif
    reached = reached.yzwx;
  }
  steps.media = matrixCompMult(steps.media, outerProduct(vec4(1.0), kept));
  for (int waiting = setOf(reachedByWindow); waiting != 0; waiting &= waiting - 1) {
    vec4 pick = firstOf(waiting);
    vec4 end = ends * pick;
    float shaded;
    vec4 medium = traverse(steps.media * pick, starts * pick, end.xyz, ray.origin + dot(reached, pick) * ray.direction,
                           dot(steps.lengths, pick) * ray.unitDistances, end.w, dot(kept, pick), shaded);
    steps.media = matrixCompMult(steps.media, outerProduct(vec4(1.0), 1.0 - pick)) + outerProduct(medium, pick);
    steps.shaded = mix(steps.shaded, vec4(shaded), pick);
  }
}

void applyLabels(Ray ray, inout Steps steps) {
  for (int waiting = setOf(greaterThan(transpose(steps.media)[3] * steps.lengths, vec4(0.0))); waiting != 0; waiting &= waiting - 1) {
    vec4 pick = firstOf(waiting);
    float point;
    vec4 medium = withLabels(steps.media * pick, ray.origin + dot(steps.reached, pick) * ray.direction,
                             -dot(steps.lengths, pick) * ray.direction, point);
    steps.media = matrixCompMult(steps.media, outerProduct(vec4(1.0), 1.0 - pick)) + outerProduct(medium, pick);
    steps.labelPoints += point * pick;
  }
}

// The first step starts at `last`, which moves on to the end of the fourth.
Steps takeSteps(Ray ray, vec4 reached, inout Trail last) {
  Steps steps = Steps(reached, reached - vec4(last.along, reached.xyz), mat4(0.0), vec4(1.0), vec4(0.0), vec4(0.0));
  // Results are shifted into the vectors, because indexing is slow if a loop is not unrolled.
  mat4 ends = mat4(vec4(0.0), vec4(0.0), vec4(0.0), vec4(last.levels, 0.0));
  vec4 lengths = steps.lengths;
  for (int i = 0; i < 4; ++i) {
    vec3 position = ray.origin + reached.x * ray.direction;
    vec4 end = vec4(levelsAt(position), labelClassAt(position));
#if NEAREST
    vec4 medium = mediumOfCubes(ray, ends[3].xyz, end.xyz, position, lengths.x, end.w);
#else
    vec4 medium = classify(0, ends[3].xyz, end.xyz, end.w);
#endif
    steps.media = mat4(steps.media[1], steps.media[2], steps.media[3], medium);
    ends = mat4(ends[1], ends[2], ends[3], end);
    reached = reached.yzwx;
    lengths = lengths.yzwx;
  }
  mat4x3 starts = mat4x3(last.levels, ends[0].xyz, ends[1].xyz, ends[2].xyz);
  steps.change = abs(transpose(ends)[0] - transpose(starts)[0]);
#if FIND_PEAKS
  addMissedPeaks(ray, last, starts, ends, steps);
#endif
  last = Trail(reached.w, ends[3].xyz, ends[3].x - ends[2].x, lengths.w);
#if TRAVERSALS
  applyTraversals(ray, starts, ends, steps);
#endif
#if HAS_GAPS || CLIPS_BONES || FOCUS || DATA_COLOR
  for (int i = 0; i < 4; ++i) {
    vec4 medium = withEffects(steps.media[0], ray.origin + reached.x * ray.direction);
    steps.media = mat4(steps.media[1], steps.media[2], steps.media[3], medium);
    reached = reached.yzwx;
  }
#endif
#if LABEL_SURFACES || LABEL_TINT
  applyLabels(ray, steps);
#endif
  return steps;
}

// The extinction of each step, per voxel of length.
vec4 extinctionsOf(Ray ray, Steps steps) { return transpose(steps.media)[3] * ray.unitDistances; }

const vec4 QUARTERS = vec4(0.25, 0.5, 0.75, 1.0);

// Takes four equal steps between `ends`, clamped to the ray.
Steps stepsBetween(Ray ray, vec2 ends) {
  float from = clamp(ends.x, ray.start, ray.end);
  Trail last = Trail(from, levelsAt(ray.origin + from * ray.direction), 0.0, 0.0);
#if FIND_PEAKS
  last.span = from - clamp(mix(ends.x, ends.y, -0.25), ray.start, ray.end);
  last.rise = last.levels.x - levelsAt(ray.origin + (from - last.span) * ray.direction).x;
#endif
  return takeSteps(ray, clamp(mix(ends.xxxx, ends.yyyy, QUARTERS), ray.start, ray.end), last);
}
