// The eye pass of four slices, each lit by its own channel of the light buffer.
// Parts: Common Ray Volume Classify Effects Labels Shade Lighting Material Refine Steps LitSteps Slice

uniform sampler2D lightBuffer;
uniform vec4 lightProject[4]; // onto the light buffer's unit square
uniform float shadowStrength;
// 1 for the rays that meet the slices front to back, -1 for the others. They blend differently.
uniform float order;

float unshadowedAt(vec3 position, vec4 pick) {
  vec4 point = vec4(position, 1.0);
  float w = dot(lightProject[3], point);
  vec2 at = vec2(dot(lightProject[0], point), dot(lightProject[1], point)) / max(w, 1e-9);
  bool inside = w > 0.0 && at == clamp(at, 0.0, 1.0);
  float transmitted = dot(textureLod(lightBuffer, at, 0.0), order > 0.0 ? pick : pick.wzyx);
  return inside ? mix(1.0, transmitted, shadowStrength) : 1.0;
}

void main() {
  float onFace;
  Ray ray = tabledRay(gl_FragCoord.xy, onFace);
  vec2 ends = crossings(ray, slice + jitterAt(gl_FragCoord.xy) + vec2(-1.0, 3.0));
  if (order * slicesPerDistance(ray) < 0.0 || ray.end <= ray.start)
    discard;
  vec4 total = vec4(0.0);
  addBehind(ray, onFace, stepsBetween(ray, order > 0.0 ? ends : ends.yx), total);
  gl_FragData[0] = total;
}
