#include "vlm_probe.h"

#include <stdlib.h>

typedef struct {
  int64_t corners[8];
  double weights[8];
} cell;

/* The volume reaches half a voxel beyond its outer samples, as cell data does. */
static bool find_cell(const vlm_packed *packed, vlm_vec3 position, cell *found) {
  const double at[3] = {position.x, position.y, position.z};
  int64_t first = 0, steps[3], stride = 1;
  double shares[3];
  for (int axis = 0; axis < 3; stride *= packed->size[axis++]) {
    const int64_t last = packed->size[axis] - 1;
    if (!(at[axis] >= -0.5 && at[axis] <= (double)last + 0.5))
      return false;
    const int64_t low = vlm_clampi((int64_t)at[axis], 0, VLM_MAX(last - 1, 0));
    shares[axis] = vlm_clamp(at[axis] - (double)low, 0, 1);
    steps[axis] = last > 0 ? stride : 0;
    first += low * stride;
  }
  for (int corner = 0; corner < 8; ++corner) {
    found->corners[corner] = first;
    found->weights[corner] = 1;
    for (int axis = 0; axis < 3; ++axis) {
      found->corners[corner] += corner >> axis & 1 ? steps[axis] : 0;
      found->weights[corner] *= corner >> axis & 1 ? shares[axis] : 1 - shares[axis];
    }
    if (packed->valid && found->weights[corner] > 0 && !packed->valid[found->corners[corner]])
      return false;
  }
  return true;
}

static double level_of(const vlm_packed *packed, int64_t voxel, int axis) {
  return axis < 2 ? packed->voxels[voxel].level[axis]
                  : packed->voxels[voxel].third * VLM_THIRD_STEP;
}

static double interpolated(const vlm_packed *packed, const cell *around, int axis) {
  double level = 0;
  for (int corner = 0; corner < 8; ++corner)
    level += around->weights[corner] * level_of(packed, around->corners[corner], axis);
  return level;
}

static double color_in(const vlm_packed *packed, const cell *around, int channel) {
  double color = 0;
  for (int corner = 0; corner < 8; ++corner)
    color += around->weights[corner] * packed->colors[around->corners[corner]][channel];
  return color / UINT8_MAX;
}

bool vlm_levels_at(const vlm_packed *packed, vlm_vec3 position, double levels[VLM_AXES]) {
  cell around;
  if (!find_cell(packed, position, &around))
    return false;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    levels[axis] = interpolated(packed, &around, axis);
  return true;
}

static int ascending(const void *left, const void *right) {
  const double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

static double median_around(const vlm_packed *packed, vlm_vec3 position, int axis) {
  double found[27] = {0}, levels[VLM_AXES];
  int count = 0;
  for (int z = -1; z <= 1; ++z)
    for (int y = -1; y <= 1; ++y)
      for (int x = -1; x <= 1; ++x)
        if (vlm_levels_at(
                packed,
                vlm_vec(round(position.x) + x, round(position.y) + y, round(position.z) + z),
                levels))
          found[count++] = levels[axis];
  qsort(found, count, sizeof *found, ascending);
  return found[count / 2];
}

bool vlm_probe_at(const vlm_packed *packed, vlm_vec3 position, vlm_probe *probe) {
  cell around;
  if (!find_cell(packed, position, &around))
    return false;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_axis_scale *scale = &packed->scales[axis];
    probe->values[axis] = vlm_value_at(scale, interpolated(packed, &around, axis));
    probe->medians[axis] = vlm_value_at(scale, median_around(packed, position, axis));
    for (int corner = 0; corner < 8; ++corner)
      probe->corners[corner][axis] =
          vlm_value_at(scale, level_of(packed, around.corners[corner], axis));
  }
  return true;
}

static double height_over(const float plane[4], vlm_vec3 point) {
  return plane[0] * point.x + plane[1] * point.y + plane[2] * point.z + plane[3];
}

static bool is_uncut(const vlm_frame *frame, vlm_vec3 point) {
  for (int i = 0; i < frame->plane_count; ++i)
    if (height_over(frame->planes[i], point) < -1e-3)
      return false;
  return true;
}

/* How far from `from` towards `to` the first clip plane lies; not finite where they run along it.
 */
static double share_to_plane(const vlm_frame *frame, vlm_vec3 from, vlm_vec3 to) {
  const double start = height_over(frame->first_clip_plane, from);
  return start / (start - height_over(frame->first_clip_plane, to));
}

static double opacity_at(const vlm_scene *scene, vlm_vec3 position) {
  cell around;
  double levels[VLM_AXES], rgba[4], opacity = 0;
  if (!find_cell(&scene->packed, position, &around))
    return 0;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    levels[axis] = interpolated(&scene->packed, &around, axis);
  for (int i = 0; i < scene->baked.table_count; ++i) {
    const vlm_window *window = i > 0 ? &scene->effects.windows[i - 1] : NULL;
    const uint16_t level = window ? scene->channels[window->channel].levels[around.corners[0]] : 0;
    if (window &&
        (level == VLM_NO_VALUE || !vlm_window_reaches(window, (uint16_t[]){level, level})))
      continue;
    vlm_table_lookup(&scene->baked.tables[i], levels, rgba);
    opacity = rgba[3];
  }
  return opacity * (scene->packed.colors ? color_in(&scene->packed, &around, 3) : 1);
}

