// Spreads the light sideways. The four taps rotate from one pass to the next, so that many passes
// add up to a Gaussian.

uniform sampler2D lightBuffer;
uniform vec2 tap; // in pixels

void main() {
  vec2 perPixel = 1.0 / vec2(textureSize(lightBuffer, 0));
  vec2 at = gl_FragCoord.xy * perPixel;
  vec2 along = tap * perPixel;
  vec2 across = vec2(-tap.y, tap.x) * perPixel;
  vec4 sum = textureLod(lightBuffer, at + along, 0.0) + textureLod(lightBuffer, at - along, 0.0) +
             textureLod(lightBuffer, at + across, 0.0) + textureLod(lightBuffer, at - across, 0.0);
  gl_FragData[0] = 0.25 * sum.aaaa;
}
