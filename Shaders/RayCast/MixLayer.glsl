// One layer's way along the ray. See Mix.frag.
// Parts: Volume Classify Effects Labels Material Refine Steps LitSteps Skip

float nextPlace; // of its next sample; -NEVER while it is under way
float layerStop = 0.0;
Trail layerTrail;

float unshadowedAt(vec3 position, vec4 pick) { return unshadowedInMap(position); }

void findNextSample(float k, bool primed) {
  float probe = nextOccupied(sharedRay, k, ownStride, layerStop, 0.0);
  bool jumped = probe > k + 1.5;
  nextPlace = probe == NEVER ? NEVER : primed && !jumped ? -NEVER : (jumped ? probe - 1.0 : k) * ownStep - fromPlace.y;
}

void beginLayer(vec2 places) {
  vec2 bounds = (places + fromPlace.y) * fromPlace.x;
  float start = max(sharedRay.start, bounds.x);
  float jitter = jitterAt(gl_FragCoord.xy);
  layerStop = min(sharedRay.end, bounds.y);
  layerTrail = Trail(0.0, vec3(0.0), 0.0, 0.0);
  nextPlace = NEVER;
  if (start < layerStop && layerStop < LAST_STEP * ownStride)
    findNextSample(floor(start / ownStride - jitter) + jitter, false);
}

// If the layer lies ahead, a run may be as long as the way to it.
float longestStepFrom(float place) { return max(ownStep, 0.25 * (nextPlace - place)); }

// Adds the layer's lit colour and optical depth to each of the four steps that follow `place`.
void runLayer(float place, float stepSize, inout mat4 mixed) {
  float end = place + 4.0 * stepSize;
  if (nextPlace >= end + 0.99 * ownStep)
    return;
  vec4 reached = clamp((place + fromPlace.y + vec4(1, 2, 3, 4) * stepSize) * fromPlace.x, sharedRay.start, sharedRay.end);
  layerTrail.along = nextPlace == -NEVER ? layerTrail.along : reached.x;
  Steps steps = takeSteps(sharedRay, reached, layerTrail);
  for (int waiting = visibleSteps(sharedRay, steps); waiting != 0; waiting &= waiting - 1) {
    vec4 pick = firstOf(waiting);
    vec4 color = steps.media * pick * (dot(steps.lengths, pick) * sharedRay.unitDistances);
    mixed += outerProduct(litStep(sharedRay, sharedFaceLight, steps, pick, color), pick);
  }
  nextPlace = NEVER;
  if (reached.w < layerStop)
    findNextSample((end + fromPlace.y) / ownStep, true);
}
