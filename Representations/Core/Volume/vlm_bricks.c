#include "vlm_bricks.h"

#include "vlm_pack.h"

#include <stdlib.h>
#include <string.h>

/* A voxel is read as four 16-bit words. The last holds the third axis, since no normal is packed.
 */
enum { WORDS = 4 };

/* A task takes a tile of this many bricks, whose voxels stay in the processor's cache. */
static const int64_t tile_bricks[3] = {16, 8, 4};

typedef struct {
  const vlm_packed *packed;
  unsigned axes;
  const vlm_bricks *bricks;
  int64_t tiles[3], tile_voxels[3];
} measuring;

void vlm_bricks_release(vlm_bricks *bricks) {
  for (int axis = 0; axis < VLM_AXES; ++axis)
    free(bricks->ranges[axis]);
  memset(bricks, 0, sizeof *bricks);
}

/* Bricks' cells touch one more layer of voxels than they own. */
static vlm_extent voxels_of(const measuring *work, const vlm_extent *bricks) {
  vlm_extent voxels;
  for (int axis = 0; axis < 3; ++axis) {
    voxels.begin[axis] = bricks->begin[axis] * VLM_BRICK;
    voxels.end[axis] = bricks->end[axis] * VLM_BRICK + 1;
  }
  return vlm_grown_within(&voxels, work->bricks->margin, work->packed->size);
}

VLM_INLINE int64_t first_column(const measuring *work, int64_t brick) {
  return VLM_MAX(brick * VLM_BRICK - work->bricks->margin, 0);
}

VLM_INLINE int64_t end_column(const measuring *work, int64_t brick) {
  return VLM_MIN((brick + 1) * VLM_BRICK + 1 + work->bricks->margin, work->packed->size[0]);
}

/* Measures a line of bricks along x for one axis of plain values, straight from the input. Like
 * measure_line, it first reduces their rows to one row of minima and maxima, which vectorises. */
VLM_VECTORISED
static void measure_values(const void *context, int64_t line, const vlm_worker *worker) {
  const measuring *work = context;
  const vlm_packed *packed = work->packed;
  const int axis = __builtin_ctz(work->axes);
  const int64_t nx = packed->size[0], across = packed->brick_size[0];
  const int64_t brick_y = line % packed->brick_size[1], brick_z = line / packed->brick_size[1];
  const vlm_extent box =
      voxels_of(work, &(vlm_extent){{0, brick_y, brick_z}, {across, brick_y + 1, brick_z + 1}});
  float *restrict row = worker->scratch, *restrict low = row + nx, *restrict high = low + nx;
  for (int64_t x = 0; x < nx; ++x) {
    low[x] = INFINITY;
    high[x] = -INFINITY;
  }
  for (int64_t z = box.begin[2]; z < box.end[2]; ++z)
    for (int64_t y = box.begin[1]; y < box.end[1]; ++y) {
      vlm_read_fractions(packed, axis, (int64_t[]){0, y, z}, nx, row);
      for (int64_t x = 0; x < nx; ++x) {
        low[x] = VLM_MIN(low[x], row[x]);
        high[x] = VLM_MAX(high[x], row[x]);
      }
    }
  uint16_t(*ranges)[2] = work->bricks->ranges[axis] + line * across;
  for (int64_t brick = 0; brick < across; ++brick) {
    float least = INFINITY, most = -INFINITY;
    for (int64_t x = first_column(work, brick); x < end_column(work, brick); ++x) {
      least = VLM_MIN(least, low[x]);
      most = VLM_MAX(most, high[x]);
    }
    ranges[brick][0] = vlm_level_of_fraction(least);
    ranges[brick][1] = vlm_level_of_fraction(most);
  }
}

