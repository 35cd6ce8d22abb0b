#include "vlm_sample.h"

#include "vlm_range.h"
#include "vlm_smooth.h"

#include <stdlib.h>

enum { VOXELS_A_TASK = 512, MOST_REACH = 6, MOST_TAPS = 2 * MOST_REACH + 1 };

typedef struct {
  const vlm_volume *volume;
  vlm_part part;
  vlm_basis basis;
  int64_t count;
  vlm_sampled_voxel *voxels;
  bool smooths;
  int reach[3];
  /* For each axis, a Gaussian and its central difference. The middle tap is at MOST_REACH. */
  double weights[3][MOST_TAPS], slopes[3][MOST_TAPS];
} drawing;

/* Reads the row through `at` plus (0, dy, dz). The border repeats outwards, and `fill` stands in
 * for absent voxels. */
static void read_row(const vlm_volume *volume, const int64_t at[3], int dy, int dz, int reach,
                     double fill, double *row) {
  const int64_t begin = VLM_MAX(at[0] - reach, 0),
                end = VLM_MIN(at[0] + reach + 1, volume->size[0]);
  double read[MOST_TAPS];
  vlm_volume_read_f64(volume, begin, vlm_clampi(at[1] + dy, 0, volume->size[1] - 1),
                      vlm_clampi(at[2] + dz, 0, volume->size[2] - 1), end - begin, 0, 1, read);
  for (int i = 0; i <= 2 * reach; ++i) {
    const double value = read[vlm_clampi(at[0] - reach + i, begin, end - 1) - begin];
    row[i] = isfinite(value) ? value : fill;
  }
}

static void set_slopes(const drawing *work, vlm_vec3 slopes, vlm_sampled_voxel *voxel) {
  voxel->step = vlm_length(slopes);
  voxel->gradient = vlm_length(vlm_basis_gradient(&work->basis, slopes));
}

/* The second difference along x of that along y, which is blind to straight edges along either
 * (Immerkaer 1996). Scaled so that white noise keeps its standard deviation. */
static double roughness_at(double plane[5][5], int distance) {
  double rows[3];
  for (int i = 0; i < 3; ++i) {
    const double *row = plane[2 + (i - 1) * distance];
    rows[i] = (row[2 - distance] - row[2]) + (row[2 + distance] - row[2]);
  }
  return fabs(rows[0] - 2 * rows[1] + rows[2]) / 6;
}

static void measure_neighbours(const drawing *work, const int64_t at[3], vlm_sampled_voxel *voxel) {
  const double value = voxel->value;
  double plane[5][5], below, above;
  for (int dy = -2; dy <= 2; ++dy)
    read_row(work->volume, at, dy, 0, 2, value, plane[dy + 2]);
  read_row(work->volume, at, 0, -1, 0, value, &below);
  read_row(work->volume, at, 0, 1, 0, value, &above);
  const double around[6] = {plane[2][1], plane[2][3], plane[1][2], plane[3][2], below, above};
  voxel->least = voxel->greatest = value;
  for (int i = 0; i < 6; ++i) {
    voxel->least = fmin(voxel->least, around[i]);
    voxel->greatest = fmax(voxel->greatest, around[i]);
    voxel->equal_neighbours += around[i] == value;
  }
  for (int i = 0; i < 2; ++i)
    voxel->roughness[i] = roughness_at(plane, i + 1);
  const vlm_vec3 change =
      vlm_vec(around[1] - around[0], around[3] - around[2], around[5] - around[4]);
  set_slopes(work, vlm_scale(change, 0.5), voxel);
}

