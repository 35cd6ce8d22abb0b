#include "vlm_volume.h"

#include <math.h>

vlm_volume vlm_volume_dense(const void *data, vlm_type type, int64_t nx, int64_t ny, int64_t nz) {
  return (vlm_volume){.data = data,
                      .type = type,
                      .components = 1,
                      .size = {nx, ny, nz},
                      .stride = {1, nx, nx * ny},
                      .spacing = {1, 1, 1}};
}

vlm_part vlm_volume_part(const vlm_volume *volume) {
  return volume->part ? *volume->part : vlm_whole_part(volume->size);
}

vlm_volume vlm_subvolume(const vlm_volume *volume, const vlm_extent *box) {
  vlm_volume view = *volume;
  int64_t first = 0;
  for (int axis = 0; axis < 3; ++axis) {
    first += box->begin[axis] * volume->stride[axis];
    view.size[axis] = box->end[axis] - box->begin[axis];
  }
  view.data = (const char *)volume->data + first * vlm_type_bytes(volume->type);
  view.flags = volume->flags ? volume->flags + first / volume->stride[0] : NULL;
  view.part = NULL;
  return view;
}

vlm_volume vlm_owned_voxels(const vlm_volume *volume) {
  const vlm_extent owned = vlm_volume_part(volume).owned;
  return vlm_subvolume(volume, &owned);
}

vlm_volume vlm_volume_beside(const vlm_volume *grid, const void *data, vlm_type type) {
  vlm_volume view = vlm_volume_dense(data, type, grid->size[0], grid->size[1], grid->size[2]);
  for (int axis = 0; axis < 3; ++axis) {
    view.spacing[axis] = grid->spacing[axis];
    view.cosines[axis] = grid->cosines[axis];
  }
  view.part = grid->part;
  return view;
}

size_t vlm_type_bytes(vlm_type type) {
  static const size_t bytes[] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
  return bytes[type];
}

bool vlm_volume_is_narrow(const vlm_volume *volume) {
  return volume->type <= VLM_UINT16 && volume->components == 1;
}

bool vlm_volume_may_have_gaps(const vlm_volume *volume) {
  return vlm_volume_hides(volume) || volume->type >= VLM_FLOAT32;
}

int64_t vlm_volume_count(const vlm_volume *volume) {
  return volume->size[0] * volume->size[1] * volume->size[2];
}

double vlm_volume_finest_spacing(const vlm_volume *volume) {
  double finest = INFINITY;
  for (int axis = 0; axis < 3; ++axis)
    if (volume->size[axis] > 1)
      finest = fmin(finest, fabs(volume->spacing[axis]));
  return isfinite(finest) ? finest : fabs(volume->spacing[0]);
}

double vlm_volume_voxel_size(const vlm_volume *volume) {
  return cbrt(fabs(volume->spacing[0] * volume->spacing[1] * volume->spacing[2]));
}

double vlm_volume_anisotropy(const vlm_volume *volume) {
  const double finest = vlm_volume_finest_spacing(volume);
  double ratio = 1;
  for (int axis = 0; axis < 3; ++axis)
    if (volume->size[axis] > 1)
      ratio = fmax(ratio, fabs(volume->spacing[axis]) / finest);
  return ratio;
}

vlm_basis vlm_volume_basis(const vlm_volume *volume) {
  vlm_basis basis = vlm_basis_of_cosines(volume->cosines);
  for (int row = 0; row < 3; ++row)
    for (int axis = row; axis < 3; ++axis)
      basis.m[row][axis] *= volume->spacing[axis] * copysign(1, volume->spacing[row]);
  return basis;
}

vlm_status vlm_volume_check(const vlm_volume *volume, vlm_job *job) {
  for (int axis = 0; axis < 3; ++axis) {
    if (volume->size[axis] < 1 || !volume->data)
      return vlm_fail(job, VLM_BAD_INPUT, "the volume is empty");
    if (!isfinite(volume->spacing[axis]) || volume->spacing[axis] == 0)
      return vlm_fail(job, VLM_BAD_INPUT,
                      "the spacing along %c is %g; it must be finite and not zero", 'x' + axis,
                      volume->spacing[axis]);
  }
  const vlm_basis unit = vlm_basis_of_cosines(volume->cosines);
  if (!(unit.m[1][1] * unit.m[2][2] > 1e-3))
    return vlm_fail(job, VLM_BAD_INPUT, "the axes of the direction matrix lie in one plane");
  return VLM_OK;
}

/* Unit stride has a loop of its own so that it vectorises. */
#define READ_AS(number, real)                                                                      \
  {                                                                                                \
    const number *in = (const number *)volume->data + first;                                       \
    if (volume->components > 1) {                                                                  \
      for (int64_t i = 0; i < count; ++i) {                                                        \
        double squares = 0;                                                                        \
        for (int c = 0; c < volume->components; ++c)                                               \
          squares += (double)in[i * step + c] * (double)in[i * step + c];                          \
        out[i] = (real)((sqrt(squares) - shift) * scale);                                          \
      }                                                                                            \
    } else if (step == 1) {                                                                        \
      _Pragma("omp simd") for (int64_t i = 0; i < count; ++i) out[i] =                             \
          (real)(((double)in[i] - shift) * scale);                                                 \
    } else {                                                                                       \
      for (int64_t i = 0; i < count; ++i)                                                          \
        out[i] = (real)(((double)in[i * step] - shift) * scale);                                   \
    }                                                                                              \
    break;                                                                                         \
  }

