#include "vlm_multigradient.h"

#include "vlm_range.h"
#include "vlm_stencil.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  vlm_volume volume;
  vlm_range range;
} channel;

typedef struct {
  const channel *channels;
  int count;
  float *norm;
} summing;

enum { TENSOR = 6 }; /* xx, yy, zz, xy, yz, zx */

VLM_VECTORISED
static void sum_block(const void *context, int64_t index, const vlm_worker *worker) {
  const summing *work = context;
  const vlm_volume *grid = &work->channels[0].volume;
  const vlm_block block = vlm_block_at(grid, index);
  const int64_t nx = grid->size[0], across = block.end[0] - block.begin[0],
                rows = across * (block.end[1] - block.begin[1]);
  float *tensors = memset((char *)worker->scratch + vlm_stencil_bytes(grid, sizeof(float)), 0,
                          rows * nx * sizeof(float[TENSOR]));
  for (const channel *one = work->channels; one < work->channels + work->count; ++one) {
    vlm_stencil_f32 stencil;
    const double width = one->range.high - one->range.low;
    vlm_stencil_load_f32(&stencil, &one->volume, &block, isfinite(width) ? one->range.low : 0,
                         width > 0 ? 1 / width : 0, true, worker->scratch);
    for (int64_t row = 0; row < rows; ++row) {
      vlm_stencil_row_f32(&stencil, block.begin[0] + row % across, block.begin[1] + row / across);
      for (int term = 0; term < TENSOR; ++term) {
        const float *a = stencil.gradient[term % 3],
                    *b = stencil.gradient[term < 3 ? term : (term + 1) % 3];
        float *restrict sums = tensors + (row * TENSOR + term) * nx;
        for (int64_t x = 0; x < nx; ++x)
          sums[x] += a[x] * b[x];
      }
    }
  }
  const float per_area = (float)pow(vlm_volume_finest_spacing(grid), -2);
  for (int64_t row = 0; row < rows; ++row) {
    const float *g = tensors + row * TENSOR * nx;
    float *restrict out =
        work->norm +
        ((block.begin[1] + row / across) * grid->size[1] + block.begin[0] + row % across) * nx;
    for (int64_t x = 0; x < nx; ++x) {
      float squares = 0;
      for (int term = 0; term < TENSOR; ++term)
        squares += (term < 3 ? 1.0F : 2.0F) * g[term * nx + x] * g[term * nx + x];
      out[x] = sqrtf(squares) * per_area;
    }
  }
}

vlm_status vlm_multivariate_gradient(const vlm_volume *fields, int count, float *norm,
                                     vlm_job *job) {
  int64_t total = 0;
  for (int i = 0; i < count; ++i)
    total += fields[i].components;
  if (total < 1 || total > VLM_MAX_CHANNELS)
    return vlm_fail(job, VLM_BAD_INPUT, "%lld channels are chosen; it takes 1 to %d",
                    (long long)total, VLM_MAX_CHANNELS);
  VLM_TRY(vlm_volume_check(fields, job));
  channel *channels = vlm_allocate(total, sizeof *channels, "channels", job), *next = channels;
  vlm_status status = channels ? VLM_OK : VLM_NO_MEMORY;
  for (int i = 0; i < count; ++i)
    for (int component = 0; status == VLM_OK && component < fields[i].components;
         ++component, ++next) {
      next->volume = vlm_component_of(&fields[i], component);
      status = vlm_finite_range(&next->volume, &next->range, job);
    }
  const vlm_block largest = vlm_block_at(fields, 0);
  const summing work = {channels, (int)total, norm};
  if (status == VLM_OK)
    status = vlm_parallel_for(vlm_block_count(fields), sum_block, &work,
                              vlm_stencil_bytes(fields, sizeof(float)) +
                                  largest.end[0] * largest.end[1] * fields->size[0] *
                                      sizeof(float[TENSOR]),
                              job);
  free(channels);
  return status;
}
