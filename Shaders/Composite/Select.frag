// Writes one pass of VTK's hardware selection: a fixed colour, or 24 bits of each pixel's cell.

uniform sampler2D hits; // the low bits, the high bits, and the depth
uniform vec2 viewportOrigin;
uniform vec3 passColor;
uniform vec2 pickBits;

void main() {
  vec4 hit = texelFetch(hits, ivec2(gl_FragCoord.xy - viewportOrigin), 0);
  if (hit.z >= 1.0)
    discard;
  ivec3 bytes = (ivec3(dot(hit.xy, pickBits)) >> ivec3(0, 8, 16)) & 255;
  gl_FragData[0] = vec4(passColor + vec3(bytes) / 255.0, 1.0);
  gl_FragDepth = hit.z;
}
