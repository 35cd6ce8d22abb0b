#include "vlm_light_map.h"

#include "Kernel/vlm_kernel.h"

#include <stdlib.h>

enum { DIFFUSED_ENTRIES = 4, MAX_RADIUS = 24 };

void vlm_light_map_release(vlm_light_map *map) {
  free(map->columns);
  *map = (vlm_light_map){0};
}

static bool same_floats(const float *a, const float *b, int count) {
  while (count > 0 && a[count - 1] == b[count - 1])
    --count;
  return count == 0;
}

bool vlm_same_shadows(const vlm_frame *a, const vlm_frame *b) {
  bool same = a->rays.width == b->rays.width && a->voxel_step == b->voxel_step &&
              a->diffusion == b->diffusion && a->plane_count == b->plane_count && !a->cut.depths &&
              same_floats(a->first_clip_plane, b->first_clip_plane, 4);
  for (int row = 0; row < 4; ++row)
    same &= same_floats(a->rays.project[row], b->rays.project[row], 4) &&
            same_floats(a->metric[row % 3], b->metric[row % 3], 3);
  for (int plane = 0; plane < a->plane_count; ++plane)
    same &= same_floats(a->planes[plane], b->planes[plane], 4);
  return same;
}

int vlm_light_map_side(const vlm_packed *packed, const vlm_view *view) {
  const double diagonal = vlm_length(
      vlm_vec((double)packed->size[0], (double)packed->size[1], (double)packed->size[2]));
  return (int)vlm_clamp(fmin(vlm_light_buffer_side(view), 1.1 * diagonal),
                        vlm_light_buffer_side(view) > 128 ? 256 : 128, 1024);
}

/* Crops the map to what is occupied, with a margin for interpolation. Diffusion needs more, since
 * light comes in from the sides. */
static void lay_out(const vlm_frame *light, vlm_light_map *map) {
  const vlm_ray_bounds *bounds = &light->bounds;
  float near = light->rays.far_depth, far = 0;
  for (int tile = 0; tile < bounds->size[0] * bounds->size[1]; ++tile) {
    near = VLM_MIN(near, bounds->depths[tile][0]);
    far = VLM_MAX(far, bounds->depths[tile][1]);
  }
  near = VLM_MAX(near, 0);
  far = VLM_MAX(far, near);
  /* Finer steps than half a voxel add nothing to a shadow. */
  map->step = VLM_MAX(light->voxel_step, 0.5F);
  const float entry_depth = VLM_MAX(1, (far - near) / (float)light->rays.width);
  map->steps_per_entry = (int)VLM_MAX(entry_depth / map->step + 0.5F, 1);
  const float per_entry = map->step * (float)map->steps_per_entry;
  map->first_step = (int)(near / per_entry) * map->steps_per_entry;
  map->size[2] =
      (int)vlm_divide_up((int)((far - near) / per_entry) + 3, DIFFUSED_ENTRIES) * DIFFUSED_ENTRIES;

  const int margin = light->diffusion > 0 ? 4 * VLM_TILE : VLM_TILE;
  for (int axis = 0; axis < 2; ++axis) {
    map->origin[axis] = bounds->pixels[axis] - margin;
    map->size[axis] =
        (int)vlm_divide_up(bounds->pixels[2 + axis], VLM_TILE) * VLM_TILE + 2 * margin;
  }
  for (int k = 0; k < 4; ++k) {
    const float(*project)[4] = light->rays.project;
    for (int axis = 0; axis < 2; ++axis)
      map->project[axis][k] = project[axis][k] - ((float)map->origin[axis] + 0.5F) * project[3][k];
    map->project[2][k] =
        (project[2][k] - (k == 3 ? (float)map->first_step * map->step : 0)) / per_entry;
    map->project[3][k] = project[3][k];
  }
}

/* With diffusion the kernel leaves each entry's own optical depth. A sweep then carries the light
 * through them a few entries at a time, blurring it on the way. */
typedef struct {
  vlm_light_map *map;
  float *light, *blurred_in_x;
  int entry, radius;
  float kernel[2 * MAX_RADIUS + 1], clear[UINT8_MAX + 1];
} sweep;

VLM_VECTORISED
static void blur_row(const void *context, int64_t y, const vlm_worker *worker) {
  const sweep *work = context;
  const int width = work->map->size[0];
  float *padded = worker->scratch, *restrict out = work->blurred_in_x + y * width;
  for (int x = 0; x < width + 2 * work->radius; ++x)
    padded[x] = 1;
  for (int x = 0; x < width; ++x) {
    padded[x + work->radius] = work->light[y * width + x];
    out[x] = 0;
  }
  for (int tap = 0; tap <= 2 * work->radius; ++tap)
    for (int x = 0; x < width; ++x)
      out[x] += work->kernel[tap] * padded[x + tap];
}

