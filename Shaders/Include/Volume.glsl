// Samples the packed volume and its distance map, at positions in voxels. See vlm_packed.h.

uniform sampler3D levelVolume;  // the first two axes
uniform sampler3D normalVolume; // normal x, normal y, the third axis, normal z
uniform sampler3D validVolume;
uniform usampler3D distanceMap;
uniform vec3 volumeSize;

vec3 textureCoordinates(vec3 position) { return (position + 0.5) / volumeSize; }

// Returns the level on each axis, from 0 to 1.
vec3 levelsAt(vec3 position) {
  vec3 at = textureCoordinates(position);
#if THIRD_AXIS
  return vec3(textureLod(levelVolume, at, 0.0).xy, textureLod(normalVolume, at, 0.0).z);
#else
  return vec3(textureLod(levelVolume, at, 0.0).xy, 0.0);
#endif
}

vec3 normalAt(vec3 position) {
  return (textureLod(normalVolume, textureCoordinates(position), 0.0).xyw * 255.0 - 128.0) / 127.0;
}

float validAt(vec3 position) {
#if HAS_GAPS
  return textureLod(validVolume, textureCoordinates(position), 0.0).x;
#else
  return 1.0;
#endif
}

// How far along `direction` space is surely empty; negative in an occupied brick.
float emptyRun(vec3 position, vec3 direction) {
  vec3 brick = floor(clamp(position, vec3(0.0), volumeSize - 1.0) / BRICK);
  float bricks = float(texelFetch(distanceMap, ivec3(brick), 0).x);
  vec3 fromCentre = (position - (brick + 0.5) * BRICK) * sign(direction);
  vec3 run = ((bricks - 0.5) * BRICK - fromCentre) / max(abs(direction), 1e-9);
  return bricks > 0.0 ? max(min(min(run.x, run.y), run.z), 0.0) : -1.0;
}
