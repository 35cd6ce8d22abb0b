// Samples the packed volume and its distance map, at positions in voxels. See vlm_packed.h.

uniform sampler3D levelVolume;  // the first two axes
uniform sampler3D normalVolume; // normal x, normal y, the third axis, normal z
uniform sampler3D validVolume;
uniform usampler3D distanceMap;
uniform vec3 volumeSize;
uniform vec3 perTexel;
// If PAGED, the three volumes are atlases of pages. See vlm_pages.h.
uniform usampler3D pageTable; // a page's slot, and 1 if it has one
uniform vec2 pageLayout;      // its side and its margin, in texels

vec3 withinVolume(vec3 position) {
#if NEAREST
  position = floor(position + 0.5);
#endif
  return clamp(position, vec3(0.0), volumeSize - 1.0);
}

// For a texture with a texel for each voxel.
vec3 textureCoordinates(vec3 position) { return (withinVolume(position) + 0.5) / volumeSize; }

// Where a position lies in the volumes, in texels. w is 0 if its page is absent.
vec4 inTexels(vec3 position) {
  position = withinVolume(position);
#if PAGED
  vec3 page = floor(position / PAGE);
  vec4 slot = vec4(texelFetch(pageTable, ivec3(page), 0));
  return vec4(position - page * PAGE + slot.xyz * pageLayout.x + pageLayout.y, slot.w);
#else
  return vec4(position, 1.0);
#endif
}

vec4 interpolated(sampler3D volume, vec3 at) {
#if NEAREST
  return texelFetch(volume, ivec3(at + 0.5), 0);
#elif CUBIC
  // A B-spline from eight linear samples, each of which weighs a pair of voxels along every axis
  // (Sigg and Hadwiger 2005).
  vec3 first = floor(at);
  vec3 t = at - first;
  vec3 s = 1.0 - t;
  vec3 second = 2.0 / 3.0 - t * t * (1.0 - 0.5 * t);
  vec3 near = s * s * s / 6.0 + second;
  vec3 low = (first - 0.5 + second / near) * perTexel;
  vec3 high = (first + 1.5 + t * t * t / (6.0 * (1.0 - near))) * perTexel;
  vec4 sum = vec4(0.0);
  for (int corner = 0; corner < 8; ++corner) {
    bvec3 far = notEqual(ivec3(corner) & ivec3(1, 2, 4), ivec3(0));
    vec3 weights = mix(near, 1.0 - near, far);
    sum += weights.x * weights.y * weights.z * textureLod(volume, mix(low, high, far), 0.0);
  }
  return sum;
#else
  return textureLod(volume, (at + 0.5) * perTexel, 0.0);
#endif
}

// Returns the level on each axis, from 0 to 1. The first is -1 where the page is absent.
vec3 levelsAt(vec3 position) {
  vec4 at = inTexels(position);
  vec3 levels = vec3(interpolated(levelVolume, at.xyz).xy, 0.0);
#if THIRD_AXIS
  levels.z = interpolated(normalVolume, at.xyz).z;
#endif
#if PAGED
  levels = at.w > 0.0 ? levels : vec3(-1.0, 0.0, 0.0);
#endif
  return levels;
}

vec3 normalAt(vec3 position) {
  return (interpolated(normalVolume, inTexels(position).xyz).xyw * 255.0 - 128.0) / 127.0;
}

float validAt(vec3 position) {
#if HAS_GAPS
  return texelFetch(validVolume, ivec3(inTexels(position).xyz + 0.5), 0).x;
#else
  return 1.0;
#endif
}

ivec3 brickAt(vec3 position) { return ivec3(clamp(position, vec3(0.0), volumeSize - 1.0) / BRICK); }

// How far along `direction` space is surely empty; negative in an occupied brick. `ignored` makes
// this brick count as empty.
float emptyRun(vec3 position, vec3 direction, bool ignored) {
  vec3 brick = vec3(brickAt(position));
  float bricks = max(float(texelFetch(distanceMap, ivec3(brick), 0).x), float(ignored));
  vec3 fromCentre = (position - (brick + 0.5) * BRICK) * sign(direction);
  vec3 run = ((bricks - 0.5) * BRICK - fromCentre) / max(abs(direction), 1e-9);
  return bricks > 0.0 ? max(min(min(run.x, run.y), run.z), 0.0) : -1.0;
}
