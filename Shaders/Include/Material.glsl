// A step's own look: its features' material, and silhouettes. vlm_kernel_material.h explains them,
// and does the same on the CPU.

#if RICH_LIGHT
float unshadowedAt(vec3 position, vec4 pick); // see LitSteps.glsl

uniform float toMaterials[TABLES]; // from a table's entry to that of its materials

vec4 materialBetween(vec3 from, vec3 to, vec3 position) {
  float labelClass = labelClassAt(position);
  vec4 sum = meanInTable(0, toMaterials[0], from, to, labelClass);
#if TRAVERSALS
  for (uint waiting = windowsAt(position); waiting != 0u; waiting &= waiting - 1u) {
    int i = firstWindow(waiting);
    sum = mix(sum, meanInTable(i + 1, toMaterials[i + 1], from, to, labelClass), windowWeight(i, position));
  }
#endif
  return sum;
}

// How much of the step is unshaded, the factor on its highlight, and its glow.
vec3 finishOfStep(vec3 start, vec3 end) {
#if MATERIALS
  vec3 to = levelsAt(end);
  vec3 from = NEAREST > 0 ? to : levelsAt(start);
  vec4 sum = materialBetween(from, to, end);
  if (sum.a <= 0.0)
    sum = materialBetween(vec3(min(from.x, to.x) - MATERIAL_WIDENING, from.yz), vec3(max(from.x, to.x) + MATERIAL_WIDENING, to.yz), end);
  if (sum.a > 0.0)
    return sum.rgb / sum.a * vec3(1.0, MOST_FINISH, MOST_FINISH);
#endif
  return vec3(0.0, 1.0, 0.0);
}

vec3 surfaceNormalAt(vec3 position) {
#if LABEL_SURFACES
  return labelAt(position).xyz * normalScale;
#else
  return normalAt(position) * normalScale;
#endif
}

// The factor on the step's colour.
float silhouetteAt(Ray ray, vec3 normal, float along) {
#if SILHOUETTES
  vec3 before = surfaceNormalAt(ray.origin + (along - CURVATURE_STEP) * ray.direction);
  float facing = dot(normal, ray.toEye) * inversesqrt(dot(normal, normal) + 1e-12);
  float turn = dot(before, ray.toEye) * inversesqrt(dot(before, before) + 1e-12) - facing;
  float bend = min(abs(turn) * silhouetteLook.y / CURVATURE_STEP, 1.0);
  float limit = clamp(sqrt(bend * (2.0 - bend)) * 1.25, 1e-3, WIDEST_SILHOUETTE);
  float surface = min(length(normal) / TRUSTED_NORMAL, 1.0) * (1.0 - nearnessToCut(ray, along));
  return 1.0 - silhouetteLook.x * surface * smoothstep(0.0, 0.4, 1.0 - abs(facing) / limit);
#else
  return 1.0;
#endif
}

// Weighted sums of the way out and the distance along the ray, and of denseness and 1. See vlm_kernel_surface.h.
vec4 surfaceSums = vec4(0.0);
vec2 surfaceWeights = vec2(0.0);
float surfaceEnd = 0.0;

// The way out of the matter, and the distance along the ray at which soft light is read.
vec4 surfaceOfStep(Ray ray, vec3 normal, float along, float covered, float extinction) {
  float dense = densenessOf(extinction);
  float opacity = overLength(vec4(extinction), covered * ray.unitDistances).a;
  float recalled = abs(along - covered - surfaceEnd) < 0.01 ? 1.0 : 0.0;
  vec3 side = recalled * (surfaceSums.xyz * dense + ray.toEye * surfaceWeights.y * (1.0 - dense)) + ray.toEye * 1e-20;
  vec4 sums = recalled * surfaceSums + opacity * vec4(outwardOf(ray, normal, side, along, dense), along - 0.5 * covered);
  vec2 weights = recalled * surfaceWeights + opacity * vec2(dense, 1.0);
  float kept = min(dense / max(1.0 - opacity, 1e-3), 1e3 / max(weights.y, 1e-3));
  surfaceSums = sums * kept;
  surfaceWeights = weights * kept;
  surfaceEnd = along;
  sums /= max(weights.y, 1e-30);
  return vec4(sums.xyz * mix(1.0, inversesqrt(dot(sums.xyz, sums.xyz) + 1e-6), weights.x / max(weights.y, 1e-30)), sums.w);
}

vec4 richlyLitStep(Ray ray, float onFace, Steps steps, vec4 pick, vec4 color) {
  float along = dot(steps.reached, pick);
  float covered = dot(steps.lengths, pick);
  vec3 end = ray.origin + along * ray.direction;
  vec3 back = -covered * ray.direction;
  vec3 normal = surfaceNormalAt(end + dot(steps.labelPoints, pick) * back);
  vec4 surface = surfaceOfStep(ray, normal, along, covered, (steps.media * pick).a);
  surface.xyz = openSide(ray, surface.w, surface.xyz);
  float unshadowed = unshadowedAt(end + 0.5 * back + surface.xyz * mapOffset, pick);
  normal *= dot(steps.shaded, pick);
  vec3 lit = shadeRichly(color, normal, surface, finishOfStep(end + back, end), ray, onFace, along, end + 0.5 * back, unshadowed);
  return vec4(lit * silhouetteAt(ray, normal, along), color.a);
}
#endif
