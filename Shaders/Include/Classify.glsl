// Turns the levels at both ends of a step into colour and extinction. See vlm_table.h.

uniform int firstTable; // the row of thirdFactor at which this layer's tables begin
// The context's table comes first, then one for each traversal. x, y and z are the three axes.
uniform vec4 tableScale[TABLES];  // w is the extinction per count
uniform vec4 tableOffset[TABLES]; // w is the table's first entry
uniform vec4 tableSize[TABLES];   // w is the number of entries per class of labels

uvec4 sumAt(int entry) { return texelFetch(tableSums, inList(entry), 0); }

// Multiplies the opacity over a unit distance, which is not proportional to the extinction.
vec4 scaleOpacity(vec4 medium, float factor) {
  float opacity = medium.a < 0.01 ? medium.a * (1.0 - 0.5 * medium.a) : 1.0 - exp(-medium.a);
  opacity *= factor;
  float extinction = opacity < 0.01 ? opacity * (1.0 + 0.5 * opacity) : -log(max(1.0 - opacity, 1e-5));
  return medium * (extinction / max(medium.a, 1e-30));
}

// The mean over a step, of the entries that lie `shift` beyond the table's own.
vec4 meanInTable(int table, float shift, vec3 from, vec3 to, float labelClass) {
  vec4 scale = tableScale[table];
  vec4 offset = tableOffset[table];
  vec4 size = tableSize[table];
  vec3 middle = 0.5 * (from + to);
  float first = floor(min(from.x, to.x) * scale.x + offset.x);
  float last = floor(max(from.x, to.x) * scale.x + offset.x) + 1.0;
  vec2 cell = floor(clamp(middle.yz * scale.yz + offset.yz, vec2(0.0), size.yz - 1.0));
  float row = offset.w + shift + labelClass * size.w + (cell.y * size.y + cell.x) * (size.x + 1.0);
  uvec4 counts = sumAt(int(row + clamp(last, 0.0, size.x))) - sumAt(int(row + clamp(first, 0.0, size.x)));
  return vec4(ivec4(counts)) * (scale.w / (last - first));
}

// Returns the medium: colour times extinction, and extinction, for each unit distance.
vec4 classify(int table, vec3 from, vec3 to, float labelClass) {
  vec4 medium = meanInTable(table, 0.0, from, to, labelClass);
#if PAGED
  medium = min(from.x, to.x) < 0.0 ? vec4(0.0) : medium;
#endif
#if FACTORED
  medium = scaleOpacity(medium, texelFetch(thirdFactor, ivec2(0.5 * (from.z + to.z) * 255.0 + 0.5, firstTable + table), 0).x);
#endif
  return medium;
}
