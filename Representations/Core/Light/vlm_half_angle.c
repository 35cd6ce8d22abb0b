#include "vlm_half_angle.h"

#include <stdlib.h>
#include <string.h>

/* Patches grow with the picture, so that their number stays about the same. Each is drawn as a
 * point, and most GPUs can draw points of up to 63 pixels. */
enum { LEAST_PATCH = 8, LARGEST_PATCH = 56, PATCHES_ACROSS = 112 };

/* Beyond this many, the slices move further apart. */
enum { MOST_SLICES = 1 << 15 };

/* Rays that meet the slices at a greater angle to their normal take steps that are too long. */
#define STEEPEST (65 * VLM_PI / 180)
#define STEEPEST_FOR_THE_EYE (78 * VLM_PI / 180)

void vlm_slices_release(vlm_slices *slices) {
  free(slices->light.patches);
  free(slices->light.first);
  free(slices->eye.patches);
  free(slices->eye.first);
  *slices = (vlm_slices){0};
}

/* A ray's unit direction in voxel coordinates. `x` and `y` run from 0 to 1 across the covered part
 * of the picture. */
static vlm_vec3 step_at(const vlm_frame *frame, double x, double y) {
  const int *pixels = frame->bounds.pixels;
  return vlm_unit(vlm_add(
      vlm_vec_from_floats(frame->rays.direction[0]),
      vlm_add(
          vlm_scale(vlm_vec_from_floats(frame->rays.direction[1]), pixels[0] + x * pixels[2]),
          vlm_scale(vlm_vec_from_floats(frame->rays.direction[2]), pixels[1] + y * pixels[3]))));
}

static vlm_vec3 direction_at(const vlm_frame *frame, double x, double y) {
  return vlm_unit(vlm_in_grid_frame(frame, step_at(frame, x, y)));
}

static double angle_between(vlm_vec3 a, vlm_vec3 b) {
  return acos(vlm_clamp(vlm_dot(a, b), -1, 1));
}

static double spread_of(const vlm_frame *frame) {
  double spread = 0;
  for (int corner = 0; corner < 4; ++corner)
    spread = fmax(spread, angle_between(direction_at(frame, corner & 1, corner >> 1),
                                        direction_at(frame, 0.5, 0.5)));
  return spread;
}

/* The slice axis lies halfway between the light and the view, or the inverted view. If the camera
 * or the light has a wide angle, the axis leans towards it and the slices move closer together. */
static void choose_axis(const vlm_frame *eye, const vlm_frame *light, vlm_slices *slices) {
  const vlm_vec3 travel = direction_at(light, 0.5, 0.5);
  vlm_vec3 view = direction_at(eye, 0.5, 0.5);
  view = vlm_scale(view, vlm_dot(view, travel) < 0 ? -1 : 1);
  const double angle = angle_between(view, travel), eye_spread = spread_of(eye),
               light_spread = spread_of(light);
  double turn = angle / 2, closeness = cos(angle / 2);
  if (turn + fmax(eye_spread, light_spread) > STEEPEST) {
    turn = vlm_clamp(
        fmin((angle + light_spread - eye_spread) / 2, STEEPEST_FOR_THE_EYE - eye_spread), 0, angle);
    const double steepest = fmax(turn + eye_spread, angle - turn + light_spread);
    closeness *= vlm_clamp(cos(steepest) / cos(STEEPEST), 0.4, 1);
  }
  const vlm_vec3 sideways = vlm_unit(vlm_sub(travel, vlm_scale(view, cos(angle))));
  const vlm_vec3 axis = vlm_add(vlm_scale(view, cos(turn)), vlm_scale(sideways, sin(turn)));

  const vlm_vec3 normal = vlm_add(vlm_add(vlm_scale(vlm_vec_from_floats(eye->metric[0]), axis.x),
                                          vlm_scale(vlm_vec_from_floats(eye->metric[1]), axis.y)),
                                  vlm_scale(vlm_vec_from_floats(eye->metric[2]), axis.z));
  const vlm_vec3 stride = vlm_in_grid_frame(eye, step_at(eye, 0.5, 0.5));
  /* Equation 4, in unit distances. */
  const double spacing = closeness * fmin(eye->voxel_step * vlm_length(stride), eye->longest_step);
  vlm_vec_store(vlm_scale(normal, 1 / spacing), slices->plane);
  slices->spacing = spacing / vlm_length(normal);

  for (int corner = 0; corner < 4; ++corner) {
    const double along = vlm_dot(direction_at(eye, corner & 1, corner >> 1), axis);
    slices->front_to_back |= along >= 0;
    slices->back_to_front |= along < 0;
  }
}

static void slice_range(const float plane[4], const vlm_box *box, double range[2]) {
  range[0] = range[1] = plane[3];
  for (int axis = 0; axis < 3; ++axis) {
    const bool rising = plane[axis] > 0;
    range[0] += plane[axis] * (rising ? box->low[axis] : box->high[axis]);
    range[1] += plane[axis] * (rising ? box->high[axis] : box->low[axis]);
  }
}

/* Lists the marked patches in `out`, unless that is NULL, and returns their number. */
static int list_patches(const uint8_t *marks, const int size[2], uint16_t (*out)[2]) {
  int count = 0;
  for (int y = 0; y < size[1]; ++y)
    for (int x = 0; x < size[0]; ++x) {
      if (!marks[y * size[0] + x])
        continue;
      if (out) {
        out[count][0] = (uint16_t)x;
        out[count][1] = (uint16_t)y;
      }
      ++count;
    }
  return count;
}

