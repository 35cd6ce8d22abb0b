#include "vlm_received_shadows.h"

#include <string.h>

/* Shadows fade out over this many cells, where the lattice ends. */
#define FADING_CELLS 8.0

typedef struct {
  const vlm_frame *frame;
  const vlm_soft_light *near, *wide;
  const vlm_depth_limits *limits;
  uint8_t *rgba;
} receiving;

/* A point of the geometry, in the world. */
typedef struct {
  bool exists;
  vlm_vec3 position, sight;
} surface_point;

static vlm_vec3 across_pixels(const float terms[3][3], double x, double y) {
  return vlm_add(vlm_vec_from_floats(terms[0]),
                 vlm_add(vlm_scale(vlm_vec_from_floats(terms[1]), x),
                         vlm_scale(vlm_vec_from_floats(terms[2]), y)));
}

/* At a pixel of the depth buffer. */
static surface_point point_at(const receiving *work, int x, int y) {
  const vlm_depth_limits *limits = work->limits;
  const vlm_frame *frame = work->frame;
  const bool inside = x >= 0 && x < limits->width && y >= 0 && y < limits->height;
  const double z = inside ? limits->end[((int64_t)y * limits->width + x) * limits->stride] : 1;
  if (z >= 1)
    return (surface_point){0};
  const float *terms = frame->depth_from_z;
  const double u = (x + 0.5) * frame->rays.width / limits->width,
               v = (y + 0.5) * frame->rays.height / limits->height,
               depth = (terms[0] + z * terms[1]) / (terms[2] + z * terms[3]);
  const vlm_vec3 way = across_pixels(frame->rays.direction, u, v),
                 at = vlm_add(across_pixels(frame->rays.origin, u, v), vlm_scale(way, depth));
  const double(*m)[4] = frame->world_from_index.m;
  const vlm_vec3 rows[3] = {vlm_vec_from(m[0]), vlm_vec_from(m[1]), vlm_vec_from(m[2])};
  return (surface_point){true,
                         {vlm_dot(rows[0], at) + m[0][3], vlm_dot(rows[1], at) + m[1][3],
                          vlm_dot(rows[2], at) + m[2][3]},
                         {vlm_dot(rows[0], way), vlm_dot(rows[1], way), vlm_dot(rows[2], way)}};
}

/* Towards the nearer of two neighbours, so that it does not cross an edge. */
static vlm_vec3 tangent_at(const receiving *work, vlm_vec3 here, int x, int y, int dx, int dy) {
  const surface_point a = point_at(work, x - dx, y - dy), b = point_at(work, x + dx, y + dy);
  const vlm_vec3 to_a = vlm_sub(a.position, here), to_b = vlm_sub(b.position, here);
  return a.exists && (!b.exists || vlm_dot(to_a, to_a) < vlm_dot(to_b, to_b)) ? to_a : to_b;
}

static double faded_in(double cells) {
  const double fraction = vlm_clamp(cells / FADING_CELLS, 0, 1);
  return fraction * fraction * (3 - 2 * fraction);
}

/* For matter on the normal's side, this is four times the mean of its occlusion times the cosine.
 */
static double hidden_sky(const receiving *work, vlm_vec3 position, vlm_vec3 normal) {
  const vlm_lattice *lattice = &work->wide->lattice;
  const vlm_vec3 at = vlm_transform_point(&lattice->cell_from_world, position),
                 *axes = work->frame->axes;
  const double place[3] = {at.x, at.y, at.z};
  double fade = 1, facing = 0;
  for (int axis = 0; axis < 3; ++axis)
    fade *= faded_in(VLM_MIN(place[axis], (double)lattice->size[axis] - 1 - place[axis]) / 2);
  if (fade == 0)
    return 0;
  float sky[4];
  vlm_read_field(lattice, &work->wide->fields[VLM_SKY_FIELD], at, sky);
  for (int axis = 0; axis < 3; ++axis)
    facing +=
        2 * vlm_dot(normal, axes[axis]) * (sky[axis] * UINT8_MAX - VLM_SKY_ZERO) / VLM_SKY_UNIT;
  return fade * vlm_clamp(VLM_MIN(1 - sky[3], -facing) - facing, 0, 1);
}

