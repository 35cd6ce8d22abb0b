#include "vlm_bricks.h"

#include <string.h>

/* A voxel is read as four 16-bit words. The last word holds the third axis and a byte of the
 * normal, which is masked out. */
enum { WORDS = 4 };

/* A brick's cells touch one more layer of voxels than it owns. */
static int64_t last_voxel(const vlm_packed *packed, int axis, int64_t brick) {
  return VLM_MIN((brick + 1) * VLM_BRICK, packed->size[axis] - 1);
}

/* Measures one line of bricks along x. It first reduces their voxel rows to one row of minima and
 * maxima, because that loop vectorises. */
VLM_VECTORISED
static void measure_line(const void *context, int64_t line, const vlm_worker *worker) {
  const vlm_packed *packed = context;
  const int64_t nx = packed->size[0], words = nx * WORDS;
  const int64_t brick_y = line % packed->brick_size[1], brick_z = line / packed->brick_size[1];
  uint16_t *restrict low = worker->scratch, *restrict high = low + words,
                     *restrict mask = high + words;
  uint8_t *restrict any_valid = (uint8_t *)(mask + words);
  for (int64_t i = 0; i < words; ++i)
    mask[i] = i % WORDS == WORDS - 1 ? UINT8_MAX : UINT16_MAX;
  memset(low, UINT8_MAX, words * sizeof *low);
  memset(high, 0, words * sizeof *high);
  memset(any_valid, !packed->valid && !packed->colors, nx);

  for (int64_t z = brick_z * VLM_BRICK; z <= last_voxel(packed, 2, brick_z); ++z)
    for (int64_t y = brick_y * VLM_BRICK; y <= last_voxel(packed, 1, brick_y); ++y) {
      const int64_t first = (z * packed->size[1] + y) * nx;
      const char *row = (const char *)(packed->voxels + first);
      for (int64_t i = 0; i < words; ++i) {
        uint16_t word;
        memcpy(&word, row + i * sizeof word, sizeof word);
        word &= mask[i];
        low[i] = VLM_MIN(low[i], word);
        high[i] = VLM_MAX(high[i], word);
      }
      if (packed->valid || packed->colors)
        for (int64_t x = 0; x < nx; ++x)
          any_valid[x] |= packed->colors ? packed->colors[first + x][3] : packed->valid[first + x];
    }

  static const int word_of[VLM_AXES] = {0, 1, 3}, step_of[VLM_AXES] = {1, 1, VLM_THIRD_STEP};
  for (int64_t brick_x = 0; brick_x < packed->brick_size[0]; ++brick_x) {
    vlm_brick brick = {{UINT16_MAX, UINT16_MAX, UINT16_MAX}, {0, 0, 0}};
    const vlm_brick empty = brick;
    bool valid = false;
    for (int64_t x = brick_x * VLM_BRICK; x <= last_voxel(packed, 0, brick_x); ++x) {
      valid |= any_valid[x] != 0;
      for (int axis = 0; axis < VLM_AXES; ++axis) {
        const int64_t word = x * WORDS + word_of[axis];
        brick.low[axis] = (uint16_t)VLM_MIN(brick.low[axis], low[word] * step_of[axis]);
        brick.high[axis] = (uint16_t)VLM_MAX(brick.high[axis], high[word] * step_of[axis]);
      }
    }
    packed->bricks[line * packed->brick_size[0] + brick_x] = valid ? brick : empty;
  }
}

vlm_status vlm_measure_bricks(vlm_packed *packed, vlm_job *job) {
  for (int axis = 0; axis < 3; ++axis)
    packed->brick_size[axis] = (packed->size[axis] - 1) / VLM_BRICK + 1;
  packed->bricks = vlm_allocate(vlm_brick_count(packed), sizeof(vlm_brick), "bricks", job);
  if (!packed->bricks)
    return VLM_NO_MEMORY;
  return vlm_parallel_for(packed->brick_size[1] * packed->brick_size[2], measure_line, packed,
                          packed->size[0] * (sizeof(uint16_t[3][WORDS]) + 1), job);
}