static void smooth_voxel(const drawing *work, const int64_t at[3], vlm_sampled_voxel *voxel) {
  const int *reach = work->reach;
  double change = 0;
  vlm_vec3 slopes = {0, 0, 0};
  for (int dz = -reach[2]; dz <= reach[2]; ++dz)
    for (int dy = -reach[1]; dy <= reach[1]; ++dy) {
      double row[MOST_TAPS], mean = 0, slope = 0;
      read_row(work->volume, at, dy, dz, reach[0], voxel->value, row);
      for (int dx = -reach[0]; dx <= reach[0]; ++dx) {
        mean += work->weights[0][MOST_REACH + dx] * (row[reach[0] + dx] - voxel->value);
        slope += work->slopes[0][MOST_REACH + dx] * (row[reach[0] + dx] - voxel->value);
      }
      const double along_y = work->weights[1][MOST_REACH + dy],
                   along_z = work->weights[2][MOST_REACH + dz];
      change += along_y * along_z * mean;
      slopes.x += along_y * along_z * slope;
      slopes.y += work->slopes[1][MOST_REACH + dy] * along_z * mean;
      slopes.z += along_y * work->slopes[2][MOST_REACH + dz] * mean;
    }
  voxel->value += change;
  set_slopes(work, slopes, voxel);
}

static void draw_voxel(const drawing *work, int64_t index, vlm_sampled_voxel *voxel) {
  /* Each run of voxels gives one from a random place, so that no pattern aliases with them. */
  const int64_t total = vlm_whole_count(&work->part), first = index * total / work->count,
                run = (index + 1) * total / work->count - first;
  int64_t at[3];
  if (!vlm_locate_owned(&work->part, first + (int64_t)(vlm_hash(index) % (uint64_t)run), at))
    return;
  read_row(work->volume, at, 0, 0, 0, NAN, &voxel->value);
  if (isnan(voxel->value))
    return;
  for (int axis = 0; axis < 3; ++axis)
    voxel->place[axis] =
        (float)(2 * (at[axis] + work->part.first[axis]) + 1) / (float)work->part.whole[axis] - 1;
  measure_neighbours(work, at, voxel);
  if (work->smooths)
    smooth_voxel(work, at, voxel);
}

static void draw_voxels(const void *context, int64_t task, const vlm_worker *worker) {
  (void)worker;
  const drawing *work = context;
  for (int64_t i = task * VOXELS_A_TASK; i < VLM_MIN((task + 1) * VOXELS_A_TASK, work->count); ++i)
    draw_voxel(work, i, &work->voxels[i]);
}

static void make_kernels(drawing *work, double smoothing) {
  double sigma[3];
  vlm_sigma_in_voxels(work->volume, smoothing, sigma);
  for (int axis = 0; axis < 3; ++axis) {
    const int radius = (int)fmin(round(3 * sigma[axis]), MOST_REACH - 1);
    double padded[MOST_TAPS + 2] = {0}, *weights = padded + 1 + MOST_REACH, total = 0;
    for (int tap = -radius; tap <= radius; ++tap) {
      weights[tap] = tap == 0 ? 1 : exp(-0.5 * pow(tap / sigma[axis], 2));
      total += weights[tap];
    }
    for (int tap = -MOST_REACH; tap <= MOST_REACH; ++tap) {
      work->weights[axis][MOST_REACH + tap] = weights[tap] / total;
      work->slopes[axis][MOST_REACH + tap] = (weights[tap - 1] - weights[tap + 1]) / 2 / total;
    }
    work->reach[axis] = radius + 1;
  }
}

/* Returns the value of a mask: a constant that fills much of the volume. NaN if there is none. */
static double mask_value(const vlm_sample *sample) {
  static const double likely[] = {0.1, 0.5, 0.9};
  for (int i = 0; i < VLM_COUNT_OF(likely); ++i) {
    const double value = vlm_sample_quantile(sample, likely[i]);
    int constant = 0;
    for (int j = 0; j < sample->count; ++j)
      constant += sample->voxels[j].least == value && sample->voxels[j].greatest == value;
    if (constant > 0.15 * sample->count)
      return value;
  }
  return NAN;
}

