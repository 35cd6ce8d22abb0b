#include "vlm_range.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { SAMPLES = 1 << 15, RARE = 10000, OUTLIER_GAP = 100 };

static const vlm_range no_values = {INFINITY, -INFINITY, INFINITY, 0};

typedef struct {
  const vlm_volume *volume;
  double floor, ceiling;
  vlm_range *by_thread;
} range_scan;

static void merge(vlm_range *into, const vlm_range *part) {
  into->low = fmin(into->low, part->low);
  into->high = fmax(into->high, part->high);
  into->least_positive = fmin(into->least_positive, part->least_positive);
  into->non_finite += part->non_finite;
}

VLM_VECTORISED
static void scan_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  const range_scan *scan = context;
  double *values = worker->scratch;
  const int count = vlm_volume_read_batch(scan->volume, batch, values);
  const double floor = scan->floor, ceiling = scan->ceiling;
  double low = INFINITY, high = -INFINITY, positive = INFINITY;
  int64_t non_finite = 0;
#pragma omp simd reduction(min : low, positive) reduction(max : high) reduction(+ : non_finite)
  for (int i = 0; i < count; ++i) {
    const double value = values[i];
    const double for_low = value >= floor ? value : INFINITY;
    const double for_high = value <= ceiling ? value : -INFINITY;
    const double for_positive = value > 0 ? value : INFINITY;
    low = VLM_MIN(low, for_low);
    high = VLM_MAX(high, for_high);
    positive = VLM_MIN(positive, for_positive);
    non_finite += !(fabs(value) <= DBL_MAX);
  }
  merge(&scan->by_thread[worker->thread], &(vlm_range){low, high, positive, non_finite});
}

static vlm_status range_between(const vlm_volume *volume, double floor, double ceiling,
                                vlm_range *range, vlm_job *job) {
  const int threads = vlm_job_threads(job);
  const vlm_volume owned = vlm_owned_voxels(volume);
  const range_scan scan = {&owned, fmax(floor, -DBL_MAX), fmin(ceiling, DBL_MAX),
                           vlm_allocate(threads, sizeof(vlm_range), "ranges", job)};
  if (!scan.by_thread)
    return VLM_NO_MEMORY;
  for (int i = 0; i < threads; ++i)
    scan.by_thread[i] = no_values;
  const vlm_status status = vlm_parallel_for(vlm_volume_batches(&owned), scan_batch, &scan,
                                             VLM_BATCH * sizeof(double), job);
  *range = no_values;
  for (int i = 0; i < threads; ++i)
    merge(range, &scan.by_thread[i]);
  free(scan.by_thread);
  VLM_TRY(status);
  const vlm_team *team = vlm_volume_part(volume).team;
  double ends[3] = {-range->low, range->high, -range->least_positive};
  VLM_TRY(vlm_reduce(team, VLM_MAX_DOUBLE, ends, 3, job));
  *range = (vlm_range){-ends[0], ends[1], -ends[2], range->non_finite};
  return vlm_reduce(team, VLM_SUM_INT64, &range->non_finite, 1, job);
}

vlm_status vlm_finite_range(const vlm_volume *volume, vlm_range *range, vlm_job *job) {
  return range_between(volume, -INFINITY, INFINITY, range, job);
}

static int ascending(const void *left, const void *right) {
  const double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

void vlm_sort(double *values, int64_t count) {
  qsort(values, count, sizeof *values, ascending);
}

/* Draws a sample of the values on all ranks and sorts it. `count` returns how many are finite. */
static vlm_status draw_sorted_sample(const vlm_volume *volume, double sample[SAMPLES], int *count,
                                     vlm_job *job) {
  const vlm_part part = vlm_volume_part(volume);
  const int64_t total = vlm_whole_count(&part), drawn = VLM_MIN(total, SAMPLES);
  for (int64_t i = 0; i < drawn; ++i) {
    int64_t at[3];
    double value = NAN;
    if (vlm_locate_owned(&part, total <= SAMPLES ? i : (int64_t)(vlm_hash(i) % (uint64_t)total),
                         at))
      vlm_volume_read_f64(volume, at[0], at[1], at[2], 1, 0, 1, &value);
    sample[i] = isfinite(value) ? value : -INFINITY;
  }
  VLM_TRY(vlm_reduce(part.team, VLM_MAX_DOUBLE, sample, drawn, job));
  for (int64_t i = 0; i < drawn; ++i)
    if (isfinite(sample[i]))
      sample[(*count)++] = sample[i];
  vlm_sort(sample, *count);
  return VLM_OK;
}

vlm_status vlm_inlier_range(const vlm_volume *volume, vlm_range *range, vlm_job *job) {
  if (vlm_volume_is_narrow(volume))
    return vlm_finite_range(volume, range, job);
  double *sample = vlm_allocate(SAMPLES, sizeof *sample, "a sample of values", job);
  if (!sample)
    return VLM_NO_MEMORY;
  int count = 0;
  const vlm_status status = draw_sorted_sample(volume, sample, &count, job);
  int first = 1 + count / RARE, last = count - 1 - first;
  double floor = -INFINITY, ceiling = INFINITY;
  if (first < last && sample[first] < sample[last]) {
    /* A long tail is no outlier: follow it for as long as it has no wide gap. */
    for (;;) {
      const double reach = OUTLIER_GAP * (sample[last] - sample[first]);
      floor = sample[first] - reach;
      ceiling = sample[last] + reach;
      if (first > 0 && sample[first - 1] >= floor)
        --first;
      else if (last < count - 1 && sample[last + 1] <= ceiling)
        ++last;
      else
        break;
    }
  }
  free(sample);
  VLM_TRY(status);
  return range_between(volume, floor, ceiling, range, job);
}
