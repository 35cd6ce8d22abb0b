/* Finds the absent voxels of a grid in which both points and cells can be marked as hidden. */
#ifndef VLM_HIDDEN_H
#define VLM_HIDDEN_H

#include "vlm_job.h"

VLM_BEGIN_C

typedef struct {
  int64_t points[3];
  const uint8_t *point_flags, *cell_flags; /* dense */
  uint8_t hidden_point, hidden_cell;       /* the flags that hide */
} vlm_marked_grid;

/* Whether any of `count` bytes has one of the `wanted` flags. */
bool vlm_any_flag(const uint8_t *flags, int64_t count, uint8_t wanted);

/* A cell is absent if it or one of its corners is hidden. Writes `hidden_cell` or 0 for each. */
vlm_status vlm_find_absent_cells(const vlm_marked_grid *grid, uint8_t *absent, vlm_job *job);

/* A point is absent if it is hidden, or if all the cells around it are. Cells that are hidden for
 * the sake of a hidden corner do not count, or a thin layer of good points would vanish. Writes
 * `hidden_point` or 0 for each. */
vlm_status vlm_find_absent_points(const vlm_marked_grid *grid, uint8_t *absent, vlm_job *job);

VLM_END_C

#endif
