#include "vlm_visibility.h"

#include <stdlib.h>
#include <string.h>

/* A summed-volume table over groups of cells counts the opaque ones in any box of levels. */
typedef struct {
  const vlm_packed *packed;
  const vlm_table *table;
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

static bool is_visible(const marking *work, const vlm_brick *brick) {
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
  (void)worker;
  const marking *work = context;
  const int64_t count = work->packed->brick_size[0] * work->packed->brick_size[1];
  const vlm_brick *bricks = work->packed->bricks + z * count;
  uint32_t *visible = work->visible + z * count;
  bool shows = false;
  for (int64_t i = 0; i < count; ++i) {
    /* Empty space comes in long runs of equal bricks, so the last answer is reused. */
    if (i == 0 || memcmp(&bricks[i], &bricks[i - 1], sizeof *bricks) != 0)
      shows = is_visible(work, &bricks[i]);
    if (shows)
      visible[i] |= work->bit;
  }
}

vlm_status vlm_mark_visible(const vlm_packed *packed, const vlm_table *table, uint32_t bit,
                            uint32_t *visible, vlm_job *job) {
  const bool one_dimensional = table->axes[1].size * table->axes[2].size == 1;
  const int most_groups[VLM_AXES] = {one_dimensional ? 65536 : 512, 128, 32};
  marking work = {.packed = packed, .table = table, .bit = bit, .visible = visible};
  int count = 1;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    while ((table->axes[axis].size - 1) >> work.shift[axis] >= most_groups[axis])
      ++work.shift[axis];
    work.size[axis] = ((table->axes[axis].size - 1) >> work.shift[axis]) + 2;
    work.stride[axis] = count;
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
