// Blinn-Phong shading, faded out where the gradient is weak (Kniss et al. 2002, section 5.4).

uniform vec3 toLight;
uniform vec3 lightPosition;
uniform vec3 lightColor;
uniform vec4 patternProject[4];
uniform sampler2D lightPicture;
uniform vec3 normalScale;
uniform float settingAmbient;
uniform float settingDiffuse;
uniform float settingSpecular;
uniform float specularPower;

vec3 towardsLight(vec3 position) {
#if POSITIONAL
  return normalize(inGridFrame(lightPosition - position));
#else
  return toLight;
#endif
}

// (1 + p (x - 1) / 8)^8 is close to x^p and much cheaper.
float highlightOf(vec3 normal, vec3 toEye, vec3 toLamp) {
  vec3 halfway = toLamp + toEye;
  halfway *= inversesqrt(dot(halfway, halfway) + 1e-12);
  float highlight = max(1.0 + specularPower * 0.125 * (dot(normal, halfway) - 1.0), 0.0);
  highlight *= highlight;
  highlight *= highlight;
  return settingSpecular * highlight * highlight;
}

// `squared` is the squared fraction of the cone's radius.
float withinCone(float squared) { return smoothstep(0.0, 1.0 - SPOT_CORE, 1.0 - squared); }

// Returns the factor on the colour, the white highlight, and the factor on ambient light in shadow.
// A boundary has no inside or outside, so the side that faces the eye is lit. Part of the diffuse
// light comes from the eye.
vec3 surfaceLight(vec3 normal, vec3 toEye, vec3 toLamp) {
  float inverseLength = inversesqrt(dot(normal, normal) + 1e-12);
  float weight = min(dot(normal, normal) * inverseLength, 1.0);
  float facing = dot(normal, toEye);
  normal *= facing < 0.0 ? -inverseLength : inverseLength;
  float diffuse = mix(max(dot(normal, toLamp), 0.0), abs(facing) * inverseLength, FILL_LIGHT);
  return vec3(mix(1.0, settingAmbient + settingDiffuse * diffuse, weight),
              weight * highlightOf(normal, toEye, toLamp),
              1.0 - weight * SHADOW_FORM * (1.0 - abs(facing) * inverseLength));
}

// A cut face takes the normal of the cut, since the data's own gradient says nothing about it.
float faceLight(Ray ray) {
  vec3 entry = ray.origin + ray.start * ray.direction;
  return surfaceLight(ray.faceNormal, ray.toEye, towardsLight(entry)).x;
}

// The light's colour, through its cone and its picture.
vec3 patternedLight(vec3 position) {
  vec3 light = lightColor;
#if SPOT || PICTURE
  vec4 point = vec4(position, 1.0);
  float w = dot(patternProject[3], point);
  vec2 at = vec2(dot(patternProject[0], point), dot(patternProject[1], point)) / max(w, 1e-9);
  light *= step(0.0, w);
#endif
#if SPOT
  light *= withinCone(4.0 * dot(at - 0.5, at - 0.5));
#endif
#if PICTURE
  light *= textureLod(lightPicture, at, 0.0).rgb;
#endif
  return light;
}

// Shadows take away all but the ambient light.
vec4 shade(vec4 color, vec3 normal, Ray ray, float onFace, float along, float unshadowed) {
  vec3 position = ray.origin + along * ray.direction;
  vec3 lit = vec3(1.0, 0.0, 1.0);
#if SHADE
  lit = mix(surfaceLight(normal * normalScale, ray.toEye, towardsLight(position)), vec3(onFace, 0.0, 1.0),
            clamp(FACE_DEPTH - (along - ray.face), 0.0, 1.0));
#endif
#if PLAIN_LIGHT
  return vec4(color.rgb * lit.x + color.a * lit.y, color.a);
#else
  vec3 direct = color.rgb * (lit.x - settingAmbient * lit.z) + color.a * lit.y;
  return vec4(color.rgb * settingAmbient * lit.z + direct * patternedLight(position) * unshadowed, color.a);
#endif
}
