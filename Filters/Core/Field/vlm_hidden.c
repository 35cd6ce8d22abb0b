#include "vlm_hidden.h"

#include "vlm_part.h"

typedef struct {
  const vlm_marked_grid *grid;
  vlm_extent points, cells;
  uint8_t *absent;
} marking;

VLM_VECTORISED
bool vlm_any_flag(const uint8_t *flags, int64_t count, uint8_t wanted) {
  enum { RUN = 1 << 16 };
  uint8_t seen = 0;
  for (int64_t first = 0; first < count && !(seen & wanted); first += RUN)
    for (int64_t i = first; i < VLM_MIN(first + RUN, count); ++i)
      seen |= flags[i];
  return seen & wanted;
}

/* Counts the flagged samples in the cube from at + from to at + to. Positions beyond the extent are
 * clamped to its border. */
static int count_flagged(const uint8_t *flags, uint8_t flag, const vlm_extent *extent,
                         const int64_t at[3], int from, int to) {
  int count = 0;
  for (int k = from; k <= to; ++k)
    for (int j = from; j <= to; ++j) {
      const uint8_t *row = flags + (vlm_clampi(at[2] + k, 0, extent->end[2] - 1) * extent->end[1] +
                                    vlm_clampi(at[1] + j, 0, extent->end[1] - 1)) *
                                       extent->end[0];
      for (int i = from; i <= to; ++i)
        count += (row[vlm_clampi(at[0] + i, 0, extent->end[0] - 1)] & flag) != 0;
    }
  return count;
}

static void mark_cell_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const marking *work = context;
  const vlm_marked_grid *grid = work->grid;
  int64_t at[3] = {0, row % work->cells.end[1], row / work->cells.end[1]};
  for (int64_t cell = row * work->cells.end[0]; at[0] < work->cells.end[0]; ++at[0], ++cell) {
    const bool absent =
        grid->cell_flags[cell] & grid->hidden_cell ||
        count_flagged(grid->point_flags, grid->hidden_point, &work->points, at, 0, 1) > 0;
    work->absent[cell] = absent ? grid->hidden_cell : 0;
  }
}

static void mark_point_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const marking *work = context;
  const vlm_marked_grid *grid = work->grid;
  int64_t at[3] = {0, row % work->points.end[1], row / work->points.end[1]};
  for (int64_t point = row * work->points.end[0]; at[0] < work->points.end[0]; ++at[0], ++point) {
    const bool absent =
        grid->point_flags[point] & grid->hidden_point ||
        (count_flagged(grid->cell_flags, grid->hidden_cell, &work->cells, at, 0, 0) == 1 &&
         count_flagged(grid->cell_flags, grid->hidden_cell, &work->cells, at, -1, 0) == 8 &&
         count_flagged(grid->point_flags, grid->hidden_point, &work->points, at, -1, 1) == 0);
    work->absent[point] = absent ? grid->hidden_point : 0;
  }
}

static marking marking_of(const vlm_marked_grid *grid, uint8_t *absent) {
  const vlm_extent points = vlm_extent_of(grid->points);
  return (marking){grid, points, vlm_cells_of(&points), absent};
}

vlm_status vlm_find_absent_cells(const vlm_marked_grid *grid, uint8_t *absent, vlm_job *job) {
  const marking work = marking_of(grid, absent);
  return vlm_parallel_for(work.cells.end[1] * work.cells.end[2], mark_cell_row, &work, 0, job);
}

vlm_status vlm_find_absent_points(const vlm_marked_grid *grid, uint8_t *absent, vlm_job *job) {
  const marking work = marking_of(grid, absent);
  return vlm_parallel_for(work.points.end[1] * work.points.end[2], mark_point_row, &work, 0, job);
}
