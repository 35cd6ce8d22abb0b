/* Sets up a packet of rays, and trims each to the cuts and the scene's geometry. Ray.glsl does the
 * same on the GPU. */
#ifndef VLM_KERNEL_RAY_H
#define VLM_KERNEL_RAY_H

#include "vlm_depth_limits.h"
#include "vlm_frame.h"
#include "vlm_simd.h"

enum { PACKET_WIDTH = LANES == 4 ? 2 : 4, PACKET_HEIGHT = LANES / PACKET_WIDTH };

/* Distances along a ray are in voxels. */
typedef struct {
  vectors origin, direction;
  floats per_depth;      /* distance for each unit of depth */
  floats skipped;        /* how far the origin has moved from depth 0 */
  floats unit_distances; /* for each unit of distance */
  vectors to_eye;        /* in the grid's frame */
  floats face;           /* where it enters the visible region, */
  vectors face_normal;   /* and the normal there */
  floats start, end;
} ray_packet;

typedef struct {
  ints x, y;
} pixel_packet;

VLM_INLINE pixel_packet pixels_at(int left, int bottom) {
  const ints lane = lane_numbers();
  return (pixel_packet){left + lane % PACKET_WIDTH, bottom + lane / PACKET_WIDTH};
}

VLM_INLINE uints to_byte(floats value) {
  return (uints)truncated(saturated(value) * 255 + 0.5F);
}

VLM_INLINE uints to_pixels(floats red, floats green, floats blue, floats alpha) {
  return to_byte(red) | to_byte(green) << 8 | to_byte(blue) << 16 | to_byte(alpha) << 24;
}

VLM_INLINE vectors across_pixels(const float terms[3][3], floats x, floats y) {
  return moved(moved(splat3(terms[0]), splat3(terms[1]), x), splat3(terms[2]), y);
}

VLM_INLINE floats distance_at(const ray_packet *ray, floats depth) {
  return depth * ray->per_depth - ray->skipped;
}

/* See VLM_APPROACH. */
VLM_INLINE void approach_volume(const vlm_frame *frame, ray_packet *ray) {
  for (int round = 0; round < 2; ++round) {
    const vectors to_centre = moved(splat3(frame->bounding_sphere), ray->origin, splat(-1));
    const floats gap =
        larger(VLM_APPROACH * dot(to_centre, ray->direction) - frame->bounding_sphere[3], splat(0));
    ray->origin = moved(ray->origin, ray->direction, gap);
    ray->skipped += gap;
  }
}

/* Completes rays that have an origin and a direction, and trims them to the cuts. */
VLM_INLINE void cut_packet(const vlm_frame *frame, floats end, ray_packet *ray) {
  const vectors stride = {dot(splat3(frame->metric[0]), ray->direction),
                          dot(splat3(frame->metric[1]), ray->direction),
                          dot(splat3(frame->metric[2]), ray->direction)};
  ray->unit_distances = square_root(dot(stride, stride));
  ray->to_eye = scaled(stride, -1 / ray->unit_distances);

  floats face = splat(-1e30F);
  vectors face_normal = ray->to_eye;
  for (int i = 0; i < frame->plane_count; ++i) {
    const vectors normal = splat3(frame->planes[i]);
    floats approach = dot(normal, ray->direction);
    approach = choose(less(absolute(approach), splat(1e-12F)), splat(1e-12F), approach);
    const floats crossing = -(dot(normal, ray->origin) + frame->planes[i][3]) / approach;
    const mask leaving = less(approach, splat(0)), later_entry = ~leaving & less(face, crossing);
    end = choose(leaving, smaller(end, crossing), end);
    face = choose(later_entry, crossing, face);
    face_normal = choose3(later_entry, splat3(frame->plane_normals[i]), face_normal);
  }
  ray->face = face;
  ray->face_normal = face_normal;
  ray->start = larger(face, splat(0));
  ray->end = end;
}

