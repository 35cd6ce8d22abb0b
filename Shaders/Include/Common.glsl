// What all layers of a picture share.

uniform sampler2D rayBounds;
uniform usampler2D tableSums;
uniform sampler2D thirdFactor;

// Dot products with pickStart and pickEnd select the channels of depthLimits that hold the depths
// between which to draw.
uniform sampler2D depthLimits;
uniform vec4 pickStart;
uniform vec4 pickEnd;
uniform vec2 limitsPerPixel;

// Distances along a ray are in voxels.
struct Ray {
  vec3 origin;
  vec3 direction;
  float perDepth;      // distance for each unit of depth
  float skipped;       // how far the origin has moved from depth 0
  float unitDistances; // for each unit of distance
  vec3 toEye;          // in the grid's frame
  float face;          // where it enters the visible region,
  vec3 faceNormal;     // and the normal there
  float start;
  float end;
  float blocked; // the distance at which geometry blocks the ray
};

// A ray's last sample, and the step that led to it.
struct Trail {
  float along;
  vec3 levels;
  float rise; // of the first axis
  float span; // in voxels
};

struct Steps {
  vec4 reached; // where each ends
  vec4 lengths;
  mat4 media;
  vec4 shaded;
  vec4 change; // along the first axis
  vec4 labelPoints; // see fillWithLabels
};

// A set of the four steps has a bit for each. Loops visit only the steps in such a set, so pixels
// that have few finish early.
int setOf(bvec4 members) { return int(dot(vec4(members), vec4(1, 2, 4, 8))); }

// 1 for the first step in a set, and 0 for the others.
vec4 firstOf(int set) { return vec4(equal(ivec4(set & -set), ivec4(1, 2, 4, 8))); }

// Opacity correction: the premultiplied colour and opacity of a medium over a length.
vec4 overLength(vec4 medium, float unitDistances) {
  float depth = medium.a * unitDistances;
  float absorbedPerDepth = depth < 0.01 ? 1.0 - 0.5 * depth : (1.0 - exp(-depth)) / depth;
  return medium * (unitDistances * absorbedPerDepth);
}

// Staggers neighbouring rays' samples by the R2 sequence (Roberts 2018), the same in every frame.
float jitterAt(vec2 pixel) {
  uvec2 at = uvec2(pixel);
  return float((at.x * 3242174889u + at.y * 2447445414u) >> 8u) / 16777216.0;
}

uniform float settingDither;

vec4 dithered(vec4 color, vec2 pixel) { return color + settingDither * (jitterAt(pixel.yx) - 0.5) * (0.98 / 255.0); }

ivec2 inList(int entry) { return ivec2(entry & (TABLE_WIDTH - 1), entry / TABLE_WIDTH); }

const float NEVER = 1e30;
