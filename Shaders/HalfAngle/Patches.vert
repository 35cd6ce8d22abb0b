//VTK::System::Dec
// Draws each patch of a slab's coverage as one square point. Two triangles would shade the blocks
// of pixels on their common edge twice.

uniform usampler2D patches;
uniform vec3 layoutOfPatches; // columns, rows, and the side in pixels

void main() {
  int width = textureSize(patches, 0).x;
  vec2 place = vec2(texelFetch(patches, ivec2(gl_VertexID % width, gl_VertexID / width), 0).xy);
  gl_Position = vec4(2.0 * (place + 0.5) / layoutOfPatches.xy - 1.0, 0.0, 1.0);
  gl_PointSize = layoutOfPatches.z; // in case another mapper has left program point sizes on
}
