#include "vlm_derivatives.h"

#include "vlm_smooth.h"
#include "vlm_stencil.h"

#include <stdlib.h>

typedef struct {
  const vlm_volume *scalars;
  double frame[9]; /* from the frame of the stencil's gradients to the world */
  vlm_derivative_fields *out;
} derivation;

#define DEFINE_DERIVE_BLOCK(name, suffix, result)                                                  \
  VLM_VECTORISED static void name(const void *context, int64_t index, const vlm_worker *worker) {  \
    const derivation *work = context;                                                              \
    const vlm_block block = vlm_block_at(work->scalars, index);                                    \
    const int64_t nx = work->scalars->size[0];                                                     \
    const double per_length = 1 / vlm_volume_finest_spacing(work->scalars);                        \
    vlm_stencil_##suffix stencil;                                                                  \
    vlm_stencil_load_##suffix(&stencil, work->scalars, &block, 0, 1, false, worker->scratch);      \
    for (int64_t z = block.begin[1]; z < block.end[1]; ++z)                                        \
      for (int64_t y = block.begin[0]; y < block.end[0]; ++y) {                                    \
        vlm_stencil_row_##suffix(&stencil, y, z);                                                  \
        const int64_t first = (z * work->scalars->size[1] + y) * nx;                               \
        for (int64_t x = 0; x < nx; ++x)                                                           \
          ((result *)work->out->magnitude)[first + x] =                                            \
              (result)(stencil.magnitude[x] * per_length);                                         \
        for (int64_t x = 0; x < nx; ++x)                                                           \
          ((result *)work->out->second)[first + x] =                                               \
              (result)(stencil.second[x] * (per_length * per_length));                             \
        if (!work->out->gradient)                                                                  \
          continue;                                                                                \
        for (int64_t i = 0; i < 3 * nx; ++i) {                                                     \
          const double *axes = work->frame + i % 3 * 3;                                            \
          ((result *)work->out->gradient)[3 * first + i] =                                         \
              (result)(per_length * (axes[0] * stencil.gradient[0][i / 3] +                        \
                                     axes[1] * stencil.gradient[1][i / 3] +                        \
                                     axes[2] * stencil.gradient[2][i / 3]));                       \
        }                                                                                          \
      }                                                                                            \
  }

DEFINE_DERIVE_BLOCK(derive_narrow, f32, float)
DEFINE_DERIVE_BLOCK(derive_wide_to_float, f64, float)
DEFINE_DERIVE_BLOCK(derive_wide_to_double, f64, double)

vlm_type vlm_derivative_type(const vlm_volume *scalars) {
  return scalars->type == VLM_FLOAT64 ? VLM_FLOAT64 : VLM_FLOAT32;
}

static void find_frame(const vlm_volume *scalars, const double direction[9], double frame[9]) {
  const vlm_basis unit = vlm_basis_of_cosines(scalars->cosines), inverse = vlm_basis_inverse(&unit);
  for (int axis = 0; axis < 3; ++axis) {
    const double length =
        vlm_length(vlm_vec(direction[axis], direction[3 + axis], direction[6 + axis]));
    for (int entry = 0; entry < 9; ++entry)
      frame[entry] += direction[entry / 3 * 3 + axis] / length * inverse.m[axis][entry % 3];
  }
}

static vlm_status derive(const vlm_volume *scalars, vlm_type result, const double *direction,
                         vlm_derivative_fields *out, vlm_job *job) {
  static const double identity[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  derivation work = {scalars, {0}, out};
  find_frame(scalars, direction ? direction : identity, work.frame);
  const bool narrow = vlm_volume_is_narrow(scalars);
  vlm_task task = derive_wide_to_double;
  if (narrow)
    task = derive_narrow;
  else if (result == VLM_FLOAT32)
    task = derive_wide_to_float;
  return vlm_parallel_for(vlm_block_count(scalars), task, &work,
                          vlm_stencil_bytes(scalars, narrow ? sizeof(float) : sizeof(double)), job);
}

vlm_status vlm_differentiate(const vlm_volume *scalars, const vlm_derivative_options *options,
                             vlm_derivative_fields *out, vlm_job *job) {
  VLM_TRY(vlm_volume_check(scalars, job));
  const vlm_type result = vlm_derivative_type(scalars);
  if (options->smoothing == 0)
    return derive(scalars, result, options->direction, out, job);

  double *field = vlm_allocate(vlm_volume_count(scalars), sizeof *field, "smoothing", job);
  if (!field)
    return VLM_NO_MEMORY;
  const vlm_volume smoothed = vlm_volume_beside(scalars, field, VLM_FLOAT64);
  vlm_job_progress_range(job, 0, 0.8);
  const double sigma[3] = {options->smoothing, options->smoothing, options->smoothing};
  vlm_status status = vlm_smooth(scalars, sigma, VLM_FLOAT64, field, job);
  vlm_job_progress_range(job, 0.8, 1);
  if (status == VLM_OK)
    status = derive(&smoothed, result, options->direction, out, job);
  free(field);
  return status;
}
