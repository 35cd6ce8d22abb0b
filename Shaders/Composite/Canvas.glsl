// Reads a rendered canvas, which may be smaller than the viewport and filled only in part.

uniform vec2 canvasPerPixel;
uniform vec4 canvasFilled; // left, bottom, right and top, in the canvas's pixels
// 1 in a parallel run, where opacity is raised to the brightest channel. Compositing the ranks'
// pictures would otherwise overflow where a highlight is brighter than its opacity.
uniform float coverHighlights;

vec4 canvasAt(sampler2D canvas, vec2 pixel) {
#if PIXEL_FOR_PIXEL
  // Software OpenGL takes several times as long to filter.
  vec4 color = texelFetch(canvas, ivec2(pixel), 0);
#else
  vec2 at = pixel * canvasPerPixel;
  if (any(lessThan(at, canvasFilled.xy)) || any(greaterThan(at, canvasFilled.zw)))
    return vec4(0.0);
  at = clamp(at, canvasFilled.xy + 0.5, canvasFilled.zw - 0.5);
  vec4 color = textureLod(canvas, at / vec2(textureSize(canvas, 0)), 0.0);
#endif
  return vec4(color.rgb, max(color.a, coverHighlights * max(max(color.r, color.g), color.b)));
}
