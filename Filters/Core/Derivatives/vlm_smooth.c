#include "vlm_smooth.h"

#include <math.h>

/* BUNDLE lines are filtered side by side, so that the loop across them vectorises. */
enum { BUNDLE = 16, MAX_RADIUS = 4 * VLM_MAX_SMOOTHING };

typedef struct {
  const vlm_volume *volume;
  void *field;
  bool single; /* whether the field holds floats and not doubles */
  int radius;
  double kernel[2 * MAX_RADIUS + 1];
  int64_t length, stride; /* of the lines of this pass */
  int64_t lines;
} smoothing_pass;

int vlm_smooth_radius(double sigma) {
  return (int)lround(4 * vlm_clamp(sigma, 0, VLM_MAX_SMOOTHING));
}

void vlm_sigma_in_voxels(const vlm_volume *volume, double length, double sigma[3]) {
  for (int axis = 0; axis < 3; ++axis)
    sigma[axis] =
        vlm_volume_part(volume).whole[axis] > 1 ? length / fabs(volume->spacing[axis]) : 0;
}

VLM_INLINE double load(const smoothing_pass *pass, int64_t index) {
  return pass->single ? ((const float *)pass->field)[index] : ((const double *)pass->field)[index];
}

VLM_INLINE void store(const smoothing_pass *pass, int64_t index, double value) {
  if (pass->single)
    ((float *)pass->field)[index] = (float)value;
  else
    ((double *)pass->field)[index] = value;
}

static void copy_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  const smoothing_pass *pass = context;
  double *values = worker->scratch;
  const int count = vlm_volume_read_batch(pass->volume, batch, values);
  for (int i = 0; i < count; ++i)
    store(pass, batch * VLM_BATCH + i, values[i]);
}

VLM_VECTORISED
static void smooth_bundle(const void *context, int64_t bundle, const vlm_worker *worker) {
  const smoothing_pass *pass = context;
  const int width = (int)VLM_MIN(BUNDLE, pass->lines - bundle * BUNDLE);
  int64_t start[BUNDLE];
  for (int lane = 0; lane < BUNDLE; ++lane) {
    const int64_t line = bundle * BUNDLE + VLM_MIN(lane, width - 1);
    start[lane] = line / pass->stride * pass->stride * pass->length + line % pass->stride;
  }
  double(*values)[BUNDLE] = worker->scratch;
  double(*present)[BUNDLE] = values + pass->length;
  for (int64_t i = 0; i < pass->length; ++i)
    for (int lane = 0; lane < BUNDLE; ++lane) {
      const double value = load(pass, start[lane] + i * pass->stride);
      present[i][lane] = isfinite(value) ? 1 : 0;
      values[i][lane] = isfinite(value) ? value : 0;
    }
  for (int64_t i = 0; i < pass->length; ++i) {
    /* Summing differences from the centre keeps a flat field exactly flat. */
    double change[BUNDLE] = {0}, weight[BUNDLE] = {0};
    for (int tap = -pass->radius; tap <= pass->radius; ++tap) {
      const int64_t from = vlm_clampi(i + tap, 0, pass->length - 1);
#pragma omp simd
      for (int lane = 0; lane < BUNDLE; ++lane) {
        const double tap_weight = pass->kernel[tap + pass->radius] * present[from][lane];
        change[lane] += tap_weight * (values[from][lane] - values[i][lane]);
        weight[lane] += tap_weight;
      }
    }
    for (int lane = 0; lane < width; ++lane)
      store(pass, start[lane] + i * pass->stride,
            present[i][lane] > 0 ? values[i][lane] + change[lane] / weight[lane] : NAN);
  }
}

static vlm_status smooth_along(smoothing_pass *pass, double sigma, vlm_job *job) {
  pass->radius = vlm_smooth_radius(sigma);
  if (pass->radius == 0)
    return VLM_OK;
  for (int tap = -pass->radius; tap <= pass->radius; ++tap)
    pass->kernel[tap + pass->radius] = exp(-0.5 * (tap / sigma) * (tap / sigma));
  pass->lines = vlm_volume_count(pass->volume) / pass->length;
  return vlm_parallel_for(vlm_divide_up(pass->lines, BUNDLE), smooth_bundle, pass,
                          sizeof(double[2][BUNDLE]) * pass->length, job);
}

vlm_status vlm_smooth(const vlm_volume *volume, const double sigma[3], vlm_type type, void *out,
                      vlm_job *job) {
  for (int axis = 0; axis < 3; ++axis)
    if (!(sigma[axis] >= 0 && sigma[axis] <= VLM_MAX_SMOOTHING))
      return vlm_fail(job, VLM_BAD_INPUT,
                      "the smoothing is %g voxels; it must lie between 0 and %d", sigma[axis],
                      VLM_MAX_SMOOTHING);
  smoothing_pass pass = {
      .volume = volume, .field = out, .single = type == VLM_FLOAT32, .stride = 1};
  const double begin = job->progress_begin, quarter = (job->progress_end - begin) / 4;
  vlm_job_progress_range(job, begin, begin + quarter);
  VLM_TRY(vlm_parallel_for(vlm_volume_batches(volume), copy_batch, &pass, sizeof(double[VLM_BATCH]),
                           job));
  for (int axis = 0; axis < 3; ++axis) {
    pass.length = volume->size[axis];
    vlm_job_progress_range(job, begin + quarter * (axis + 1), begin + quarter * (axis + 2));
    VLM_TRY(smooth_along(&pass, sigma[axis], job));
    pass.stride *= pass.length;
  }
  return VLM_OK;
}