bool vlm_pick(const vlm_scene *scene, const vlm_frame *frame, vlm_vec3 from, vlm_vec3 to,
              bool on_plane, vlm_vec3 *found) {
  if (on_plane) {
    const double share = share_to_plane(frame, from, to);
    *found = vlm_lerp(from, to, share);
    if (share >= 0 && share <= 1 && is_uncut(frame, *found))
      return true;
  }
  double enter = 0, leave = 1;
  for (int i = 0; i < frame->plane_count; ++i) {
    const double start = height_over(frame->planes[i], from),
                 end = height_over(frame->planes[i], to);
    enter = start < 0 ? fmax(enter, end < 0 ? 1 : start / (start - end)) : enter;
    leave = end < 0 ? fmin(leave, start < 0 ? 0 : start / (start - end)) : leave;
  }
  const double step = 0.25, steps = (leave - enter) * vlm_distance(from, to) / step;
  double clear = 1, most = 0;
  for (int i = 0; i < steps && i < INT32_MAX && clear > most; ++i) {
    const vlm_vec3 position = vlm_lerp(from, to, enter + (leave - enter) * (i + 0.5) / steps);
    const double added = clear * (1 - pow(1 - opacity_at(scene, position), step));
    *found = added > most ? position : *found;
    most = fmax(most, added);
    clear -= added;
  }
  return most > 0;
}

static vlm_vec3 at_pixel(const float rows[3][3], double x, double y) {
  return vlm_vec(rows[0][0] + x * rows[1][0] + y * rows[2][0],
                 rows[0][1] + x * rows[1][1] + y * rows[2][1],
                 rows[0][2] + x * rows[1][2] + y * rows[2][2]);
}

bool vlm_slice_faces_eye(const vlm_frame *frame) {
  const vlm_rays *rays = &frame->rays;
  return height_over(frame->first_clip_plane,
                     at_pixel(rays->origin, rays->width / 2.0, rays->height / 2.0)) < 0;
}

typedef struct {
  const vlm_packed *packed;
  const vlm_frame *frame;
  const vlm_depth_limits *limits;
  double opacity;
  uint8_t (*rgba)[4];
} slicing;

static double depth_of(const vlm_frame *frame, double z) {
  const float *terms = frame->depth_from_z;
  return (terms[0] + z * terms[1]) / (terms[2] + z * terms[3]);
}

static bool is_within_limits(const slicing *work, int x, int64_t y, double depth) {
  const vlm_depth_limits *limits = work->limits;
  const vlm_rays *rays = &work->frame->rays;
  if (!limits)
    return depth >= 0;
  const int64_t at = (y * limits->height / rays->height * limits->width +
                      (int64_t)x * limits->width / rays->width) *
                     limits->stride;
  return depth >= (limits->start ? depth_of(work->frame, limits->start[at]) : 0) &&
         depth < depth_of(work->frame, limits->end[at]);
}

static void slice_row(const void *context, int64_t y, const vlm_worker *worker) {
  (void)worker;
  const slicing *work = context;
  const vlm_rays *rays = &work->frame->rays;
  for (int x = 0; x < rays->width; ++x) {
    const vlm_vec3 origin = at_pixel(rays->origin, x + 0.5, (double)y + 0.5),
                   ahead = vlm_add(origin, at_pixel(rays->direction, x + 0.5, (double)y + 0.5));
    const double depth = share_to_plane(work->frame, origin, ahead);
    const vlm_vec3 position = vlm_lerp(origin, ahead, depth);
    cell around;
    double color[4] = {0};
    if (find_cell(work->packed, position, &around) && is_uncut(work->frame, position) &&
        is_within_limits(work, x, y, depth)) {
      const double grey = interpolated(work->packed, &around, 0) / VLM_TOP_LEVEL;
      for (int channel = 0; channel < 4; ++channel)
        color[channel] = work->packed->colors ? color_in(work->packed, &around, channel)
                         : channel < 3        ? grey
                                              : 1;
    }
    for (int channel = 0; channel < 4; ++channel)
      work->rgba[y * rays->width + x][channel] =
          (uint8_t)(color[channel] * work->opacity * UINT8_MAX + 0.5);
  }
}

vlm_status vlm_draw_slice(const vlm_packed *packed, const vlm_frame *frame,
                          const vlm_depth_limits *limits, double opacity, uint8_t *rgba,
                          vlm_job *job) {
  const slicing work = {packed, frame, limits, vlm_clamp(opacity, 0, 1), (uint8_t(*)[4])rgba};
  return vlm_parallel_for(frame->rays.height, slice_row, &work, 0, job);
}