/* Measures a line of bricks from `tile`, which holds the voxels of `held`. */
VLM_VECTORISED
static void measure_line(const measuring *work, const vlm_extent *line, const vlm_pack_target *tile,
                         const vlm_extent *held, uint16_t *scratch) {
  const vlm_packed *packed = work->packed;
  const vlm_extent box = voxels_of(work, line);
  const int64_t width = tile->row, words = width * WORDS;
  uint16_t *restrict low = scratch, *restrict high = low + words;
  uint8_t *restrict any_valid = (uint8_t *)(high + words);
  memset(low, UINT8_MAX, words * sizeof *low);
  memset(high, 0, words * sizeof *high);
  memset(any_valid, !packed->has_gaps && !packed->colors, width);
  for (int64_t z = box.begin[2]; z < box.end[2]; ++z)
    for (int64_t y = box.begin[1]; y < box.end[1]; ++y) {
      const int64_t first = (z - held->begin[2]) * tile->slice + (y - held->begin[1]) * width;
      const char *row = (const char *)(tile->voxels + first);
      for (int64_t i = 0; i < words; ++i) {
        uint16_t word;
        memcpy(&word, row + i * sizeof word, sizeof word);
        low[i] = VLM_MIN(low[i], word);
        high[i] = VLM_MAX(high[i], word);
      }
      const int64_t dense = (z * packed->size[1] + y) * packed->size[0] + held->begin[0];
      if (packed->has_gaps || packed->colors)
        for (int64_t x = 0; x < width; ++x)
          any_valid[x] |= packed->colors ? packed->colors[dense + x][3] : tile->valid[first + x];
    }

  static const int word_of[VLM_AXES] = {0, 1, 3}, step_of[VLM_AXES] = {1, 1, VLM_THIRD_STEP};
  const int64_t first_brick =
      (line->begin[2] * packed->brick_size[1] + line->begin[1]) * packed->brick_size[0];
  for (int64_t brick = line->begin[0]; brick < line->end[0]; ++brick) {
    uint16_t least[WORDS] = {UINT16_MAX, UINT16_MAX, UINT16_MAX, UINT16_MAX}, most[WORDS] = {0};
    bool valid = false;
    for (int64_t x = first_column(work, brick) - held->begin[0];
         x < end_column(work, brick) - held->begin[0]; ++x) {
      valid |= any_valid[x] != 0;
      for (int word = 0; word < WORDS; ++word) {
        least[word] = VLM_MIN(least[word], low[x * WORDS + word]);
        most[word] = VLM_MAX(most[word], high[x * WORDS + word]);
      }
    }
    for (int axis = 0; axis < VLM_AXES; ++axis) {
      if (!(work->axes >> axis & 1))
        continue;
      uint16_t *range = work->bricks->ranges[axis][first_brick + brick];
      const int kept = axis < 2 ? UINT16_MAX : UINT8_MAX;
      range[0] = (uint16_t)(valid ? (least[word_of[axis]] & kept) * step_of[axis] : UINT16_MAX);
      range[1] = (uint16_t)(valid ? (most[word_of[axis]] & kept) * step_of[axis] : 0);
    }
  }
}

static int64_t tile_voxel_count(const measuring *work) {
  return work->tile_voxels[0] * work->tile_voxels[1] * work->tile_voxels[2];
}

static void measure_tile(const void *context, int64_t index, const vlm_worker *worker) {
  const measuring *work = context;
  vlm_extent bricks;
  for (int axis = 0; axis < 3; index /= work->tiles[axis++]) {
    bricks.begin[axis] = index % work->tiles[axis] * tile_bricks[axis];
    bricks.end[axis] =
        VLM_MIN(bricks.begin[axis] + tile_bricks[axis], work->packed->brick_size[axis]);
  }
  const vlm_extent held = voxels_of(work, &bricks);
  const int64_t width = held.end[0] - held.begin[0];
  /* Packing is done with its scratch memory when the lines need some. */
  char *scratch = worker->scratch;
  vlm_voxel *voxels = (void *)(scratch + vlm_pack_scratch_bytes(work->packed, work->tile_voxels));
  const vlm_pack_target tile = {voxels, (uint8_t *)(voxels + tile_voxel_count(work)), width,
                                width * (held.end[1] - held.begin[1])};
  vlm_pack_box(work->packed, &held, work->axes, &tile, scratch);
  for (int64_t z = bricks.begin[2]; z < bricks.end[2]; ++z)
    for (int64_t y = bricks.begin[1]; y < bricks.end[1]; ++y)
      measure_line(work, &(vlm_extent){{bricks.begin[0], y, z}, {bricks.end[0], y + 1, z + 1}},
                   &tile, &held, worker->scratch);
}

static vlm_status measure(const vlm_packed *packed, unsigned axes, vlm_bricks *bricks,
                          vlm_job *job) {
  measuring work = {.packed = packed, .axes = axes, .bricks = bricks};
  bool plain = !packed->has_gaps && !packed->colors;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    if (!(axes >> axis & 1))
      continue;
    plain &= packed->derivative_order[axis] == 0 && !packed->scales[axis].logarithmic;
    bricks->ranges[axis] = vlm_allocate(vlm_brick_count(packed) + VLM_PADDING,
                                        sizeof *bricks->ranges[axis], "bricks", job);
    if (!bricks->ranges[axis])
      return VLM_NO_MEMORY;
  }
  if (plain) {
    for (; work.axes; work.axes &= work.axes - 1)
      VLM_TRY(vlm_parallel_for(packed->brick_size[1] * packed->brick_size[2], measure_values, &work,
                               packed->size[0] * sizeof(float[3]), job));
    return VLM_OK;
  }
  for (int axis = 0; axis < 3; ++axis) {
    work.tiles[axis] = vlm_divide_up(packed->brick_size[axis], tile_bricks[axis]);
    work.tile_voxels[axis] = tile_bricks[axis] * VLM_BRICK + 1 + 2 * bricks->margin;
  }
  return vlm_parallel_for(work.tiles[0] * work.tiles[1] * work.tiles[2], measure_tile, &work,
                          vlm_pack_scratch_bytes(packed, work.tile_voxels) +
                              tile_voxel_count(&work) * (sizeof(vlm_voxel) + 1),
                          job);
}

vlm_status vlm_measure_bricks(const vlm_packed *packed, unsigned axes, int margin,
                              vlm_bricks *bricks, vlm_job *job) {
  if (margin != bricks->margin)
    vlm_bricks_release(bricks);
  bricks->margin = margin;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    if (bricks->ranges[axis])
      axes &= ~(1U << axis);
  const vlm_status status = axes ? measure(packed, axes, bricks, job) : VLM_OK;
  if (status != VLM_OK)
    vlm_bricks_release(bricks);
  return status;
}
