#include "vlm_opacity_curve.h"

#include "vlm_range.h"

#include <math.h>

typedef struct {
  float *values;
  int64_t count;
  float low, gain, scale, exponent;
} shaping;

VLM_VECTORISED
static void shape_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  (void)worker;
  const shaping work = *(const shaping *)context;
  float *values = work.values + batch * VLM_BATCH;
  const int64_t count = VLM_MIN(VLM_BATCH, work.count - batch * VLM_BATCH);
  for (int64_t i = 0; i < count; ++i)
    values[i] = vlm_clampf(vlm_clampf((values[i] - work.low) * work.gain, 0, 1) * work.scale, 0, 1);
  if (work.exponent != 1)
    for (int64_t i = 0; i < count; ++i)
      values[i] = powf(values[i], work.exponent);
}

vlm_status vlm_measure_to_opacity(float *measure, const vlm_volume *grid, const double range[2],
                                  double scale, double exponent, vlm_job *job) {
  if (!(scale >= 0 && exponent > 0 && isfinite(scale + exponent)))
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "the scale is %g and the exponent %g; the scale must be 0 or more and the exponent above 0",
        scale, exponent);
  if (!(range[0] <= range[1]))
    return vlm_fail(job, VLM_BAD_INPUT, "the range %g to %g must ascend", range[0], range[1]);
  vlm_range span = {range[0], range[1], 0, 0};
  const vlm_volume values = vlm_volume_beside(grid, measure, VLM_FLOAT32);
  if (range[0] == range[1])
    VLM_TRY(vlm_finite_range(&values, &span, job));
  const shaping work = {
      measure,         vlm_volume_count(grid),
      (float)span.low, span.high > span.low ? (float)(1 / (span.high - span.low)) : 0,
      (float)scale,    (float)exponent};
  return vlm_parallel_for(vlm_volume_batches(&values), shape_batch, &work, 0, job);
}