/* Scanners' noise is correlated, so it shows more fully from two voxels away. A curved field does
 * too, but far more so, which the limit on the ratio holds back. */
static double measure_noise(const vlm_sample *sample, double mask, double *scratch) {
  enum { ENOUGH = 4096 };
  const double median_of_unit_noise = 0.6745;
  const int stride = 1 + sample->count / ENOUGH;
  double found[2];
  for (int distance = 0; distance < 2; ++distance) {
    int count = 0;
    for (int i = 0; i < sample->count; i += stride)
      if (sample->voxels[i].least != mask && sample->voxels[i].greatest != mask)
        scratch[count++] = fmin(sample->voxels[i].roughness[distance], INFINITY);
    /* In a thin subject every voxel is near an edge, and edges would pass for noise. */
    if (count * stride < VLM_MAX(0.05 * sample->count, 200))
      return 0;
    found[distance] = vlm_median(scratch, count) / median_of_unit_noise;
  }
  return fmin(found[1], 2 * found[0]);
}

static bool was_measured(const vlm_sampled_voxel *voxel) {
  return isfinite(voxel->value) && isfinite(voxel->greatest - voxel->least);
}

vlm_status vlm_draw_sample(const vlm_volume *volume, int wanted, double smoothing,
                           vlm_sample *sample, vlm_job *job) {
  drawing work = {.volume = volume,
                  .part = vlm_volume_part(volume),
                  .basis = vlm_volume_basis(volume),
                  .smooths = smoothing > 0};
  work.count = VLM_MIN(wanted, vlm_whole_count(&work.part));
  work.voxels = vlm_allocate(work.count, sizeof *work.voxels, "a sample of voxels", job);
  *sample = (vlm_sample){
      .voxels = work.voxels,
      .sorted = vlm_allocate(2 * work.count, sizeof(double), "a sample of voxels", job)};
  if (!sample->voxels || !sample->sorted)
    return VLM_NO_MEMORY;
  make_kernels(&work, smoothing);
  VLM_TRY(vlm_parallel_for(vlm_divide_up(work.count, VOXELS_A_TASK), draw_voxels, &work, 0, job));
  VLM_TRY(vlm_reduce(work.part.team, VLM_OR_BYTES, work.voxels,
                     work.count * (int64_t)sizeof *work.voxels, job));
  for (int64_t i = 0; i < work.count; ++i)
    if (was_measured(&work.voxels[i])) {
      sample->sorted[sample->count] = work.voxels[i].value;
      sample->voxels[sample->count++] = work.voxels[i];
    }
  vlm_sort(sample->sorted, sample->count);
  const double mask = mask_value(sample);
  sample->masked = !isnan(mask);
  sample->noise = measure_noise(sample, mask, sample->sorted + work.count);
  return VLM_OK;
}

void vlm_sample_release(vlm_sample *sample) {
  free(sample->voxels);
  free(sample->sorted);
  *sample = (vlm_sample){0};
}

double vlm_quantile(const double *sorted, int count, double fraction) {
  return count > 0 ? sorted[vlm_clampi((int64_t)(fraction * count), 0, count - 1)] : 0;
}

double vlm_median(double *values, int count) {
  vlm_sort(values, count);
  return vlm_quantile(values, count, 0.5);
}

int vlm_count_below(const vlm_sample *sample, double value) {
  int low = 0, high = sample->count;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (sample->sorted[middle] < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void vlm_subject_limits(const vlm_sample *sample, double limits[2]) {
  const double low = vlm_sample_quantile(sample, 0.01), high = vlm_sample_quantile(sample, 0.99),
               width = high - low,
               bulk = vlm_sample_quantile(sample, 0.95) - vlm_sample_quantile(sample, 0.05);
  const bool large = width > 12 * sample->noise && bulk > 0.3 * width;
  limits[0] = large ? low - 2 * width : -INFINITY;
  limits[1] = large ? high + 2 * width : INFINITY;
}
