// From the levels at both ends of a step to colour and extinction. See vlm_table.h.

uniform usampler2D tableSums;
uniform sampler2D thirdFactor;
uniform vec3 tableScale;
uniform vec3 tableOffset;
uniform vec3 tableSize;
uniform float extinctionPerCount;

uvec4 sumAt(int entry) {
  return texelFetch(tableSums, ivec2(entry & (TABLE_WIDTH - 1), entry / TABLE_WIDTH), 0);
}

// Multiplies the opacity over a unit distance, which is not proportional to the extinction.
vec4 scaleOpacity(vec4 medium, float factor) {
  float opacity = medium.a < 0.01 ? medium.a * (1.0 - 0.5 * medium.a) : 1.0 - exp(-medium.a);
  opacity *= factor;
  float extinction = opacity < 0.01 ? opacity * (1.0 + 0.5 * opacity) : -log(1.0 - opacity);
  return medium * (extinction / max(medium.a, 1e-30));
}

// Returns the medium: colour times extinction, and extinction, for each unit distance.
vec4 classify(vec3 from, vec3 to) {
  vec3 middle = 0.5 * (from + to);
  float first = floor(min(from.x, to.x) * tableScale.x + tableOffset.x);
  float last = floor(max(from.x, to.x) * tableScale.x + tableOffset.x) + 1.0;
  vec2 cell = floor(clamp(middle.yz * tableScale.yz + tableOffset.yz, vec2(0.0), tableSize.yz - 1.0));
  float row = (cell.y * tableSize.y + cell.x) * (tableSize.x + 1.0);
  uvec4 counts = sumAt(int(row + clamp(last, 0.0, tableSize.x))) -
                 sumAt(int(row + clamp(first, 0.0, tableSize.x)));
  vec4 medium = vec4(ivec4(counts)) * (extinctionPerCount / (last - first));
#if SEPARABLE
  medium = scaleOpacity(medium, texelFetch(thirdFactor, ivec2(middle.z * 255.0 + 0.5, 0), 0).x);
#endif
  return medium;
}

// Opacity correction: the premultiplied colour and opacity of a medium over a length.
vec4 overLength(vec4 medium, float unitDistances) {
  float depth = medium.a * unitDistances;
  float absorbedPerDepth = depth < 0.01 ? 1.0 - 0.5 * depth : (1.0 - exp(-depth)) / depth;
  return medium * (unitDistances * absorbedPerDepth);
}
