// Marks in the depth buffer which pixels have work in the coming slab. The slices' early depth test
// then rejects those that are finished or in empty space.
// Parts: Common Ray Volume Slice

uniform vec2 slab;  // its first and last slice
uniform float lag;  // how far before them it samples
uniform sampler2D progress;
uniform vec4 pick;
uniform float finishedAt;

void main() {
  float blockedAt;
  Ray ray = tabledRay(gl_FragCoord.xy, blockedAt);
  vec2 along = crossings(ray, slab);
  along = withinRay(ray, vec2(min(along.x, along.y) - lag, max(along.x, along.y)));
  bool occupied = false;
  float at = along.x;
  // A ray that runs along the slab may need many leaps. After these it counts as occupied.
  for (int leapsLeft = 256; at < along.y && !occupied; --leapsLeft) {
    float run = emptyRun(ray.origin + at * ray.direction, ray.direction, false);
    occupied = run < 0.0 || leapsLeft == 0;
    at += run + 0.05;
  }
  bool finished = dot(texelFetch(progress, ivec2(gl_FragCoord.xy), 0), pick) >= finishedAt;
  // A light ray that has hit geometry still has work to do: its light must be set to zero.
  bool blocked = lag > 0.0 && crossings(ray, slab).y > blockedAt;
  gl_FragDepth = (occupied || blocked) && !finished ? 1.0 : 0.0;
  gl_FragData[0] = vec4(0.0);
}
