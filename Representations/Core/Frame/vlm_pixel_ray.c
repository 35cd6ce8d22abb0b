#include "vlm_pixel_ray.h"

static vlm_vec3 at_pixel(const float rows[3][3], double x, double y) {
  return vlm_vec(rows[0][0] + x * rows[1][0] + y * rows[2][0],
                 rows[0][1] + x * rows[1][1] + y * rows[2][1],
                 rows[0][2] + x * rows[1][2] + y * rows[2][2]);
}

vlm_vec3 vlm_ray_point(const vlm_rays *rays, int64_t x, int64_t y, double depth) {
  return vlm_add(at_pixel(rays->origin, (double)x + 0.5, (double)y + 0.5),
                 vlm_scale(at_pixel(rays->direction, (double)x + 0.5, (double)y + 0.5), depth));
}

static bool is_between_seams(const vlm_frame *frame, vlm_vec3 position) {
  const double at[3] = {position.x, position.y, position.z};
  bool between = true;
  for (int axis = 0; axis < 3; ++axis)
    between &= at[axis] >= frame->seams[0][axis] && at[axis] < frame->seams[1][axis];
  return between;
}

static double depth_of(const vlm_frame *frame, double z) {
  const float *terms = frame->depth_from_z;
  return (terms[0] + z * terms[1]) / (terms[2] + z * terms[3]);
}

bool vlm_is_drawn_here(const vlm_frame *frame, const vlm_depth_limits *limits, int64_t x, int64_t y,
                       double depth) {
  const vlm_rays *rays = &frame->rays;
  if (!is_between_seams(frame, vlm_ray_point(rays, x, y, depth)))
    return false;
  if (!limits)
    return depth >= 0;
  const int64_t at =
      (y * limits->height / rays->height * limits->width + x * limits->width / rays->width) *
      limits->stride;
  return depth >= (limits->start ? depth_of(frame, limits->start[at]) : 0) &&
         depth < depth_of(frame, limits->end[at]);
}
