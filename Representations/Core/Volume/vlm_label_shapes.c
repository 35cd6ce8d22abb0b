#include "vlm_label_shapes.h"

#include <stdlib.h>
#include <string.h>

enum { REACH = 3, TAPS = 2 * REACH + 1, STRETCH = 32 /* voxels along x that are done together */ };

/* Close to a Gaussian of 1.4 voxels. All sums fit in 16 bits. */
static const int16_t blur[TAPS] = {1, 3, 6, 8, 6, 3, 1}, slope[TAPS] = {-3, -6, -6, 0, 6, 6, 3};
#define WHOLE_BLUR (28.0F * 28 * 28)
#define FULLY_SHADED_SLOPE 4000.0F /* a third of that beside a flat face */
#define LEAST_WEIGHT 0.04F
#define MOST_WEIGHT 0.3F

typedef struct {
  const vlm_packed *packed;
  const vlm_aux_array *labels;
  vlm_label_shape *shapes;
  float to_normal[3][3]; /* from a gradient over voxels */
} shaping;

static bool is_uniform(const shaping *work, int64_t x, int64_t y, int64_t z) {
  const int64_t *bricks = work->packed->brick_size, at[3] = {x, y, z};
  int64_t first[3], last[3];
  for (int axis = 0; axis < 3; ++axis) {
    first[axis] = VLM_MAX(at[axis] - REACH, 0) / VLM_BRICK;
    last[axis] = VLM_MIN((at[axis] + (axis == 0 ? STRETCH - 1 : 0) + REACH - 1) / VLM_BRICK,
                         bricks[axis] - 1);
  }
  const int64_t *size = work->packed->size;
  const uint16_t own = work->labels->levels[(z * size[1] + y) * size[0] + x];
  /* The bricks' ranges leave out voxels without a value. */
  bool uniform = !work->labels->has_gaps;
  for (int64_t k = first[2]; uniform && k <= last[2]; ++k)
    for (int64_t j = first[1]; j <= last[1]; ++j)
      for (int64_t i = first[0]; i <= last[0]; ++i) {
        const uint16_t *range = work->labels->bricks[(k * bricks[1] + j) * bricks[0] + i];
        uniform &= range[0] == own && range[1] == own;
      }
  return uniform;
}

/* The outer voxels are repeated. */
VLM_INLINE const uint16_t *stretch_at(const shaping *work, int64_t x, int64_t y, int64_t z,
                                      uint16_t spare[STRETCH + 2 * REACH]) {
  const int64_t *size = work->packed->size;
  const uint16_t *row =
      work->labels->levels +
      (vlm_clampi(z, 0, size[2] - 1) * size[1] + vlm_clampi(y, 0, size[1] - 1)) * size[0];
  if (x >= REACH && x + STRETCH + REACH <= size[0])
    return row + x - REACH;
  for (int i = 0; i < STRETCH + 2 * REACH; ++i)
    spare[i] = row[vlm_clampi(x + i - REACH, 0, size[0] - 1)];
  return spare;
}

/* Adds the gradient along x, y and z, and the blur itself. */
VLM_INLINE void blur_masks(const shaping *work, int64_t x, int64_t y, int64_t z,
                           int16_t sums[4][STRETCH]) {
  uint16_t own[STRETCH], spare[STRETCH + 2 * REACH];
  memcpy(own, stretch_at(work, x, y, z, spare) + REACH, sizeof own);
  for (int k = 0; k < TAPS; ++k)
    for (int j = 0; j < TAPS; ++j) {
      const uint16_t *row = stretch_at(work, x, y + j - REACH, z + k - REACH, spare);
      const int16_t flat = (int16_t)(blur[j] * blur[k]), along_y = (int16_t)(slope[j] * blur[k]),
                    along_z = (int16_t)(blur[j] * slope[k]);
#pragma omp simd
      for (int i = 0; i < STRETCH; ++i) {
        int16_t blurred = 0, sloped = 0;
#if __GNUC__ >= 8
#pragma GCC unroll 7
#endif
        for (int tap = 0; tap < TAPS; ++tap) {
          const int16_t same = (int16_t) - (row[i + tap] == own[i]);
          blurred = (int16_t)(blurred + (same & blur[tap]));
          sloped = (int16_t)(sloped + (same & slope[tap]));
        }
        sums[0][i] = (int16_t)(sums[0][i] + sloped * flat);
        sums[1][i] = (int16_t)(sums[1][i] + blurred * along_y);
        sums[2][i] = (int16_t)(sums[2][i] + blurred * along_z);
        sums[3][i] = (int16_t)(sums[3][i] + blurred * flat);
      }
    }
}

