#include "vlm_vesselness.h"

#include "vlm_hessian.h"
#include "vlm_range.h"
#include "vlm_smooth.h"

#include <stdlib.h>

typedef struct {
  const vlm_volume *volume;
  vlm_part part;
  float *values; /* scaled to about 0 to 1, with the tubes bright */
  double shift, gain;
  float *vesselness, *scales;
  double *greatest_norms; /* squared, for each slice */
  float scale;
  float per_plate, per_blob, per_contrast; /* each is 1 / (2 x squared) */
  bool flat;
} measuring;

static void copy_slice(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const measuring *work = context;
  const int64_t nx = work->volume->size[0], ny = work->volume->size[1];
  for (int64_t y = 0; y < ny; ++y)
    vlm_volume_read_f32(work->volume, 0, y, z, nx, work->shift, work->gain,
                        work->values + (z * ny + y) * nx);
  for (int64_t i = z * ny * nx; i < (z + 1) * ny * nx; ++i) {
    const bool present = isfinite(work->values[i]);
    work->vesselness[i] = present ? 0 : NAN;
    if (work->scales)
      work->scales[i] = work->vesselness[i];
  }
}

/* Gives each absent value of a line that of the nearer end of its gap. */
static void fill_line(float *line, int64_t length, int64_t stride) {
  for (int64_t begin = 0, end = 0; begin < length; begin = end + 1) {
    for (end = begin; end < length && !isfinite(line[end * stride]);)
      ++end;
    for (int64_t i = begin; i < end && (begin > 0 || end < length); ++i)
      line[i * stride] =
          line[(end == length || (begin > 0 && i - begin < end - i) ? begin - 1 : end) * stride];
  }
}

/* A constant in the gaps would have edges, and they would respond. */
static void fill_gaps(const measuring *work) {
  const int64_t count = vlm_volume_count(work->volume);
  int64_t stride = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t length = work->volume->size[axis];
    for (int64_t line = 0; line < count / length; ++line)
      fill_line(work->values + line / stride * stride * length + line % stride, length, stride);
    stride *= length;
  }
}

VLM_VECTORISED
static void note_greatest_norm(const void *context, const vlm_hessian_row *row) {
  const measuring *work = context;
  const vlm_extent *owned = &work->part.owned;
  if (!vlm_extent_holds(owned, (int64_t[]){owned->begin[0], row->y, row->z}))
    return;
  float *const *h = row->entries;
  const float *present = work->vesselness + (row->z * work->volume->size[1] + row->y) * row->length;
  float greatest = 0;
#pragma omp simd reduction(max : greatest)
  for (int64_t x = owned->begin[0]; x < owned->end[0]; ++x) {
    const float norm = h[VLM_XX][x] * h[VLM_XX][x] + h[VLM_YY][x] * h[VLM_YY][x] +
                       h[VLM_ZZ][x] * h[VLM_ZZ][x] +
                       2 * (h[VLM_XY][x] * h[VLM_XY][x] + h[VLM_XZ][x] * h[VLM_XZ][x] +
                            h[VLM_YZ][x] * h[VLM_YZ][x]) +
                       present[x];
    greatest = norm > greatest ? norm : greatest;
  }
  work->greatest_norms[row->z] = fmax(work->greatest_norms[row->z], greatest);
}

/* exp(-x) for x of 0 or more, to about 1e-6, in a form that vectorises. */
VLM_INLINE float decay(float x) {
  const float small = VLM_MIN(x, 40) / 8;
  float power =
      1 + small * (1 + small * (1 / 2.0F +
                                small * (1 / 6.0F + small * (1 / 24.0F + small * (1 / 120.0F)))));
  power *= power;
  power *= power;
  return 1 / (power * power);
}

typedef struct {
  float low, middle, high;
} three_values;

/* The trigonometric solution needs the cosine of a third of an angle, which two
 * steps of Newton's method give. */
