// Takes part in VTK's dual depth peeling, which interleaves volumes with translucent geometry.
// Parts: Canvas
//
// The peeling pass writes the body of main(), and calls castRay for up to two ranges of depth.
// A first draw only notes those ranges. The back end renders each into a canvas, and a second draw
// hands the canvases over in the same order.

uniform vec2 in_inverseWindowSize;
uniform sampler2D firstCanvas;
uniform sampler2D secondCanvas;
//VTK::DepthPeeling::Dec

const float g_opacityThreshold = OPAQUE;
vec4 askedRanges = vec4(0.0);
int calls = 0;

void initializeRayCast() {}

vec4 castRay(float zStart, float zEnd) {
  bool first = ++calls == 1;
#if NOTE_RANGES
  askedRanges = first ? vec4(zStart, zEnd, 0.0, 0.0) : vec4(askedRanges.xy, zStart, zEnd);
  return vec4(0.0);
#else
  return first ? canvasAt(firstCanvas, gl_FragCoord.xy) : canvasAt(secondCanvas, gl_FragCoord.xy);
#endif
}

void main() {
  //VTK::CallWorker::Impl
#if NOTE_RANGES
  gl_FragData[0] = askedRanges;
#endif
}