VLM_VECTORISED
static void advance_row(const void *context, int64_t y, const vlm_worker *worker) {
  const sweep *work = context;
  const int *size = work->map->size;
  float *restrict blurred = worker->scratch, *light = work->light + y * size[0];
  for (int x = 0; x < size[0]; ++x)
    blurred[x] = 1;
  for (int64_t other = VLM_MAX(y - work->radius, 0);
       other <= VLM_MIN(y + work->radius, size[1] - 1); ++other)
    for (int x = 0; x < size[0]; ++x)
      blurred[x] -=
          work->kernel[other - y + work->radius] * (1 - work->blurred_in_x[other * size[0] + x]);
  uint8_t *entries = work->map->columns + y * size[0] * size[2] + work->entry;
  for (int x = 0; x < size[0]; ++x, entries += size[2]) {
    float clear = 1;
    for (int i = 0; i < DIFFUSED_ENTRIES; ++i) {
      const float arriving = light[x] + (blurred[x] - light[x]) * (float)(i + 1) / DIFFUSED_ENTRIES;
      clear *= work->clear[entries[i]];
      entries[i] = (uint8_t)(sqrtf(vlm_clampf(arriving * clear, 0, 1)) * UINT8_MAX + 0.5F);
    }
    light[x] = blurred[x] * clear;
  }
}

/* A sampled Gaussian, or for a small variance the three taps that have it exactly. */
static void choose_kernel(double variance, sweep *work) {
  work->radius = (int)vlm_clamp(ceil(3 * sqrt(variance)), 1, MAX_RADIUS);
  float total = 0;
  for (int tap = -work->radius; tap <= work->radius; ++tap) {
    const double narrow = tap == 0 ? 1 - variance : (abs(tap) == 1) * variance / 2;
    total += work->kernel[tap + work->radius] =
        (float)(variance < 0.5 ? narrow : exp(-tap * tap / (2 * variance)));
  }
  for (int tap = 0; tap <= 2 * work->radius; ++tap)
    work->kernel[tap] /= total;
}

static vlm_status diffuse(const vlm_frame *light, vlm_light_map *map, vlm_job *job) {
  const int64_t pixels = (int64_t)map->size[0] * map->size[1];
  sweep work = {.map = map, .light = vlm_allocate(2 * pixels, sizeof(float), "soft shadows", job)};
  if (!work.light)
    return VLM_NO_MEMORY;
  work.blurred_in_x = work.light + pixels;
  for (int64_t i = 0; i < pixels; ++i)
    work.light[i] = 1;
  for (int code = 0; code <= UINT8_MAX; ++code)
    work.clear[code] = expf(-vlm_depth_of_code(code));
  const size_t row_bytes = (map->size[0] + 2 * MAX_RADIUS) * sizeof(float);
  vlm_status status = VLM_OK;
  for (; status == VLM_OK && work.entry < map->size[2]; work.entry += DIFFUSED_ENTRIES) {
    const double depth = (double)map->step * (map->first_step + work.entry * map->steps_per_entry);
    choose_kernel(vlm_diffusion_variance(
                      light, depth, (double)map->step * map->steps_per_entry * DIFFUSED_ENTRIES),
                  &work);
    status = vlm_parallel_for(map->size[1], blur_row, &work, row_bytes, job);
    if (status == VLM_OK)
      status = vlm_parallel_for(map->size[1], advance_row, &work, row_bytes, job);
  }
  free(work.light);
  return status;
}

vlm_status vlm_light_map_fill(const vlm_scene *scene, const vlm_frame *light,
                              const vlm_depth_limits *blockers, vlm_instruction_set set,
                              vlm_light_map *map, vlm_job *job) {
  lay_out(light, map);
  const int64_t bytes = (int64_t)map->size[0] * map->size[1] * map->size[2] + VLM_PADDING;
  if (bytes > map->capacity || bytes < map->capacity / 4) {
    free(map->columns);
    map->columns = vlm_allocate(bytes + bytes / 4, 1, "the light map", job);
    map->capacity = map->columns ? bytes + bytes / 4 : 0;
  }
  if (!map->columns)
    return VLM_NO_MEMORY;
  const vlm_light_pass pass = {scene, light, blockers, map,
                               (int)vlm_divide_up(map->size[0], VLM_LIGHT_TASK_PIXELS)};
  VLM_TRY(vlm_parallel_for(pass.tasks_across * vlm_divide_up(map->size[1], VLM_LIGHT_TASK_PIXELS),
                           vlm_kernel_for(set)->cast_from_light, &pass, 0, job));
  return light->diffusion > 0 ? diffuse(light, map, job) : VLM_OK;
}