/* Beyond the lattice, the light is what it was where it left. */
static double hidden_light(const vlm_soft_light *soft, int lamp, vlm_vec3 position,
                           vlm_vec3 to_lamp, double distance) {
  const vlm_lattice *lattice = &soft->lattice;
  const vlm_vec3 at = vlm_transform_point(&lattice->cell_from_world, position),
                 way = vlm_scale(vlm_transform_vector(&lattice->cell_from_world, to_lamp),
                                 lattice->cell);
  const double from[3] = {at.x, at.y, at.z}, towards[3] = {way.x, way.y, way.z};
  double enter = 0, leave = distance / lattice->cell;
  for (int axis = 0; axis < 3; ++axis) {
    const double per_cell = 1 / (fabs(towards[axis]) < 1e-9 ? 1e-9 : towards[axis]),
                 low = -from[axis] * per_cell,
                 high = ((double)lattice->size[axis] - 1 - from[axis]) * per_cell;
    enter = VLM_MAX(enter, VLM_MIN(low, high));
    leave = VLM_MIN(leave, VLM_MAX(low, high));
  }
  if (leave <= enter)
    return 0;
  float arriving[4];
  vlm_read_field(lattice, &soft->fields[VLM_SHADOW_FIELD], vlm_add(at, vlm_scale(way, enter)),
                 arriving);
  return (1 - arriving[lamp]) * faded_in(leave - enter);
}

static double darkness_at(const receiving *work, vlm_vec3 position, vlm_vec3 normal) {
  const vlm_frame *frame = work->frame;
  const vlm_lighting *lighting = &frame->lighting;
  double total = frame->settings.ambient, lost = 0;
  if (work->wide->fields[VLM_SKY_FIELD].cells)
    lost = total * lighting->sky_strength * hidden_sky(work, position, normal);
  for (int index = 0; index <= lighting->further_count; ++index) {
    const vlm_lamp *lamp = &lighting->lamps[index];
    const bool placed = lamp->kind != VLM_DIRECTIONAL;
    const vlm_vec3 to_lamp =
        placed ? vlm_unit(vlm_sub(lamp->position, position)) : vlm_scale(lamp->travel, -1);
    const double light = frame->settings.diffuse * vlm_dot(normal, to_lamp) *
                         (lamp->color.x + lamp->color.y + lamp->color.z) / 3;
    total += VLM_MAX(light, 0);
    if (light > 0 && lamp->shadows && work->near->fields[VLM_SHADOW_FIELD].cells)
      lost += light * frame->shadow_strength *
              hidden_light(work->near, index, position, to_lamp,
                           placed ? vlm_distance(lamp->position, position) : INFINITY);
  }
  return vlm_clamp(lost / VLM_MAX(total, 1e-9), 0, 1);
}

static void darken_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const receiving *work = context;
  const vlm_rays *rays = &work->frame->rays;
  const int y = (int)(((double)row + 0.5) * work->limits->height / rays->height);
  for (int column = 0; column < rays->width; ++column) {
    const int x = (int)((column + 0.5) * work->limits->width / rays->width);
    const surface_point here = point_at(work, x, y);
    if (!here.exists)
      continue;
    vlm_vec3 normal = vlm_unit(vlm_cross(tangent_at(work, here.position, x, y, 1, 0),
                                         tangent_at(work, here.position, x, y, 0, 1)));
    normal = vlm_scale(normal, vlm_dot(normal, here.sight) > 0 ? -1 : 1);
    const uint32_t noise = (uint32_t)row * 3242174889U + (uint32_t)column * 2447445414U;
    const double rounding = work->frame->settings.dither ? noise * 0x1p-32 : 0.5;
    work->rgba[4 * (row * rays->width + column) + 3] =
        (uint8_t)(darkness_at(work, here.position, normal) * UINT8_MAX + rounding);
  }
}

vlm_status vlm_draw_received_shadows(const vlm_frame *frame, const vlm_soft_light *near,
                                     const vlm_soft_light *wide, const vlm_depth_limits *limits,
                                     uint8_t *rgba, vlm_job *job) {
  memset(rgba, 0, (size_t)4 * frame->rays.width * frame->rays.height);
  const receiving work = {frame, near, wide, limits, rgba};
  return limits ? vlm_parallel_for(frame->rays.height, darken_row, &work, 0, job) : VLM_OK;
}