VLM_INLINE void encode(const shaping *work, int16_t sums[4][STRETCH], uint32_t codes[STRETCH]) {
  const float(*m)[3] = work->to_normal;
#pragma omp simd
  for (int i = 0; i < STRETCH; ++i) {
    const float gx = sums[0][i], gy = sums[1][i], gz = sums[2][i];
    const float x = m[0][0] * gx, y = m[1][0] * gx + m[1][1] * gy,
                z = m[2][0] * gx + m[2][1] * gy + m[2][2] * gz;
    const float strength = VLM_MIN(sqrtf(gx * gx + gy * gy + gz * gz) / FULLY_SHADED_SLOPE, 1);
    const float gain = VLM_NORMAL_UNIT * strength / sqrtf(x * x + y * y + z * z + 1e-20F),
                centre = VLM_NORMAL_ZERO + 0.5F;
    const float weight =
        vlm_clampf(fabsf((float)sums[3][i] / WHOLE_BLUR - 0.5F), LEAST_WEIGHT, MOST_WEIGHT);
    codes[i] = (uint32_t)(int32_t)(x * gain + centre) |
               (uint32_t)(int32_t)(y * gain + centre) << 8 |
               (uint32_t)(int32_t)(z * gain + centre) << 16 |
               (uint32_t)(int32_t)(weight * (UINT8_MAX / MOST_WEIGHT) + 0.25F) << 24;
  }
}

VLM_VECTORISED
static void shape_row(const void *context, int64_t line, const vlm_worker *worker) {
  (void)worker;
  const shaping *work = context;
  const int64_t *size = work->packed->size, y = line % size[1], z = line / size[1];
  const vlm_label_shape inside = {{VLM_NORMAL_ZERO, VLM_NORMAL_ZERO, VLM_NORMAL_ZERO}, UINT8_MAX};
  for (int64_t x = 0; x < size[0]; x += STRETCH) {
    vlm_label_shape *out = work->shapes + line * size[0] + x;
    const int64_t count = VLM_MIN(STRETCH, size[0] - x);
    if (is_uniform(work, x, y, z)) {
      for (int64_t i = 0; i < count; ++i)
        out[i] = inside;
      continue;
    }
    int16_t sums[4][STRETCH] = {{0}};
    uint32_t codes[STRETCH];
    blur_masks(work, x, y, z, sums);
    encode(work, sums, codes);
    memcpy(out, codes, count * sizeof *out);
  }
}

vlm_status vlm_shape_labels(const vlm_packed *packed, const vlm_aux_array *labels,
                            vlm_label_shape **shapes, vlm_job *job) {
  shaping work = {.packed = packed,
                  .labels = labels,
                  .shapes = vlm_allocate(vlm_padded_count(packed->size), sizeof *work.shapes,
                                         "the labels' surfaces", job)};
  if (!work.shapes)
    return VLM_NO_MEMORY;
  const vlm_basis inverse = vlm_basis_inverse(&packed->basis);
  for (int row = 0; row < 3; ++row)
    for (int axis = 0; axis <= row; ++axis)
      work.to_normal[row][axis] =
          (float)(inverse.m[axis][row] * copysign(packed->spacing[0], packed->spacing[row]));
  const vlm_status status =
      vlm_parallel_for(packed->size[1] * packed->size[2], shape_row, &work, 0, job);
  if (status != VLM_OK)
    free(work.shapes);
  *shapes = status == VLM_OK ? work.shapes : NULL;
  return status;
}