VLM_INLINE three_values eigenvalues(float xx, float yy, float zz, float xy, float xz, float yz) {
  const float mean = (xx + yy + zz) * (1 / 3.0F);
  float a = xx - mean, b = yy - mean, c = zz - mean, d = xy, e = xz, f = yz;
  const float spread = sqrtf((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) * (1 / 6.0F)),
              per_spread = 1 / (spread + 1e-18F);
  a *= per_spread;
  b *= per_spread;
  c *= per_spread;
  d *= per_spread;
  e *= per_spread;
  f *= per_spread;
  const float half_determinant =
                  (a * (b * c - f * f) - d * (d * c - f * e) + e * (d * f - b * e)) / 2,
              whole = VLM_MIN(fabsf(half_determinant), 1);
  float third = 0.8660254F + whole * (0.1583F - 0.0243F * whole);
  third -= (third * (4 * third * third - 3) - whole) / (12 * third * third - 3);
  third -= (third * (4 * third * third - 3) - whole) / (12 * third * third - 3);
  const float sine_squared = 1 - third * third, apart = sqrtf(3 * VLM_MAX(sine_squared, 0));
  const bool rising = half_determinant >= 0;
  return (three_values){mean + spread * (rising ? -third - apart : -2 * third),
                        mean + spread * (rising ? apart - third : third - apart),
                        mean + spread * (rising ? 2 * third : third + apart)};
}

VLM_VECTORISED
static void respond(const void *context, const vlm_hessian_row *row) {
  const measuring *work = context;
  const int64_t start = (row->z * work->volume->size[1] + row->y) * row->length;
  const float *xx = row->entries[VLM_XX], *yy = row->entries[VLM_YY], *zz = row->entries[VLM_ZZ],
              *xy = row->entries[VLM_XY], *xz = row->entries[VLM_XZ], *yz = row->entries[VLM_YZ];
  const float per_plate = work->per_plate, per_blob = work->per_blob,
              per_contrast = work->per_contrast, scale = work->scale;
  const int64_t length = row->length;
  float *restrict response = row->spare, *best = work->vesselness + start;
  if (work->flat) {
    for (int64_t x = 0; x < row->length; ++x) {
      const three_values v = eigenvalues(xx[x], yy[x], zz[x], xy[x], xz[x], yz[x]);
      /* One eigenvalue is 0, and the trace gives the two that are not. */
      const float along = v.middle + v.high;
      response[x] = fabsf(along) < -v.low
                        ? decay(along * along / (v.low * v.low) * per_blob) *
                              (1 - decay((along * along + v.low * v.low) * per_contrast))
                        : 0;
    }
  } else {
#pragma omp simd
    for (int64_t x = 0; x < length; ++x) {
      const three_values v = eigenvalues(xx[x], yy[x], zz[x], xy[x], xz[x], yz[x]);
      /* A bright tube curves down across itself, and least of all along itself. */
      const float strong = v.low * v.low + 1e-30F, weak = v.middle * v.middle,
                  along = v.high * v.high,
                  tube = (1 - decay(weak / strong * per_plate)) *
                         decay(along / (fabsf(v.low * v.middle) + 1e-30F) * per_blob) *
                         (1 - decay((strong + weak + along) * per_contrast));
      response[x] = v.high < -v.middle ? tube : 0;
    }
  }
  if (work->scales)
    for (int64_t x = 0; x < row->length; ++x)
      work->scales[start + x] = response[x] > best[x] ? scale : work->scales[start + x];
  for (int64_t x = 0; x < row->length; ++x)
    best[x] = response[x] > best[x] ? response[x] : best[x];
}

static double greatest_scale(const vlm_vesselness_options *options, double spacing) {
  return options->scales[0] == 0 && options->scales[1] == 0 ? 4 * spacing : options->scales[1];
}

int vlm_vesselness_reach(const vlm_vesselness_options *options, double spacing) {
  return vlm_smooth_radius(greatest_scale(options, spacing) / spacing) + 1;
}

