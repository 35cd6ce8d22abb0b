#include "vlm_light_diffusion.h"

#include <stdlib.h>

enum { MAX_RADIUS = 24 };

/* With diffusion, the CPU kernel stores each entry's own optical depth. A sweep then carries the
 * light through a few entries at a time, and blurs it on the way. */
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
    for (int i = 0; i < VLM_DIFFUSED_ENTRIES; ++i) {
      const float arriving =
          light[x] + (blurred[x] - light[x]) * (float)(i + 1) / VLM_DIFFUSED_ENTRIES;
      clear *= work->clear[entries[i]];
      entries[i] = (uint8_t)(sqrtf(vlm_clampf(arriving * clear, 0, 1)) * UINT8_MAX + 0.5F);
    }
    light[x] = blurred[x] * clear;
  }
}

/* Samples a Gaussian. A small variance gets three taps instead, which match it exactly. */
static void choose_kernel(double variance, sweep *work) {
  work->radius = (int)vlm_clamp(ceil(3 * sqrt(variance)), 1, MAX_RADIUS);
  float total = 0;
  for (int tap = -work->radius; tap <= work->radius; ++tap) {
    double weight = 0;
    if (!(variance < 0.5))
      weight = exp(-tap * tap / (2 * variance));
    else if (tap == 0)
      weight = 1 - variance;
    else if (abs(tap) == 1)
      weight = variance / 2;
    work->kernel[tap + work->radius] = (float)weight;
    total += work->kernel[tap + work->radius];
  }
  for (int tap = 0; tap <= 2 * work->radius; ++tap)
    work->kernel[tap] /= total;
}

vlm_status vlm_diffuse_light(const vlm_frame *light, vlm_light_map *map, vlm_job *job) {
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
  for (; status == VLM_OK && work.entry < map->size[2]; work.entry += VLM_DIFFUSED_ENTRIES) {
    const double depth = (double)map->step * (map->first_step + work.entry * map->steps_per_entry);
    choose_kernel(
        vlm_diffusion_variance(light, depth,
                               (double)map->step * map->steps_per_entry * VLM_DIFFUSED_ENTRIES),
        &work);
    status = vlm_parallel_for(map->size[1], blur_row, &work, row_bytes, job);
    if (status == VLM_OK)
      status = vlm_parallel_for(map->size[1], advance_row, &work, row_bytes, job);
  }
  free(work.light);
  return status;
}
