// Takes shadows from a light map, where half-angle slices cannot give them. See vlm_light_map.h.

#if LIGHT_MAP
uniform sampler3D lightMap;
uniform vec4 mapProject[4];
uniform float shadowStrength;

float unshadowedInMap(vec3 position) {
  vec4 point = vec4(position, 1.0);
  float w = dot(mapProject[3], point);
  vec2 column = vec2(dot(mapProject[0], point), dot(mapProject[1], point)) / max(w, 1e-9);
  vec3 at = vec3(w > 0.0 ? dot(mapProject[2], point) : 0.0, column);
  float root = textureLod(lightMap, (at + 0.5) / vec3(textureSize(lightMap, 0)), 0.0).x;
  return mix(1.0, root * root, shadowStrength);
}
#else
float unshadowedInMap(vec3 position) { return 1.0; }
#endif
