#include "vlm_statistics.h"

#include "vlm_sample.h"
#include "vlm_stencil.h"

#include <math.h>
#include <stdlib.h>

enum { SAMPLED_VOXELS = 1 << 19, BINS = 1024, BINS_PER_OCTAVE = 32, OCTAVES_ABOVE_ONE = 3 };
enum { VALUE, GRADIENT, SECOND, MEASURES };
/* Sets of voxels: those that are no outliers, those of them that stand out from the noise, and the
 * outliers. */
enum { USUAL, CLEAR, OUTLYING, SETS };

/* Whole-number weights make the sums independent of the order of the threads. */
typedef int64_t weight_histograms[SETS][MEASURES][BINS];

typedef struct {
  const vlm_volume *volume;
  vlm_part part;
  const vlm_range *values;
  uint64_t one_row_in;
  /* As the stencil measures them: in fractions of the range, and for the finest spacing. */
  float usual_values[2], usual_gradient, noise_gradient;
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
  int64_t(*sets)[MEASURES][BINS] = work->by_thread[worker->thread];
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
      const float value = stencil.value[x], gradient = stencil.magnitude[x];
      const int bins[MEASURES] = {(int)vlm_clampf(value * (BINS - 1) + 0.5F, 0, BINS - 1),
                                  octave_bin(gradient), octave_bin(fabsf(stencil.second[x]))};
      const bool usual = value >= work->usual_values[0] && value <= work->usual_values[1] &&
                         gradient <= work->usual_gradient;
      const int64_t weight = (int64_t)(gradient * 0x1p24F);
      for (int measure = 0; measure < MEASURES; ++measure) {
        sets[usual ? USUAL : OUTLYING][measure][bins[measure]] += weight;
        if (usual && gradient > work->noise_gradient)
          sets[CLEAR][measure][bins[measure]] += weight;
      }
    }
  }
}

static double total_of(const int64_t weights[BINS]) {
  double total = 0;
  for (int bin = 0; bin < BINS; ++bin)
    total += (double)weights[bin];
  return total;
}

/* Returns the position, in bins, below which this fraction of the weight lies. Returns -1 if all
 * weights are 0. */
static double quantile(const int64_t weights[BINS], double fraction) {
  const double total = total_of(weights);
  double below = 0;
  for (int bin = 0; bin < BINS; ++bin) {
    const double weight = (double)weights[bin];
    if (weight > 0 && below + weight >= fraction * total)
      return bin + (fraction * total - below) / weight;
    below += weight;
  }
  return -1;
}

static void summarise(weight_histograms sets, double spacing, vlm_statistics *statistics) {
  const double clear = total_of(sets[CLEAR][VALUE]), usual = total_of(sets[USUAL][VALUE]);
  statistics->drowned = clear < 0.08 * usual;
  const bool noisy = clear < 0.35 * usual && !statistics->drowned;
  int64_t(*weights)[BINS] = sets[noisy ? CLEAR : USUAL];
  const double width = statistics->values.high - statistics->values.low, slope = width / spacing;
  /* The steepest possible gradient is a one-sided difference across the whole range, along all
   * three axes at once. */
  const double steepest = sqrt(3.0);
  double median = 0.25, strong = 0.5, largest = steepest, second = 1;
  if (quantile(weights[GRADIENT], 0.5) >= 0) {
    median = from_octave_bin(quantile(weights[GRADIENT], 0.5));
    strong = from_octave_bin(quantile(weights[GRADIENT], 0.95));
    largest = from_octave_bin(
        fmax(quantile(weights[GRADIENT], 1), quantile(sets[OUTLYING][GRADIENT], 1)));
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

/* Finds from a sample which voxels are outliers, and which gradients could be noise. */
static vlm_status set_limits(sampling *work, vlm_statistics *statistics, vlm_job *job) {
  const vlm_volume *volume = work->volume;
  vlm_sample sample;
  const vlm_status status = vlm_draw_sample(volume, 1 << 13, 0, &sample, job);
  const double width = statistics->values.high - statistics->values.low;
  double limits[2], variance = 0;
  vlm_subject_limits(&sample, limits);
  for (int end = 0; end < 2; ++end)
    work->usual_values[end] =
        (float)vlm_clamp((limits[end] - statistics->values.low) / width, -1, 2);
  work->usual_gradient = (float)fmin(0.4 * (limits[1] - limits[0]) / width, 4);
  for (int axis = 0; axis < 3; ++axis)
    if (work->part.whole[axis] > 1)
      variance += 0.5 * pow(vlm_volume_finest_spacing(volume) / volume->spacing[axis], 2);
  /* About one voxel of noise in a thousand is steeper than this. Noise within a masked subject
   * hides nothing. */
  const double steepest_noise = sample.masked ? 0 : 2.5 * sample.noise * sqrt(variance);
  work->noise_gradient = (float)(steepest_noise / width);
  statistics->gradient_noise = steepest_noise / vlm_volume_finest_spacing(volume);
  vlm_sample_release(&sample);
  return status;
}

static vlm_status measure_derivatives(const vlm_volume *volume, vlm_statistics *statistics,
                                      vlm_job *job) {
  const int threads = vlm_job_threads(job), bins = SETS * MEASURES * BINS;
  const vlm_part part = vlm_volume_part(volume);
  const int64_t rows = part.whole[1] * part.whole[2];
  sampling work = {.volume = volume,
                   .part = part,
                   .values = &statistics->values,
                   .one_row_in = vlm_clampi(vlm_whole_count(&part) / SAMPLED_VOXELS, 1,
                                            vlm_divide_up(rows, 1024))};
  VLM_TRY(set_limits(&work, statistics, job));
  int64_t *weights = vlm_allocate(threads, sizeof(weight_histograms), "statistics", job);
  if (!weights)
    return VLM_NO_MEMORY;
  work.by_thread = (weight_histograms *)weights;
  vlm_status status = vlm_parallel_for(part.owned.end[2] - part.owned.begin[2], sample_slice, &work,
                                       vlm_stencil_bytes(volume, sizeof(float)), job);
  for (int i = bins; i < threads * bins; ++i)
    weights[i % bins] += weights[i];
  if (status == VLM_OK)
    status = vlm_reduce(part.team, VLM_SUM_INT64, weights, bins, job);
  summarise(work.by_thread[0], vlm_volume_finest_spacing(volume), statistics);
  free(weights);
  return status;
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
  return derivatives ? measure_derivatives(volume, statistics, job) : VLM_OK;
}
