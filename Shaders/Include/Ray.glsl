// A pixel's ray, and the part of it that the cuts and the scene's geometry leave. See vlm_frame.h.

uniform vec3 rayOrigin[3];
uniform vec3 rayDirection[3];
uniform float farDepth;
uniform vec4 depthFromZ;
uniform vec3 metric[3];
uniform float voxelStep;
uniform float longestStep;
uniform int planeCount;
uniform vec4 planes[MAX_PLANES];
uniform vec3 planeNormals[MAX_PLANES];
uniform vec3 seams[2];
uniform vec4 boundingSphere;

float depthAt(float z) {
  return (depthFromZ.x + z * depthFromZ.y) / (depthFromZ.z + z * depthFromZ.w);
}

vec3 inGridFrame(vec3 voxels) {
  return vec3(dot(metric[0], voxels), dot(metric[1], voxels), dot(metric[2], voxels));
}

Ray aimRay(vec2 pixel) {
  Ray ray;
  ray.origin = rayOrigin[0] + pixel.x * rayOrigin[1] + pixel.y * rayOrigin[2];
  ray.direction = rayDirection[0] + pixel.x * rayDirection[1] + pixel.y * rayDirection[2];
  ray.perDepth = length(ray.direction);
  ray.direction /= ray.perDepth;
  ray.skipped = 0.0;
#if VERY_FLAT
  // See VLM_APPROACH.
  for (int i = 0; i < 2; ++i) {
    float gap = max(APPROACH * dot(boundingSphere.xyz - ray.origin, ray.direction) - boundingSphere.w, 0.0);
    ray.origin += gap * ray.direction;
    ray.skipped += gap;
  }
#endif
  vec3 stride = inGridFrame(ray.direction);
  ray.unitDistances = length(stride);
  ray.toEye = -stride / ray.unitDistances;
  return ray;
}

float distanceAt(Ray ray, float depth) { return depth * ray.perDepth - ray.skipped; }

// Trimmed to the cuts, but not to the geometry.
Ray unlimitedRay(vec2 pixel) {
  Ray ray = aimRay(pixel);
  ray.face = -1e30;
  ray.faceNormal = ray.toEye;
  ray.end = distanceAt(ray, farDepth);
  for (int i = 0; i < planeCount; ++i) {
    float approach = dot(planes[i].xyz, ray.direction);
    float crossing = -dot(planes[i], vec4(ray.origin, 1.0)) /
                     (abs(approach) < 1e-12 ? 1e-12 : approach);
    if (approach <= -1e-12) {
      ray.end = min(ray.end, crossing);
    } else if (crossing > ray.face) {
      ray.face = crossing;
      ray.faceNormal = planeNormals[i];
    }
  }
  ray.start = max(ray.face, 0.0);
  return ray;
}

Ray pixelRay(vec2 pixel) {
  Ray ray = unlimitedRay(pixel);
  vec4 limits = texelFetch(depthLimits, ivec2(pixel * limitsPerPixel), 0);
  float zStart = dot(limits, pickStart);
  float zEnd = dot(limits, pickEnd);
  ray.start = max(ray.start, zStart > 0.0 ? distanceAt(ray, depthAt(zStart)) : 0.0);
  ray.blocked = zEnd >= 1.0 ? 1e30 : zEnd > zStart ? distanceAt(ray, depthAt(zEnd)) : -1.0;
  ray.end = min(ray.end, ray.blocked);
  return ray;
}

// Where the ray enters and leaves this rank's partition.
vec2 betweenSeams(Ray ray) {
  vec3 approach = mix(ray.direction, vec3(1e-12), lessThan(abs(ray.direction), vec3(1e-12)));
  vec3 low = (seams[0] - ray.origin) / approach;
  vec3 high = (seams[1] - ray.origin) / approach;
  vec3 enter = min(low, high);
  vec3 leave = max(low, high);
  return clamp(vec2(max(max(enter.x, enter.y), enter.z), min(min(leave.x, leave.y), leave.z)), -100.0, 1e6);
}

// Trims the ray to whole steps, so that each belongs to one rank.
void keepBetweenSeams(float stride, float jitter, inout Ray ray) {
#if DIVIDED
  vec2 own = (floor(betweenSeams(ray) / stride - jitter + SEAM_ROUNDING) + jitter) * stride;
  ray.start = max(ray.start, own.x);
  ray.end = min(ray.end, own.y);
#endif
}

float rayStep(Ray ray) { return min(voxelStep, longestStep / ray.unitDistances); }
