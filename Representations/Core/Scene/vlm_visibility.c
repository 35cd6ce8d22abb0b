#include "vlm_visibility.h"

#include <stdlib.h>

/* A summed-volume table over groups of cells counts the opaque ones in any box of levels. */
typedef struct {
  const vlm_packed *packed;
  const vlm_table *table;
  uint16_t (*ranges[VLM_AXES])[2]; /* NULL for an axis that hides nothing */
  int shift[VLM_AXES], stride[VLM_AXES], size[VLM_AXES];
  int32_t *sums;
  int32_t third_sums[VLM_THIRD_LEVELS + 1];
  uint32_t bit, *visible;
} marking;

static void sum_opaque_groups(marking *work) {
  const vlm_table_axis *axes = work->table->axes;
  uint32_t(*row)[4] = work->table->sums;
  for (int z = 0; z < axes[2].size * work->table->classes; ++z)
    for (int y = 0; y < axes[1].size; ++y, row += axes[0].size + 1) {
      int32_t *groups = work->sums + 1 + ((y >> work->shift[1]) + 1) * (ptrdiff_t)work->stride[1] +
                        ((z % axes[2].size >> work->shift[2]) + 1) * (ptrdiff_t)work->stride[2];
      if (row[axes[0].size][3] == 0)
        continue;
      for (int x = 0; x < work->size[0] - 1; ++x)
        groups[x] |=
            row[VLM_MIN((x + 1) << work->shift[0], axes[0].size)][3] != row[x << work->shift[0]][3];
    }
  const int count = work->stride[2] * work->size[2];
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const int step = work->stride[axis], block = step * work->size[axis];
    for (int start = 0; start < count; start += block)
      for (int i = start + step; i < start + block; ++i)
        work->sums[i] += work->sums[i - step];
  }
  for (int level = 0; level < VLM_THIRD_LEVELS; ++level)
    work->third_sums[level + 1] = work->third_sums[level] + (work->table->third_factor[level] > 0);
}

typedef struct {
  uint16_t low[VLM_AXES], high[VLM_AXES];
} brick_ranges;

static bool is_visible(const marking *work, const brick_ranges *brick) {
  int low[VLM_AXES], high[VLM_AXES];
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_table_axis *layout = &work->table->axes[axis];
    low[axis] =
        (vlm_table_cell(layout, brick->low[axis]) >> work->shift[axis]) * work->stride[axis];
    high[axis] =
        ((vlm_table_cell(layout, brick->high[axis]) >> work->shift[axis]) + 1) * work->stride[axis];
  }
  int32_t opaque = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const int y = corner & 1 ? low[1] : high[1], z = corner & 2 ? low[2] : high[2];
    const int sign = corner == 1 || corner == 2 ? -1 : 1;
    const int32_t *row = work->sums + y + z;
    opaque += sign * (row[high[0]] - row[low[0]]);
  }
  return opaque > 0 && brick->low[0] <= brick->high[0] &&
         work->third_sums[brick->high[2] / VLM_THIRD_STEP + 1] >
             work->third_sums[brick->low[2] / VLM_THIRD_STEP];
}

static void mark_slice(const void *context, int64_t z, const vlm_worker *worker) {
  static const uint16_t whole_axis[2] = {0, VLM_TOP_LEVEL};
  (void)worker;
  const marking *work = context;
  const int64_t count = work->packed->brick_size[0] * work->packed->brick_size[1];
  const float(*shown)[2] = work->table->shown;
  for (int64_t i = z * count; i < (z + 1) * count; ++i) {
    /* Most bricks are empty space, which lies outside the levels that are shown. */
    const uint16_t *first = work->ranges[0][i];
    const uint16_t *second = work->ranges[1] ? work->ranges[1][i] : whole_axis;
    if ((float)first[1] < shown[0][0] || (float)first[0] > shown[0][1] ||
        (float)second[1] < shown[1][0] || (float)second[0] > shown[1][1])
      continue;
    const uint16_t *third = work->ranges[2] ? work->ranges[2][i] : whole_axis;
    if (is_visible(work, &(brick_ranges){{first[0], second[0], third[0]},
                                         {first[1], second[1], third[1]}}))
      work->visible[i] |= work->bit;
  }
}

unsigned vlm_axes_that_hide(const vlm_table *table) {
  /* Boundary emphasis is 0 only at the very ends of its axis, which is not worth a pass. */
  int clear_levels = 0;
  for (int level = 0; level < VLM_THIRD_LEVELS; ++level)
    clear_levels += table->third_factor[level] <= 0;
  const bool third_hides = table->axes[2].size > 1 || clear_levels > 2;
  return vlm_table_axes_used(table) & (third_hides ? 7U : 3U);
}

vlm_status vlm_mark_visible(const vlm_packed *packed, const vlm_bricks *bricks,
                            const vlm_table *table, uint32_t bit, uint32_t *visible, vlm_job *job) {
  const bool one_dimensional = table->axes[1].size * table->axes[2].size == 1;
  const int most_groups[VLM_AXES] = {one_dimensional ? 65536 : 512, 128, 32};
  marking work = {.packed = packed, .table = table, .bit = bit, .visible = visible};
  int count = 1;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    while ((table->axes[axis].size - 1) >> work.shift[axis] >= most_groups[axis])
      ++work.shift[axis];
    work.size[axis] = ((table->axes[axis].size - 1) >> work.shift[axis]) + 2;
    work.stride[axis] = count;
    work.ranges[axis] = vlm_axes_that_hide(table) >> axis & 1 ? bricks->ranges[axis] : NULL;
    count *= work.size[axis];
  }
  work.sums = vlm_allocate(count, sizeof *work.sums, "the occupancy table", job);
  if (!work.sums)
    return VLM_NO_MEMORY;
  sum_opaque_groups(&work);
  const vlm_status status = vlm_parallel_for(packed->brick_size[2], mark_slice, &work, 0, job);
  free(work.sums);
  return status;
}

typedef struct {
  uint16_t (*ranges)[2];
  int64_t count;         /* in a slice */
  float highest, lowest; /* a brick counts if its range reaches above the one and below the other */
  uint32_t bit, *visible;
} projecting;

static void mark_projected_slice(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const projecting *work = context;
  for (int64_t i = z * work->count; i < (z + 1) * work->count; ++i) {
    const float low = work->ranges[i][0], high = work->ranges[i][1];
    if (low <= high && high > work->highest && low < work->lowest)
      work->visible[i] |= work->bit;
  }
}

vlm_status vlm_mark_projected(const vlm_packed *packed, const vlm_bricks *bricks,
                              const vlm_table *table, vlm_blend_mode mode, bool skip_zeros,
                              uint32_t bit, uint32_t *visible, vlm_job *job) {
  if (vlm_table_is_clear(table))
    return VLM_OK;
  projecting work = {
      bricks->ranges[0], packed->brick_size[0] * packed->brick_size[1], -1, INFINITY, bit, visible};
  if (mode == VLM_MAXIMUM)
    work.highest = table->shown[0][0];
  else if (mode == VLM_MINIMUM)
    work.lowest = table->shown[0][1];
  else if (skip_zeros)
    work.highest = 0;
  return vlm_parallel_for(packed->brick_size[2], mark_projected_slice, &work, 0, job);
}
