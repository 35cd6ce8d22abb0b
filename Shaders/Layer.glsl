// Reads a rendered layer, which may be smaller than the viewport and filled only in part.

uniform vec2 layerPerPixel;
uniform vec4 layerFilled; // left, bottom, right and top, in the layer's pixels

vec4 layerAt(sampler2D layer, vec2 pixel) {
  vec2 at = pixel * layerPerPixel;
  if (any(lessThan(at, layerFilled.xy)) || any(greaterThan(at, layerFilled.zw)))
    return vec4(0.0);
  at = clamp(at, layerFilled.xy + 0.5, layerFilled.zw - 0.5);
  return textureLod(layer, at / vec2(textureSize(layer, 0)), 0.0);
}
