#include "vlm_clip_slice.h"

#include "vlm_interpolate.h"

static vlm_vec3 at_pixel(const float rows[3][3], double x, double y) {
  return vlm_vec(rows[0][0] + x * rows[1][0] + y * rows[2][0],
                 rows[0][1] + x * rows[1][1] + y * rows[2][1],
                 rows[0][2] + x * rows[1][2] + y * rows[2][2]);
}

bool vlm_slice_faces_eye(const vlm_frame *frame) {
  const vlm_rays *rays = &frame->rays;
  return vlm_height_over(frame->first_clip_plane,
                         at_pixel(rays->origin, rays->width / 2.0, rays->height / 2.0)) < 0;
}

static bool is_between_seams(const vlm_frame *frame, vlm_vec3 position) {
  const double at[3] = {position.x, position.y, position.z};
  bool between = true;
  for (int axis = 0; axis < 3; ++axis)
    between &= at[axis] >= frame->seams[0][axis] && at[axis] < frame->seams[1][axis];
  return between;
}

typedef struct {
  const vlm_scene *scene;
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
  const slicing *work = context;
  const vlm_packed *packed = &work->scene->packed;
  const vlm_rays *rays = &work->frame->rays;
  for (int x = 0; x < rays->width; ++x) {
    const vlm_vec3 origin = at_pixel(rays->origin, x + 0.5, (double)y + 0.5),
                   ahead = vlm_add(origin, at_pixel(rays->direction, x + 0.5, (double)y + 0.5));
    const double depth = vlm_fraction_to_plane(work->frame, origin, ahead);
    const vlm_vec3 position = vlm_lerp(origin, ahead, depth);
    const vlm_vec3 sampled = vlm_sampled_position(work->frame->interpolation, position);
    vlm_cell around;
    double color[4] = {0};
    if (is_between_seams(work->frame, position) && vlm_is_uncut(work->frame, position) &&
        is_within_limits(work, x, y, depth) &&
        vlm_find_cached_cell(work->scene, worker->thread, sampled, &around)) {
      if (packed->colors) {
        for (int channel = 0; channel < 4; ++channel)
          color[channel] = vlm_cell_color(packed, &around, channel);
      } else {
        const double grey = vlm_cell_level(&around, 0) / VLM_TOP_LEVEL;
        color[0] = color[1] = color[2] = grey;
        color[3] = 1;
      }
    }
    for (int channel = 0; channel < 4; ++channel)
      work->rgba[y * rays->width + x][channel] =
          (uint8_t)(color[channel] * work->opacity * UINT8_MAX + 0.5);
  }
}

vlm_status vlm_draw_slice(const vlm_scene *scene, const vlm_frame *frame,
                          const vlm_depth_limits *limits, double opacity, uint8_t *rgba,
                          vlm_job *job) {
  VLM_TRY(vlm_scene_open_pages(scene, frame->settings.memory_budget, job));
  const slicing work = {scene, frame, limits, vlm_clamp(opacity, 0, 1), (uint8_t(*)[4])rgba};
  return vlm_parallel_for(frame->rays.height, slice_row, &work, 0, job);
}
