// Works out each pixel's ray once, for all the slices.
// Parts: Common Ray Shade

void main() {
  Ray ray = pixelRay(gl_FragCoord.xy);
#if FROM_LIGHT
  float extra = ray.blocked + SHADOW_LAG;
#else
  float extra = faceLight(ray);
#endif
  gl_FragData[0] = vec4(ray.start, ray.end, ray.face, extra);
}
