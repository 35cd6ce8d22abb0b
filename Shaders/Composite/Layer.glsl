// Reads a rendered layer, which may be smaller than the viewport and filled only in part.

uniform vec2 layerPerPixel;
uniform vec4 layerFilled; // left, bottom, right and top, in the layer's pixels
// 1 in a parallel run, where opacity is raised to the brightest channel. Compositing the ranks'
// pictures would otherwise overflow where a highlight is brighter than its opacity.
uniform float coverHighlights;

vec4 layerAt(sampler2D layer, vec2 pixel) {
#if PIXEL_FOR_PIXEL
  // Software OpenGL takes several times as long to filter.
  vec4 color = texelFetch(layer, ivec2(pixel), 0);
#else
  vec2 at = pixel * layerPerPixel;
  if (any(lessThan(at, layerFilled.xy)) || any(greaterThan(at, layerFilled.zw)))
    return vec4(0.0);
  at = clamp(at, layerFilled.xy + 0.5, layerFilled.zw - 0.5);
  vec4 color = textureLod(layer, at / vec2(textureSize(layer, 0)), 0.0);
#endif
  return vec4(color.rgb, max(color.a, coverHighlights * max(max(color.r, color.g), color.b)));
}
