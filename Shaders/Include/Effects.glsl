// Traversals, the cut-away, focus and data colours, between the table and opacity correction.
// See vlm_effects.h. Auxiliary arrays' levels run from 0 to NO_VALUE.

uniform sampler3D auxVolume; // the auxiliary arrays, side by side
uniform vec3 auxCorners[MAX_AUX_ARRAYS];
uniform usampler2D idTables;
uniform usampler3D activeWindows;
uniform sampler3D colorVolume;
uniform sampler2D cutDepths;
uniform vec4 cutProject[4];
uniform int windowsCut;
uniform vec4 windowPlace[MAX_WINDOWS]; // head, direction, period, length
uniform vec4 windowLook[MAX_WINDOWS];  // 1 / falloff, fade, style, iso level
uniform vec4 windowRadial[MAX_WINDOWS]; // gain, offset, and whether the window overrides
uniform vec4 windowArrays[MAX_WINDOWS]; // the auxiliary array and its jump, for arrival and offset
uniform int focusCount;
uniform vec3 focusPoints[MAX_FOCUS_POINTS];
uniform vec3 focusMetric[3]; // rows
uniform vec4 focusArray; // auxiliary array, jump, gain, offset
uniform vec2 focusLook;    // shape, opacity outside
uniform vec3 idArrays;   // for the features' labels, for bones, and for the table of labels
uniform vec4 bonePlane;

vec3 inAuxVolume(float auxArray, vec3 position) {
  return withinVolume(position) + 0.5 + auxCorners[int(auxArray)];
}

float nearestLevel(float auxArray, vec3 position) {
  return floor(texelFetch(auxVolume, ivec3(inAuxVolume(auxArray, position)), 0).x * NO_VALUE + 0.5);
}

float idEntry(int table, float level) {
  return float(texelFetch(idTables, inList(table * 65536 + int(level)), 0).x);
}

// Interpolates an auxiliary array, given as its index and its jump. Where it jumps or has no value,
// the nearest voxel is used.
float smoothLevel(vec2 auxArray, vec3 position) {
  vec3 at = inAuxVolume(auxArray.x, position) / vec3(textureSize(auxVolume, 0));
  float interpolated = textureLod(auxVolume, at, 0.0).x * NO_VALUE;
  float nearest = nearestLevel(auxArray.x, position);
  bool unbroken = abs(interpolated - nearest) < auxArray.y && nearest < NO_VALUE;
  return unbroken ? min(interpolated, NO_VALUE - 1.0) : nearest;
}

float faded(int fade, float fraction) {
  fraction = clamp(fraction, 0.0, 1.0);
  if (fade == FADE_FLAT)
    return sign(fraction);
  return fade == FADE_LINEAR ? fraction : 1.0 - exp(-12.5 * fraction * fraction);
}

float windowWeight(int i, vec3 position) {
  vec4 place = windowPlace[i];
  float level = smoothLevel(windowArrays[i].xy, position);
  float behind = (place.x - level) * place.y;
  behind = place.z > 0.0 ? mod(behind, place.z) : behind;
  int fade = int(windowLook[i].y);
  float weight = faded(fade, 1.0 - (behind - place.w) * windowLook[i].x);
#if RADIAL
  float offset = smoothLevel(windowArrays[i].zw, position);
  weight *= faded(fade, offset * windowRadial[i].x + windowRadial[i].y);
#endif
  return behind < 0.0 || level > NO_VALUE - 0.5 ? 0.0 : weight;
}

// Over a unit distance: premultiplied colour, and transparency.
vec4 toParts(vec4 medium) {
  float clear = exp(-min(medium.a, 80.0));
  return vec4(medium.rgb * ((1.0 - clear) / max(medium.a, 1e-9)), clear);
}

float keptByCutAway(vec3 position) {
  vec4 point = vec4(position, 1.0);
  vec2 tile = vec2(dot(cutProject[0], point), dot(cutProject[1], point)) / max(dot(cutProject[3], point), 1e-6);
  float cut = textureLod(cutDepths, (tile + 0.5) / vec2(textureSize(cutDepths, 0)), 0.0).x;
  return clamp(dot(cutProject[2], point) - cut, 0.0, 1.0);
}

// A bit for each window that reaches the position's brick.
uint windowsAt(vec3 position) {
  return texelFetch(activeWindows, brickAt(position), 0).x;
}

