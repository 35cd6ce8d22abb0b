//VTK::System::Dec
// Draws one rectangle of a slab's coverage for each instance of VTK's quad.

in vec4 ndCoordIn;
in vec2 texCoordIn;
uniform sampler2D rectangles;
uniform int firstRectangle;
uniform vec2 targetSize;

void main() {
  int index = firstRectangle + gl_InstanceID;
  int width = textureSize(rectangles, 0).x;
  vec4 pixels = texelFetch(rectangles, ivec2(index % width, index / width), 0);
  vec2 corner = 0.25 * ndCoordIn.xy + 0.25 + 0.5 * texCoordIn;
  gl_Position = vec4(2.0 * mix(pixels.xy, pixels.zw, corner) / targetSize - 1.0, 0.0, 1.0);
}
