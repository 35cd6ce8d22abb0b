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
  const range_scan scan = {volume, fmax(floor, -DBL_MAX), fmin(ceiling, DBL_MAX),
                           vlm_allocate(threads, sizeof(vlm_range), "ranges", job)};
  if (!scan.by_thread)
    return VLM_NO_MEMORY;
  for (int i = 0; i < threads; ++i)
    scan.by_thread[i] = no_values;
  const vlm_status status = vlm_parallel_for(vlm_volume_batches(volume), scan_batch, &scan,
                                             VLM_BATCH * sizeof(double), job);
  *range = no_values;
  for (int i = 0; i < threads; ++i)
    merge(range, &scan.by_thread[i]);
  free(scan.by_thread);
  return status;
}

vlm_status vlm_finite_range(const vlm_volume *volume, vlm_range *range, vlm_job *job) {
  return range_between(volume, -INFINITY, INFINITY, range, job);
}

static int ascending(const void *left, const void *right) {
  const double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

/* Returns how many finite values it drew. */
static int draw_sorted_sample(const vlm_volume *volume, double sample[SAMPLES]) {
  const int64_t total = vlm_volume_count(volume);
  int count = 0;
  for (int64_t i = 0; i < VLM_MIN(total, SAMPLES); ++i) {
    const int64_t voxel = total <= SAMPLES ? i : (int64_t)(vlm_hash(i) % (uint64_t)total);
    const int64_t row = voxel / volume->size[0];
    vlm_volume_read_f64(volume, voxel % volume->size[0], row % volume->size[1],
                        row / volume->size[1], 1, 0, 1, &sample[count]);
    count += isfinite(sample[count]) != 0;
  }
  qsort(sample, count, sizeof *sample, ascending);
  return count;
}

vlm_status vlm_inlier_range(const vlm_volume *volume, vlm_range *range, vlm_job *job) {
  if (vlm_volume_is_narrow(volume))
    return vlm_finite_range(volume, range, job);
  double *sample = vlm_allocate(SAMPLES, sizeof *sample, "a sample of values", job);
  if (!sample)
    return VLM_NO_MEMORY;
  const int count = draw_sorted_sample(volume, sample);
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
  return range_between(volume, floor, ceiling, range, job);
}
