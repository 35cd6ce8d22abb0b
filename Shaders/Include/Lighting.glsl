// The sky, further lamps and translucency. vlm_kernel_soft.h and vlm_kernel_rich.h explain them, and
// do the same on the CPU.

uniform sampler3D skyField;
uniform sampler3D shadowField;
uniform sampler3D bleedField;
uniform vec4 cellFromPosition[3];
uniform float cellSide; // in unit distances
uniform float skyStrength;
uniform vec3 skyUp;
uniform vec3 skyMean;
uniform vec3 skyTilt;
uniform vec3 mapOffset;
uniform float translucency;
uniform vec2 silhouetteLook; // darkness and width
uniform vec4 lampPlaces[3];
uniform vec4 lampColors[3];
uniform vec4 lampCones[3];

vec4 fieldAt(sampler3D field, vec3 cells) { return textureLod(field, (cells + 0.5) / vec3(textureSize(field, 0)), 0.0); }

float nearnessToCut(Ray ray, float along) { return clamp(ray.face + FACE_DEPTH - along, 0.0, 1.0); }

vec3 turnedTo(vec3 side, vec3 normal) {
  return normal * inversesqrt(dot(normal, normal) + 1e-12) * (dot(normal, side) < 0.0 ? -1.0 : 1.0);
}

float densenessOf(float extinction) { return clamp((extinction * cellSide - 0.25) / 0.75, 0.0, 1.0); }

// The way out of the matter: along the normal, or in dense matter without one towards the eye.
vec3 outwardOf(Ray ray, vec3 normal, vec3 side, float along, float dense) {
  float onCut = nearnessToCut(ray, along);
  float trusted = min(length(normal) / TRUSTED_NORMAL, 1.0) * (1.0 - onCut);
  return trusted * turnedTo(side, normal) + dense * (1.0 - trusted) * mix(ray.toEye, turnedTo(ray.toEye, ray.faceNormal), onCut);
}

vec3 inCells(Ray ray, float along) {
  vec4 point = vec4(ray.origin + along * ray.direction, 1.0);
  return vec3(dot(cellFromPosition[0], point), dot(cellFromPosition[1], point), dot(cellFromPosition[2], point));
}

// The eye cannot tell which side of a surface is outside if it sees it edge-on. The sky can.
vec3 openSide(Ray ray, float along, vec3 outward) {
#if SKY_FIELD
  if (dot(outward, ray.toEye) < EDGE_ON && dot(outward, outward) > 0.9 &&
      dot(fieldAt(skyField, inCells(ray, along)).xyz - SKY_ZERO / 255.0, outward) < 0.0)
    return -outward;
#endif
  return outward;
}

vec3 skyAt(vec3 cells, vec3 outward) {
  vec4 sky = vec4(0.0, 0.0, 0.0, 1.0);
#if SKY_FIELD
  sky = fieldAt(skyField, cells);
  sky.xyz = (sky.xyz * 255.0 - SKY_ZERO) / SKY_UNIT;
#endif
  float facing = 2.0 * dot(sky.xyz, outward);
  float seen = clamp(facing + max(sky.w, facing), 0.0, 1.0);
  float height = clamp(dot((sky.xyz - 0.5 * facing * outward) / (sky.w + 0.01) + outward * (1.0 - seen / 3.0), skyUp), -1.0, 1.0);
  return mix(vec3(1.0), seen * (skyMean + skyTilt * height), skyStrength);
}

// `facing` is a unit normal, and the weight of shading.
void addLamps(Ray ray, vec3 position, vec3 cells, vec4 facing, float highlight, inout vec3 factor, inout vec3 shine) {
  vec3 unshadowed = vec3(1.0);
#if SHADOW_FIELD
  unshadowed = fieldAt(shadowField, cells).yzw;
#endif
  for (int i = 0; i < FURTHER_LAMPS; ++i) {
    vec3 toLamp = lampPlaces[i].w > 0.0 ? normalize(inGridFrame(lampPlaces[i].xyz - position)) : lampPlaces[i].xyz;
    float onAxis = max(dot(toLamp, lampCones[i].xyz), 1e-3);
    vec3 color = lampColors[i].rgb * mix(1.0, unshadowed[i], lampColors[i].w) *
                 withinCone((1.0 / (onAxis * onAxis) - 1.0) * lampCones[i].w);
    float cosine = dot(facing.xyz, toLamp);
    factor += color * settingDiffuse * mix(LAMP_ON_FOG, max(cosine, 0.0), facing.w);
    shine += color * highlight * clamp(8.0 * cosine, 0.0, 1.0) * highlightOf(facing.xyz, ray.toEye, toLamp);
  }
}

vec3 rolledOff(vec3 color, float opacity) {
#if ROLL_OFF
  float excess = max(max(max(color.r, color.g), color.b) / (opacity + 1e-20) - ROLL_OFF_KNEE, 0.0);
  color *= 1.0 - excess * excess / ((excess + 1.0 - ROLL_OFF_KNEE) * (excess + ROLL_OFF_KNEE));
#endif
  return color;
}

// `finish` is from finishOfStep. `middle` is the position of the step's middle, and `surface` is from surfaceOfStep.
vec3 shadeRichly(vec4 color, vec3 normal, vec4 surface, vec3 finish, Ray ray, float onFace, float along, vec3 middle, float unshadowed) {
  vec3 position = ray.origin + along * ray.direction;
  vec3 outward = surface.xyz;
  vec3 cells = inCells(ray, surface.w);
  float onCut = nearnessToCut(ray, along);
  float shaded = float(SHADE) * (1.0 - finish.x);
  vec3 lit = mix(vec3(1.0, 0.0, 1.0), mix(surfaceLight(normal, ray.toEye, towardsLight(position)), vec3(onFace, 0.0, 1.0), onCut), shaded);
  float ambient = settingAmbient * mix(lit.z, 1.0, skyStrength);
  vec3 first = patternedLight(middle);
  vec3 factor = ambient * skyAt(cells + SURFACE_OFFSET * outward, outward) + first * (lit.x - ambient) * unshadowed;
  vec3 shine = first * lit.y * finish.y * unshadowed;
  vec4 facing = mix(vec4(turnedTo(ray.toEye, normal), min(length(normal), 1.0)), vec4(turnedTo(ray.toEye, ray.faceNormal), 1.0), onCut);
  facing.w *= shaded;
#if BLEED_FIELD
  float reached = unshadowed * mix(1.0, max(dot(facing.xyz, towardsLight(ray.origin + ray.start * ray.direction)), 0.0), facing.w);
  factor += first * fieldAt(bleedField, cells).rgb * translucency * (1.0 - reached);
#endif
  addLamps(ray, middle, cells + SURFACE_OFFSET * outward, facing, finish.y * facing.w * (1.0 - onCut), factor, shine);
  return rolledOff(color.rgb * (factor + finish.z) + color.a * shine, color.a);
}