static vlm_status list_scales(const vlm_volume *volume, const vlm_vesselness_options *options,
                              double scales[VLM_MAX_SCALES], int *count, vlm_job *job) {
  const double finest = vlm_volume_finest_spacing(volume), most = greatest_scale(options, finest),
               least =
                   options->scales[1] == 0 && options->scales[0] == 0 ? finest : options->scales[0];
  if (!(least > 0 && least <= most && most <= VLM_MAX_SMOOTHING * finest))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the scales run from %g to %g; they must ascend from above 0 to at most %g, "
                    "which is %d voxels",
                    least, most, VLM_MAX_SMOOTHING * finest, VLM_MAX_SMOOTHING);
  if (options->scale_count < 0 || options->scale_count > VLM_MAX_SCALES)
    return vlm_fail(job, VLM_BAD_INPUT, "the number of scales is %d; it must lie between 0 and %d",
                    options->scale_count, VLM_MAX_SCALES);
  if (!(options->plate_tolerance > 0 && options->blob_tolerance > 0 && options->contrast >= 0))
    return vlm_fail(job, VLM_BAD_INPUT, "Alpha and Beta must be above 0, and Contrast 0 or more");
  *count = options->scale_count > 0
               ? options->scale_count
               : (int)vlm_clamp(ceil(2 * log2(most / least) - 1e-6) + 1, 1, VLM_MAX_SCALES);
  if (least == most)
    *count = 1;
  for (int i = 0; i < *count; ++i)
    scales[i] = least * pow(most / least, *count > 1 ? (double)i / (*count - 1) : 0);
  return VLM_OK;
}

static float per_twice_squared(double value) {
  return (float)fmin(0.5 / (value * value), 1e30);
}

static vlm_status measure(measuring *work, const vlm_vesselness_options *options,
                          const double *scales, int count, vlm_job *job) {
  const int64_t slices = work->volume->size[2];
  const vlm_volume field = vlm_volume_beside(work->volume, work->values, VLM_FLOAT32);
  double contrast = options->contrast * fabs(work->gain), norm = 0;
  const double first_part = contrast == 0 ? 0.4 : 0;
  if (contrast == 0) {
    for (int i = 0; i < count; ++i) {
      vlm_job_progress_range(job, first_part * i / count, first_part * (i + 1) / count);
      VLM_TRY(vlm_hessian(&field, scales[i], note_greatest_norm, work, job));
    }
    for (int64_t z = 0; z < slices; ++z)
      norm = fmax(norm, work->greatest_norms[z]);
    VLM_TRY(vlm_reduce(work->part.team, VLM_MAX_DOUBLE, &norm, 1, job));
    contrast = sqrt(norm) / 2;
  }
  work->per_plate = per_twice_squared(options->plate_tolerance);
  work->per_blob = per_twice_squared(options->blob_tolerance);
  work->per_contrast = per_twice_squared(contrast);
  for (int i = 0; i < count && contrast > 0; ++i) {
    const double each = (1 - first_part) / count;
    vlm_job_progress_range(job, first_part + each * i, first_part + each * (i + 1));
    work->scale = (float)scales[i];
    VLM_TRY(vlm_hessian(&field, scales[i], respond, work, job));
  }
  return VLM_OK;
}

vlm_status vlm_vesselness(const vlm_volume *volume, const vlm_vesselness_options *options,
                          float *vesselness, float *scale, vlm_job *job) {
  double scales[VLM_MAX_SCALES];
  int count = 0;
  vlm_range range;
  VLM_TRY(vlm_volume_check(volume, job));
  VLM_TRY(list_scales(volume, options, scales, &count, job));
  vlm_job_progress_range(job, 0, 0.01);
  VLM_TRY(vlm_finite_range(volume, &range, job));
  const double span = range.high > range.low ? range.high - range.low : 1;
  measuring work = {
      .volume = volume,
      .part = vlm_volume_part(volume),
      .values = vlm_allocate(vlm_volume_count(volume), sizeof(float), "vesselness", job),
      .shift = isfinite(range.low) ? range.low : 0,
      .gain = (options->dark ? -1 : 1) / span,
      .vesselness = vesselness,
      .scales = scale,
      .greatest_norms = vlm_allocate(volume->size[2], sizeof(double), "vesselness", job)};
  work.flat = work.part.whole[0] == 1 || work.part.whole[1] == 1 || work.part.whole[2] == 1;
  vlm_status status = work.values && work.greatest_norms
                          ? vlm_parallel_for(volume->size[2], copy_slice, &work, 0, job)
                          : VLM_NO_MEMORY;
  if (status == VLM_OK && range.non_finite > 0)
    fill_gaps(&work);
  if (status == VLM_OK)
    status = measure(&work, options, scales, count, job);
  free(work.values);
  free(work.greatest_norms);
  return status;
}