int firstWindow(uint windows) { return int(log2(float(windows & ~(windows - 1u))) + 0.5); }

// The result is a A_i + (1 - a) A_0 (Correa and Silver 2005, eq. 3), where A_i is the weighted mean
// of the windows that blend.
vec4 traverse(vec4 medium, vec3 from, vec3 to, vec3 position, float covered, float labelClass, float kept, out float shaded) {
  vec4 base = toParts(medium);
  vec4 blended = vec4(0.0);
  vec2 shading = vec2(1.0 - base.a, 0.0); // of the base and of the blend
  float total = 0.0;
  float uncovered = 1.0;
  bool changed = false;
  for (uint waiting = windowsAt(position); waiting != 0u; waiting &= waiting - 1u) {
    int i = firstWindow(waiting);
    float weight = windowWeight(i, position) * (i < windowsCut ? kept : 1.0);
    float iso = windowLook[i].w;
    int style = int(windowLook[i].z);
    bool surface = style == STYLE_ISOSURFACE;
    vec3 start = NEAREST > 0 ? to : from;
    vec4 own = classify(i + 1, surface ? vec3(iso, start.yz) : start, surface ? vec3(iso, to.yz) : to, labelClass);
    // A surface has its opacity once for each crossing, however long the step.
    vec4 parts = toParts(!surface ? own : (from.x < iso) != (to.x < iso) ? own / max(covered, 1e-4) : vec4(0.0));
    float lit = style == STYLE_VOLUME ? 0.0 : 1.0 - parts.a;
    float over = weight * windowRadial[i].z;
    float blend = weight - over;
    base = base * (1.0 - over) + parts * over;
    blended += blend * parts;
    shading = vec2(mix(shading.x, lit, over), shading.y + blend * lit);
    total += blend;
    uncovered = mix(uncovered * (1.0 - blend), 1.0, over);
    changed = changed || weight > 0.0;
  }
  float fraction = (1.0 - uncovered) / max(total, 1e-20);
  base = base * uncovered + blended * fraction;
  float perOpacity = base.a < 0.9999995 ? 1.0 / (1.0 - base.a) : 0.0;
  shaded = changed ? dot(shading, vec2(uncovered, fraction)) * perOpacity : 1.0;
  return changed ? vec4(base.rgb, 1.0 - base.a) * (-log(max(base.a, 1e-34)) * perOpacity) : medium;
}

float focusAt(vec3 position) {
  float squared = 4.0;
  for (int i = 0; i < focusCount; ++i) {
    vec3 offset = (position - focusPoints[i]) * mat3(focusMetric[0], focusMetric[1], focusMetric[2]);
    squared = min(squared, dot(offset, offset));
  }
  float radii = sqrt(squared);
#if FOCUS_ARRAY
  float level = smoothLevel(focusArray.xy, position);
  radii = level < NO_VALUE ? min(radii, level * focusArray.z + focusArray.w) : radii;
#endif
  float near = clamp(1.0 - radii, 0.0, 1.0);
  int shape = int(focusLook.x);
  near = shape == FOCUS_STEP ? sign(near) : shape == FOCUS_LINEAR ? near : smoothstep(0.0, 1.0, near);
  return mix(focusLook.y, 1.0, near);
}

float labelClassAt(vec3 position) {
#if LABELS
  return idEntry(0, nearestLevel(idArrays.x, position));
#else
  return 0.0;
#endif
}

// 0 in a gap and where the clip plane removes a listed bone, and else 1.
float existsAt(vec3 position) {
#if CLIPS_BONES
  if (dot(bonePlane, vec4(position, 1.0)) < 0.0 && idEntry(1, nearestLevel(idArrays.y, position)) > 0.0)
    return 0.0;
#endif
  return validAt(position);
}

// The effects that follow the traversals, for a step that ends at `position`.
vec4 withEffects(vec4 medium, vec3 position) {
  medium *= existsAt(position);
  float factor = 1.0;
#if FOCUS
  factor = focusAt(position);
#endif
#if DATA_COLOR
  vec4 color = textureLod(colorVolume, textureCoordinates(position), 0.0);
  medium.rgb *= color.rgb / max(color.a, 1e-4);
  factor *= color.a;
#endif
#if FOCUS || DATA_COLOR
  medium = factor < 0.9999 ? scaleOpacity(medium, factor) : medium;
#endif
  return medium;
}