/* `trail` is how many slices after a box still belong to it. */
static vlm_status cover(const vlm_occupancy *occupancy, const vlm_rays *rays,
                        const vlm_slices *slices, double trail, int largest_point,
                        vlm_coverage *coverage, vlm_job *job) {
  const int side = (int)VLM_MIN(LEAST_PATCH * vlm_divide_up(VLM_MAX(rays->width, rays->height),
                                                            (int64_t)LEAST_PATCH * PATCHES_ACROSS),
                                vlm_clampi(largest_point, 1, LARGEST_PATCH));
  coverage->side = side;
  const int size[2] = {(int)vlm_divide_up(rays->width, side),
                       (int)vlm_divide_up(rays->height, side)};
  const int64_t patches = (int64_t)size[0] * size[1];
  uint8_t *marks = vlm_allocate(patches * slices->slab_count, 1, "slice geometry", job);
  coverage->first = vlm_allocate(slices->slab_count + 1, sizeof(int), "slice geometry", job);
  if (!marks || !coverage->first) {
    free(marks);
    return VLM_NO_MEMORY;
  }
  for (int i = 0; i < occupancy->box_count; ++i) {
    vlm_footprint print;
    double range[2];
    if (!vlm_box_footprint(rays, &occupancy->boxes[i], side, &print))
      continue;
    slice_range(slices->plane, &occupancy->boxes[i], range);
    const int last = (int)vlm_clamp((range[1] + trail) / VLM_SLAB, 0, slices->slab_count - 1);
    for (int slab = (int)fmax((range[0] - 1) / VLM_SLAB, 0); slab <= last; ++slab)
      for (int y = print.first[1]; y <= print.last[1]; ++y)
        memset(marks + slab * patches + (int64_t)y * size[0] + print.first[0], 1,
               print.last[0] - print.first[0] + 1);
  }
  for (int slab = 0; slab < slices->slab_count; ++slab)
    coverage->first[slab + 1] =
        coverage->first[slab] + list_patches(marks + slab * patches, size, NULL);
  coverage->patches = vlm_allocate(coverage->first[slices->slab_count], sizeof *coverage->patches,
                                   "slice geometry", job);
  if (coverage->patches)
    for (int slab = 0; slab < slices->slab_count; ++slab)
      list_patches(marks + slab * patches, size, coverage->patches + coverage->first[slab]);
  free(marks);
  return coverage->patches ? VLM_OK : VLM_NO_MEMORY;
}

vlm_status vlm_plan_slices(const vlm_scene *scene, const vlm_frame *eye, const vlm_frame *light,
                           int largest_point, vlm_slices *slices, vlm_job *job) {
  const vlm_occupancy *occupancy = &scene->occupancy;
  choose_axis(eye, light, slices);
  double first = 0, last = 0;
  for (int i = 0; i < occupancy->box_count; ++i) {
    double range[2];
    slice_range(slices->plane, &occupancy->boxes[i], range);
    first = i ? fmin(first, range[0]) : range[0];
    last = i ? fmax(last, range[1]) : range[1];
  }
  if (last - first > MOST_SLICES) {
    const double fraction = MOST_SLICES / (last - first);
    vlm_vec_store(vlm_scale(vlm_vec_from_floats(slices->plane), fraction), slices->plane);
    slices->spacing /= fraction;
    first *= fraction;
    last *= fraction;
  }
  /* Slices stay on whole numbers, so that they do not shift when the function changes. */
  slices->plane[3] = (float)(2 - floor(first));
  slices->slab_count = (int)((last + slices->plane[3] + 1) / VLM_SLAB) + 1;
  VLM_TRY(cover(occupancy, &eye->rays, slices, 1, largest_point, &slices->eye, job));
  /* One more draw after the last matter makes all channels of the light buffer equal. */
  return cover(occupancy, &light->rays, slices,
               1 + VLM_SLICES_PER_DRAW + VLM_SHADOW_LAG / slices->spacing, largest_point,
               &slices->light, job);
}

void vlm_diffusion_tap(const vlm_frame *light, const vlm_slices *slices, int slice, int count,
                       float tap[2]) {
  double origin[3], direction[3];
  for (int axis = 0; axis < 3; ++axis) {
    const double half = light->rays.width / 2.0;
    origin[axis] = light->rays.origin[0][axis] +
                   half * (light->rays.origin[1][axis] + light->rays.origin[2][axis]);
    direction[axis] = light->rays.direction[0][axis] +
                      half * (light->rays.direction[1][axis] + light->rays.direction[2][axis]);
  }
  const vlm_vec3 normal = vlm_vec_from_floats(slices->plane);
  const double slices_per_depth = fmax(vlm_dot(normal, vlm_vec_from(direction)), 0.1);
  const double depth =
      (slice - (double)slices->plane[3] - vlm_dot(normal, vlm_vec_from(origin))) / slices_per_depth;
  const double variance = vlm_diffusion_variance(light, fmax(depth, 0), count / slices_per_depth);
  /* Four taps at radius r have a variance of r^2 / 2, and bilinear filtering adds about 1/6. For a
   * radius below one pixel, the total is 2 r / pi instead. */
  const double radius =
      variance < 2 / VLM_PI ? variance * VLM_PI / 2 : sqrt(2 * (variance - 1 / 6.0));
  const double golden_angle = 2.399963229728653;
  tap[0] = (float)(radius * cos(golden_angle * slice));
  tap[1] = (float)(radius * sin(golden_angle * slice));
}
