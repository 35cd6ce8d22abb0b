// Casts a ray through several layers, whose media add. vlm_kernel_mix.h explains the method, and does
// the same on the CPU. VoxlumeMixSource.h puts copies of MixRays.glsl and MixLayer.glsl before this
// file, and repeats each line whose names end in capitals for all of those copies.

void main() {
  aimShared_RAYS();
  alignWith_RAYS(sharedRay_rays0, ownStride_rays0);
  vec2 depths = clamp(texelFetch(rayBounds, ivec2(gl_FragCoord.xy) / TILE, 0).xy, -1e15, 1e15);
  vec2 places = (depths * sharedRay_rays0.perDepth - sharedRay_rays0.skipped) / ownStride_rays0;
  beginLayer_LAYER(places);

  vec4 total = vec4(0.0);
  float place = -NEVER;
  while (total.a < OPAQUE) {
    float next = NEVER;
    next = min(next, nextPlace_LAYER);
    if (next == NEVER)
      break;
    float stepSize = NEVER;
    stepSize = min(stepSize, longestStepFrom_LAYER(max(place, next)));
    stepSize = max(stepSize, abs(max(place, next)) * FINEST_STEP);
    place = max(place, next - stepSize);
    mat4 mixed = mat4(0.0);
    runLayer_LAYER(place, stepSize, mixed);
    for (int i = 0; i < 4; ++i)
      total += (1.0 - total.a) * overLength(mixed[i], 1.0);
    place += 4.0 * stepSize;
  }
  gl_FragData[0] = dithered(total, gl_FragCoord.xy);
}
