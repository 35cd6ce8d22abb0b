// The eye pass of four slices, each lit by its own channel of the light buffer.
// Parts: Ray Volume Classify Effects Shade Slice

uniform sampler2D lightBuffer;
uniform vec4 lightProject[4]; // onto the light buffer's unit square
uniform float shadowStrength;
// 1 for the rays that meet the slices front to back, -1 for the others. They blend differently.
uniform float order;

vec4 transmittedAt(vec3 position) {
  vec4 point = vec4(position, 1.0);
  float w = dot(lightProject[3], point);
  vec2 at = vec2(dot(lightProject[0], point), dot(lightProject[1], point)) / max(w, 1e-9);
  bool inside = w > 0.0 && at == clamp(at, 0.0, 1.0);
  return inside ? textureLod(lightBuffer, at, 0.0) : vec4(1.0);
}

void main() {
  float onFace;
  Ray ray = tabledRay(gl_FragCoord.xy, onFace);
  vec2 ends = crossings(ray, slice + jitterAt(gl_FragCoord.xy) + vec2(-1.0, 3.0));
  if (order * slicesPerDistance(ray) < 0.0 || ray.end <= ray.start)
    discard;
  ends = order > 0.0 ? ends : ends.yx;

  float along = clamp(ends.x, ray.start, ray.end);
  vec3 levels = sampleAt(ray.origin + along * ray.direction).levels;
  vec4 total = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    float next = clamp(mix(ends.x, ends.y, QUARTERS[i]), ray.start, ray.end);
    vec3 position = ray.origin + next * ray.direction;
    Sample here = sampleAt(position);
    float covered = (next - along) * ray.unitDistances;
    float shaded;
    vec4 color = overLength(mediumOf(levels, here.levels, position, covered, shaded), covered);
    vec4 transmitted = transmittedAt(ray.origin + 0.5 * (along + next) * ray.direction);
    float unshadowed = mix(1.0, order > 0.0 ? transmitted[i] : transmitted[3 - i], shadowStrength);
    total += (1.0 - total.a) * shade(color, here.normal * shaded, ray, onFace, next, unshadowed);
    along = next;
    levels = here.levels;
  }
  gl_FragData[0] = total;
}
