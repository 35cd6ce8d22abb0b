#include "vlm_statistics.h"

#include "vlm_stencil.h"

#include <math.h>
#include <stdlib.h>

enum { SAMPLED_VOXELS = 1 << 19, BINS = 1024, BINS_PER_OCTAVE = 32, OCTAVES_ABOVE_ONE = 3 };
enum { VALUE, GRADIENT, SECOND, MEASURES };

/* Whole-number weights make the sums independent of the order of the threads. */
typedef int64_t weight_histograms[MEASURES][BINS];

typedef struct {
  const vlm_volume *volume;
  vlm_part part;
  const vlm_range *values;
  uint64_t one_row_in;
  weight_histograms *by_thread;
} sampling;

static int octave_bin(float magnitude) {
  return (int)vlm_clampf(BINS + BINS_PER_OCTAVE * (log2f(magnitude) - OCTAVES_ABOVE_ONE), 0,
                         BINS - 1);
}

static double from_octave_bin(double bin) {
  return exp2((bin - BINS) / BINS_PER_OCTAVE + OCTAVES_ABOVE_ONE);
}

static void sample_slice(const void *context, int64_t task, const vlm_worker *worker) {
  const sampling *work = context;
  const vlm_volume *volume = work->volume;
  const vlm_extent *owned = &work->part.owned;
  const int64_t z = owned->begin[2] + task, *first = work->part.first;
  int64_t(*weights)[BINS] = work->by_thread[worker->thread];
  for (int64_t y = owned->begin[1]; y < owned->end[1]; ++y) {
    if (vlm_hash((uint64_t)(z + first[2]) << 32 | (uint64_t)(y + first[1])) % work->one_row_in != 0)
      continue;
    vlm_stencil_f32 stencil;
    vlm_stencil_load_f32(&stencil, volume, &(vlm_block){{y, z}, {y + 1, z + 1}}, work->values->low,
                         1 / (work->values->high - work->values->low), true, worker->scratch);
    vlm_stencil_row_f32(&stencil, y, z);
    for (int64_t x = owned->begin[0]; x < owned->end[0]; ++x) {
      if (!(stencil.magnitude[x] > 0))
        continue;
      const int64_t weight = (int64_t)(stencil.magnitude[x] * 0x1p24F);
      weights[VALUE][(int)vlm_clampf(stencil.value[x] * (BINS - 1) + 0.5F, 0, BINS - 1)] += weight;
      weights[GRADIENT][octave_bin(stencil.magnitude[x])] += weight;
      weights[SECOND][octave_bin(fabsf(stencil.second[x]))] += weight;
    }
  }
}

/* Returns the position, in bins, below which this fraction of the weight lies. Returns -1 if all
 * weights are 0. */
static double quantile(const int64_t weights[BINS], double fraction) {
  double total = 0, below = 0;
  for (int bin = 0; bin < BINS; ++bin)
    total += (double)weights[bin];
  for (int bin = 0; bin < BINS; ++bin) {
    const double weight = (double)weights[bin];
    if (weight > 0 && below + weight >= fraction * total)
      return bin + (fraction * total - below) / weight;
    below += weight;
  }
  return -1;
}

static void summarise(weight_histograms weights, double spacing, vlm_statistics *statistics) {
  const double width = statistics->values.high - statistics->values.low, slope = width / spacing;
  /* The steepest possible gradient is a one-sided difference across the whole range, along all
   * three axes at once. */
  const double steepest = sqrt(3.0);
  double median = 0.25, strong = 0.5, largest = steepest, second = 1;
  if (quantile(weights[GRADIENT], 0.5) >= 0) {
    median = from_octave_bin(quantile(weights[GRADIENT], 0.5));
    strong = from_octave_bin(quantile(weights[GRADIENT], 0.95));
    largest = from_octave_bin(quantile(weights[GRADIENT], 1));
    /* The floor keeps rounding noise in a linear field from filling the axis. */
    second = fmax(from_octave_bin(quantile(weights[SECOND], 0.995)), median / 100);
    for (int end = 0; end < 2; ++end)
      statistics->boundary_values[end] =
          statistics->values.low + width * quantile(weights[VALUE], end ? 0.99 : 0.01) / BINS;
  }
  statistics->gradient_median = slope * median;
  statistics->gradient_strong = slope * strong;
  statistics->gradient_limit = slope * vlm_clamp(8 * largest, steepest / 16, steepest);
  statistics->second_extreme = slope / spacing * second;
}

vlm_status vlm_measure_statistics(const vlm_volume *volume, bool derivatives,
                                  vlm_statistics *statistics, vlm_job *job) {
  *statistics = (vlm_statistics){0};
  vlm_range *values = &statistics->values;
  VLM_TRY(vlm_volume_check(volume, job));
  VLM_TRY(vlm_inlier_range(volume, values, job));
  if (values->low > values->high)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "every value is hidden, NaN or infinite, so there is nothing to show");
  if (!isfinite(values->high - values->low))
    return vlm_fail(job, VLM_BAD_INPUT, "the values run from %g to %g, which is too wide a range",
                    values->low, values->high);
  statistics->constant = !isfinite(1 / (values->high - values->low));
  if (statistics->constant) {
    const double margin = isnormal(values->low) ? fabs(values->low) / 2 : 1;
    values->low -= margin;
    values->high += margin;
  }
  statistics->boundary_values[0] = values->low;
  statistics->boundary_values[1] = values->high;
  if (!derivatives)
    return VLM_OK;

  const int threads = vlm_job_threads(job);
  const vlm_part part = vlm_volume_part(volume);
  const int64_t rows = part.whole[1] * part.whole[2];
  const sampling work = {
      volume, part, values,
      vlm_clampi(vlm_whole_count(&part) / SAMPLED_VOXELS, 1, vlm_divide_up(rows, 1024)),
      vlm_allocate(threads, sizeof(weight_histograms), "statistics", job)};
  if (!work.by_thread)
    return VLM_NO_MEMORY;
  vlm_status status = vlm_parallel_for(part.owned.end[2] - part.owned.begin[2], sample_slice, &work,
                                       vlm_stencil_bytes(volume, sizeof(float)), job);
  for (int thread = 1; thread < threads; ++thread)
    for (int measure = 0; measure < MEASURES; ++measure)
      for (int bin = 0; bin < BINS; ++bin)
        work.by_thread[0][measure][bin] += work.by_thread[thread][measure][bin];
  if (status == VLM_OK)
    status = vlm_reduce(part.team, VLM_SUM_INT64, work.by_thread, MEASURES * BINS, job);
  summarise(work.by_thread[0], vlm_volume_finest_spacing(volume), statistics);
  free(work.by_thread);
  return status;
}
