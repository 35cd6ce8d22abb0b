#include "vlm_histogram.h"

#include "vlm_range.h"

#include <math.h>
#include <stdlib.h>

vlm_status vlm_histogram_resolve(const vlm_volume fields[2], vlm_histogram_options *options,
                                 vlm_job *job) {
  const vlm_part parts[2] = {vlm_volume_part(&fields[0]), vlm_volume_part(&fields[1])};
  if (vlm_whole_count(&parts[0]) != vlm_whole_count(&parts[1]))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the arrays have %lld and %lld values; choose two point or two cell arrays",
                    (long long)vlm_whole_count(&parts[0]), (long long)vlm_whole_count(&parts[1]));
  for (int axis = 0; axis < 2; ++axis) {
    double *range = options->range[axis];
    if (options->bins[axis] < 1 || options->bins[axis] > VLM_MAX_BINS)
      return vlm_fail(job, VLM_BAD_INPUT, "%d bins were asked for; an axis takes 1 to %d",
                      options->bins[axis], VLM_MAX_BINS);
    if (!isfinite(range[1] - range[0]) || range[0] > range[1])
      return vlm_fail(job, VLM_BAD_INPUT, "the range %g to %g must be finite and ascending",
                      range[0], range[1]);
    if (range[0] < range[1])
      continue;
    vlm_range found;
    vlm_job_progress_range(job, 0.2 * axis, 0.2 * (axis + 1));
    VLM_TRY(vlm_finite_range(&fields[axis], &found, job));
    if (found.low > found.high)
      found.low = found.high = 0;
    const double margin = found.low < found.high ? 0 : fmax(0.5, 1e-9 * fabs(found.low));
    range[0] = found.low - margin;
    range[1] = found.high + margin;
  }
  return VLM_OK;
}

typedef struct {
  const vlm_volume *fields;
  const vlm_histogram_options *options;
  int64_t *by_thread, cells;
} tally;

typedef struct {
  double values[VLM_BATCH];
  int bin[2][VLM_BATCH];
} tally_scratch;

VLM_VECTORISED
static void tally_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  const tally *work = context;
  tally_scratch *scratch = worker->scratch;
  int count = 0;
  for (int axis = 0; axis < 2; ++axis) {
    count = vlm_volume_read_batch(&work->fields[axis], batch, scratch->values);
    const double low = work->options->range[axis][0], high = work->options->range[axis][1];
    const double bins = work->options->bins[axis];
    for (int i = 0; i < count; ++i) {
      const double value = scratch->values[i];
      const double bin = vlm_clamp((value - low) * bins / (high - low), 0, bins - 1);
      scratch->bin[axis][i] = (int)(value >= low && value <= high ? bin : -1);
    }
  }
  int64_t *counts = work->by_thread + work->cells * worker->thread;
  for (int i = 0; i < count; ++i)
    if (scratch->bin[0][i] >= 0 && scratch->bin[1][i] >= 0)
      ++counts[scratch->bin[1][i] * work->options->bins[0] + scratch->bin[0][i]];
}

vlm_status vlm_joint_histogram(const vlm_volume fields[2], const vlm_histogram_options *options,
                               int64_t *counts, vlm_job *job) {
  const int threads = vlm_job_threads(job);
  const int64_t cells = (int64_t)options->bins[0] * options->bins[1];
  const vlm_volume owned[2] = {vlm_owned_voxels(&fields[0]), vlm_owned_voxels(&fields[1])};
  const tally work = {owned, options,
                      vlm_allocate(cells * threads, sizeof(int64_t), "the histogram", job), cells};
  if (!work.by_thread)
    return VLM_NO_MEMORY;
  vlm_job_progress_range(job, 0.4, 1);
  const vlm_status status =
      vlm_parallel_for(vlm_volume_batches(owned), tally_batch, &work, sizeof(tally_scratch), job);
  for (int64_t cell = 0; cell < cells; ++cell) {
    counts[cell] = 0;
    for (int thread = 0; thread < threads; ++thread)
      counts[cell] += work.by_thread[cells * thread + cell];
  }
  free(work.by_thread);
  VLM_TRY(status);
  return vlm_reduce(vlm_volume_part(fields).team, VLM_SUM_INT64, counts, cells, job);
}
