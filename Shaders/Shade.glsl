// Blinn-Phong shading, faded out where the gradient is weak (Kniss et al. 2002, section 5.4).

uniform vec3 toLight;
uniform vec3 normalScale;
uniform vec4 material; // ambient, diffuse, specular, specular power

// Returns the factor on the colour and the white highlight. A boundary has no inside or outside,
// so the side that faces the eye is lit. Part of the diffuse light comes from the eye.
vec2 surfaceLight(vec3 normal, vec3 toEye, vec3 halfway) {
  float inverseLength = inversesqrt(dot(normal, normal) + 1e-12);
  float weight = min(dot(normal, normal) * inverseLength, 1.0);
  float facing = dot(normal, toEye);
  normal *= facing < 0.0 ? -inverseLength : inverseLength;
  float diffuse = mix(max(dot(normal, toLight), 0.0), abs(facing) * inverseLength, FILL_LIGHT);
  // (1 + p (x - 1) / 8)^8 is close to x^p and much cheaper.
  float highlight = max(1.0 + material.w * 0.125 * (dot(normal, halfway) - 1.0), 0.0);
  highlight *= highlight;
  highlight *= highlight;
  return vec2(mix(1.0, material.x + material.y * diffuse, weight),
              weight * material.z * highlight * highlight);
}

struct RayLight {
  vec3 halfway;
  vec2 onFace;
};

RayLight rayLight(Ray ray) {
  vec3 halfway = toLight + ray.toEye;
  halfway *= inversesqrt(dot(halfway, halfway) + 1e-12);
  return RayLight(halfway, vec2(surfaceLight(ray.faceNormal, ray.toEye, halfway).x, 0.0));
}

// A cut face takes the normal of the cut, since the data's own gradient says nothing about it.
vec4 shade(vec4 color, vec3 normal, Ray ray, RayLight light, float along) {
#if SHADE
  vec2 lit = mix(surfaceLight(normal * normalScale, ray.toEye, light.halfway), light.onFace,
                 clamp(FACE_DEPTH - (along - ray.face), 0.0, 1.0));
  color.rgb = color.rgb * lit.x + color.a * lit.y;
#endif
  return color;
}