#define READ_ANY_TYPE(real)                                                                        \
  const int64_t step = volume->stride[0];                                                          \
  const int64_t first = x * step + y * volume->stride[1] + z * volume->stride[2];                  \
  switch (volume->type) {                                                                          \
  case VLM_INT8:                                                                                   \
    READ_AS(int8_t, real)                                                                          \
  case VLM_UINT8:                                                                                  \
    READ_AS(uint8_t, real)                                                                         \
  case VLM_INT16:                                                                                  \
    READ_AS(int16_t, real)                                                                         \
  case VLM_UINT16:                                                                                 \
    READ_AS(uint16_t, real)                                                                        \
  case VLM_INT32:                                                                                  \
    READ_AS(int32_t, real)                                                                         \
  case VLM_UINT32:                                                                                 \
    READ_AS(uint32_t, real)                                                                        \
  case VLM_INT64:                                                                                  \
    READ_AS(int64_t, real)                                                                         \
  case VLM_UINT64:                                                                                 \
    READ_AS(uint64_t, real)                                                                        \
  case VLM_FLOAT32:                                                                                \
    READ_AS(float, real)                                                                           \
  case VLM_FLOAT64:                                                                                \
    READ_AS(double, real)                                                                          \
  }                                                                                                \
  if (volume->flags) {                                                                             \
    const uint8_t *flags = volume->flags + first / step, hidden = volume->hidden_flags;            \
    _Pragma("omp simd") for (int64_t i = 0; i < count; ++i) out[i] =                               \
        flags[i] & hidden ? (real)NAN : out[i];                                                    \
  }                                                                                                \
  if (volume->padded) {                                                                            \
    const real low = (real)((volume->present[0] - shift) * scale),                                 \
               high = (real)((volume->present[1] - shift) * scale);                                \
    _Pragma("omp simd") for (int64_t i = 0; i < count; ++i) out[i] =                               \
        out[i] < low || out[i] > high ? (real)NAN : out[i];                                        \
  }

VLM_VECTORISED
void vlm_volume_read_f64(const vlm_volume *volume, int64_t x, int64_t y, int64_t z, int64_t count,
                         double shift, double scale, double *out) {
  READ_ANY_TYPE(double);
}

/* The last chunk overlaps the one before it, so that a short row needs no scalar loop. */
enum { CHUNK = 16 };
#define READ_IN_CHUNKS(number)                                                                     \
  for (int64_t done = 0; done < count; done += CHUNK) {                                            \
    const int64_t start = VLM_MIN(done, count - CHUNK);                                            \
    const number *in = (const number *)volume->data + first + start;                               \
    _Pragma("omp simd") for (int i = 0; i < CHUNK; ++i) out[start + i] =                           \
        (float)(in[i] - shift) * scale;                                                            \
  }

VLM_INLINE void read_small_integers(const vlm_volume *volume, int64_t first, int64_t count,
                                    int shift, float scale, float *out) {
  if (volume->type == VLM_UINT8)
    READ_IN_CHUNKS(uint8_t)
  else if (volume->type == VLM_INT16)
    READ_IN_CHUNKS(int16_t)
  else
    READ_IN_CHUNKS(uint16_t)
}

VLM_VECTORISED
void vlm_volume_read_f32(const vlm_volume *volume, int64_t x, int64_t y, int64_t z, int64_t count,
                         double shift, double scale, float *out) {
  /* Only the last bit may differ from the general way, but the choice must not depend on where a
   * row starts or ends. */
  if (volume->type >= VLM_UINT8 && vlm_volume_is_narrow(volume) && volume->stride[0] == 1 &&
      !vlm_volume_hides(volume) && fabs(shift) < 0x1p20 && shift == floor(shift)) {
    const int64_t start = x + y * volume->stride[1] + z * volume->stride[2];
    if (count >= CHUNK) {
      read_small_integers(volume, start, count, (int)shift, (float)scale, out);
      return;
    }
    double exact[CHUNK];
    vlm_volume_read_f64(volume, x, y, z, count, shift, 1, exact);
    for (int64_t i = 0; i < count; ++i)
      out[i] = (float)exact[i] * (float)scale;
    return;
  }
  READ_ANY_TYPE(float);
}

void vlm_store_number(vlm_type type, void *array, int64_t index, double value) {
  switch (type) {
#define STORE(tag, number, converted)                                                              \
  case tag:                                                                                        \
    ((number *)array)[index] = (number)(converted);                                                \
    break;
    STORE(VLM_INT8, int8_t, round(value))
    STORE(VLM_UINT8, uint8_t, round(value))
    STORE(VLM_INT16, int16_t, round(value))
    STORE(VLM_UINT16, uint16_t, round(value))
    STORE(VLM_INT32, int32_t, round(value))
    STORE(VLM_UINT32, uint32_t, round(value))
    STORE(VLM_INT64, int64_t, fmin(round(value), 0x1.fffffffffffffp62))
    STORE(VLM_UINT64, uint64_t, fmin(round(value), 0x1.fffffffffffffp63))
    STORE(VLM_FLOAT32, float, value)
    STORE(VLM_FLOAT64, double, value)
  }
}

int64_t vlm_volume_batches(const vlm_volume *volume) {
  return vlm_divide_up(vlm_volume_count(volume), VLM_BATCH);
}

int vlm_volume_read_batch(const vlm_volume *volume, int64_t batch, double out[VLM_BATCH]) {
  const int64_t first = batch * VLM_BATCH;
  const int64_t count = VLM_MIN(VLM_BATCH, vlm_volume_count(volume) - first);
  for (int64_t done = 0; done < count;) {
    const int64_t row = (first + done) / volume->size[0], x = (first + done) % volume->size[0];
    const int64_t run = VLM_MIN(count - done, volume->size[0] - x);
    vlm_volume_read_f64(volume, x, row % volume->size[1], row / volume->size[1], run, 0, 1,
                        out + done);
    done += run;
  }
  return (int)count;
}