VLM_INLINE void aim_packet(const vlm_frame *frame, pixel_packet pixels, bool approaching,
                           ray_packet *ray) {
  const vlm_rays *rays = &frame->rays;
  const floats x = to_floats(pixels.x) + 0.5F, y = to_floats(pixels.y) + 0.5F;
  const vectors direction = across_pixels(rays->direction, x, y);
  ray->origin = across_pixels(rays->origin, x, y);
  ray->per_depth = square_root(dot(direction, direction));
  ray->direction = scaled(direction, 1 / ray->per_depth);
  ray->skipped = splat(0);
  if (approaching)
    approach_volume(frame, ray);
  cut_packet(frame, distance_at(ray, splat(rays->far_depth)), ray);
}

/* Trims the rays to this rank's partition, at whole samples. Each step then belongs to one rank,
 * and together the ranks take the same steps as a serial run. */
VLM_INLINE void keep_between_seams(const vlm_frame *frame, floats stride, floats jitter,
                                   ray_packet *ray) {
  const floats origin[3] = {ray->origin.x, ray->origin.y, ray->origin.z},
               direction[3] = {ray->direction.x, ray->direction.y, ray->direction.z};
  floats ends[2] = {splat(-100), splat(1e6F)};
  for (int axis = 0; axis < 3; ++axis) {
    const floats approach =
        choose(less(absolute(direction[axis]), splat(1e-12F)), splat(1e-12F), direction[axis]);
    const floats low = (frame->seams[0][axis] - origin[axis]) / approach,
                 high = (frame->seams[1][axis] - origin[axis]) / approach;
    ends[0] = larger(ends[0], smaller(low, high));
    ends[1] = smaller(ends[1], larger(low, high));
  }
  for (int end = 0; end < 2; ++end)
    ends[end] = (floored(clamped(ends[end], splat(-100), splat(1e6F)) / stride - jitter +
                         VLM_SEAM_ROUNDING) +
                 jitter) *
                stride;
  ray->start = larger(ray->start, ends[0]);
  ray->end = smaller(ray->end, ends[1]);
}

VLM_INLINE floats depth_at(const vlm_frame *frame, floats z) {
  const float *terms = frame->depth_from_z;
  return (terms[0] + z * terms[1]) / (terms[2] + z * terms[3]);
}

VLM_INLINE void limit_packet(const vlm_frame *frame, const vlm_depth_limits *limits,
                             pixel_packet pixels, ray_packet *ray) {
  const floats x = (to_floats(pixels.x) + 0.5F) * ((float)limits->width / (float)frame->rays.width);
  const floats y =
      (to_floats(pixels.y) + 0.5F) * ((float)limits->height / (float)frame->rays.height);
  const ints at =
      (truncated(clamped(y, splat(0), splat((float)limits->height - 1))) * limits->width +
       truncated(clamped(x, splat(0), splat((float)limits->width - 1)))) *
      limits->stride;
  floats start = splat(0), end = splat(1);
  for (int i = 0; i < LANES; ++i)
    end[i] = limits->end[at[i]];
  for (int i = 0; limits->start && i < LANES; ++i)
    start[i] = limits->start[at[i]];
  ray->start = choose(less(splat(0), start),
                      larger(ray->start, distance_at(ray, depth_at(frame, start))), ray->start);
  const floats stop = choose(less(start, end), distance_at(ray, depth_at(frame, end)), splat(-1));
  ray->end = choose(less(end, splat(1)), smaller(ray->end, stop), ray->end);
}

/* Staggers the samples of neighbouring rays by the R2 sequence (Roberts 2018). */
VLM_INLINE floats jitter_at(pixel_packet pixels) {
  return to_floats((ints)(((uints)pixels.x * 3242174889U + (uints)pixels.y * 2447445414U) >> 8)) *
         0x1p-24F;
}

/* With dithering, noise of less than one level comes before the rounding. */
VLM_INLINE uints finished_pixels(const vlm_frame *frame, pixel_packet pixels, vectors color,
                                 floats alpha) {
  if (!frame->settings.dither)
    return to_pixels(color.x, color.y, color.z, alpha);
  const floats noise = (jitter_at((pixel_packet){pixels.y, pixels.x}) - 0.5F) * (0.98F / 255);
  return to_pixels(color.x + noise, color.y + noise, color.z + noise, alpha + noise);
}

#endif
