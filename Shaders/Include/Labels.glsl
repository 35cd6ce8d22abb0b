// Applies the table of labels, as surfaces or as a tint. vlm_label_shapes.h explains the method, and
// vlm_kernel_labels.h does the same on the CPU.

uniform sampler3D labelShapes;
uniform sampler2D labelPalette;

// Returns the normal, and the level of the label that wins.
vec4 labelAt(vec3 position) {
  position = withinVolume(position);
  vec3 first = floor(position);
  vec3 far = position - first;
  ivec3 last = ivec3(volumeSize) - 1;
  ivec3 inAux = ivec3(auxCorners[int(idArrays.z)]);
  float levels[8];
  float weights[8];
  vec3 normals[8];
  for (int corner = 0; corner < 8; ++corner) {
    ivec3 offset = (ivec3(corner) >> ivec3(0, 1, 2)) & 1;
    ivec3 voxel = min(ivec3(first) + offset, last);
    vec3 along = mix(1.0 - far, far, vec3(offset));
    vec4 shape = texelFetch(labelShapes, voxel, 0);
    float nearness = along.x * along.y * along.z;
    levels[corner] = floor(texelFetch(auxVolume, voxel + inAux, 0).x * NO_VALUE + 0.5);
    weights[corner] = nearness * shape.a;
    normals[corner] = nearness * (shape.xyz * 255.0 - 128.0);
  }
  mat2x4 allLevels = mat2x4(levels[0], levels[1], levels[2], levels[3], levels[4], levels[5], levels[6], levels[7]);
  mat2x4 allWeights = mat2x4(weights[0], weights[1], weights[2], weights[3], weights[4], weights[5], weights[6], weights[7]);
  vec2 best = vec2(-1.0, 0.0); // a weight, and whose it is
  for (int corner = 0; corner < 8; ++corner) {
    vec4 level = vec4(levels[corner]);
    float total = dot(vec4(equal(allLevels[0], level)), allWeights[0]) + dot(vec4(equal(allLevels[1], level)), allWeights[1]);
    best = total > best.x ? vec2(total, level.x) : best;
  }
  vec3 normal = vec3(0.0);
  for (int corner = 0; corner < 8; ++corner)
    normal += levels[corner] == best.y ? normals[corner] : -normals[corner];
  return vec4(normal * (LABEL_NORMAL_GAIN / 127.0), best.y);
}

// The colour and the opacity.
vec4 lookOfLabel(float level) {
  vec4 entry = texelFetch(labelPalette, inList(int(level)), 0);
  return vec4(entry.rgb, entry.a * entry.a);
}

vec4 tintByLabel(vec4 medium, vec3 position) {
  vec4 look = lookOfLabel(labelAt(position).w);
  return vec4(mix(medium.rgb, look.rgb * max(max(medium.r, medium.g), medium.b), look.a), medium.a);
}

vec4 mediumInLabel(vec4 medium, float level) {
  vec4 look = lookOfLabel(level);
  return (look.a < 0.999 ? scaleOpacity(medium, look.a) : medium) * vec4(look.rgb, 1.0);
}

// Shares the step between the labels at its two ends, by bisecting for their border. `point` says
// where to take the normal, as a fraction of the way back from `end`.
vec4 fillWithLabels(vec4 medium, vec3 end, vec3 backwards, out float point) {
  vec2 labels = vec2(0.0); // before the border, and after it
  vec2 within = vec2(1.0, 0.0);
  for (int i = 0; i < 2 || (labels.x != labels.y && i < 5); ++i) {
    float at = i < 2 ? float(1 - i) : 0.5 * (within.x + within.y);
    float found = labelAt(end + at * backwards).w;
    labels.x = i == 0 ? found : labels.x;
    bool past = found != labels.x;
    labels.y = i == 1 || past ? found : labels.y;
    within = i < 2 ? within : past ? vec2(within.x, at) : vec2(at, within.y);
  }
  float partAfter = 0.5 * (within.x + within.y);
  vec4 before = mediumInLabel(medium, labels.x) * (1.0 - partAfter);
  vec4 after = mediumInLabel(medium, labels.y) * partAfter;
  point = labels.x == labels.y ? 1.0 : after.a < before.a ? within.x : within.y;
  return before + after;
}

vec4 withLabels(vec4 medium, vec3 end, vec3 backwards, out float point) {
  point = 0.0;
#if LABEL_SURFACES
  return fillWithLabels(medium, end, backwards, point);
#elif LABEL_TINT
  return tintByLabel(medium, end);
#else
  return medium;
#endif
}
