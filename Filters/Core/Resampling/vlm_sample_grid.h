/* Chooses the even grid on which a mesh is resampled: as fine as its finest cells, within a budget
 * of voxels. */
#ifndef VLM_SAMPLE_GRID_H
#define VLM_SAMPLE_GRID_H

#include "vlm_team.h"

VLM_BEGIN_C

enum { VLM_CELL_SIZE_BINS = 4096 };

#define VLM_MAX_SAMPLES 4e9

/* The sizes of cells along x, y and z. Start from a zeroed one. */
typedef struct {
  double inverse_least[3];               /* 1 / least size of the cells that cannot be slivers */
  int64_t counts[3][VLM_CELL_SIZE_BINS]; /* histogram of the cells that may be slivers */
} vlm_cell_sizes;

/* Cutting an unstructured mesh leaves slivers, which must not set the resolution. The thinnest
 * fiftieth of the cells that `may_be_sliver` therefore does not count. */
void vlm_count_cell_size(vlm_cell_sizes *sizes, int axis, double size, bool may_be_sliver);

/* Finds the finest cell size on all ranks. It is infinite along an axis on which no cell has a
 * size. */
vlm_status vlm_finest_cell(const vlm_team *team, vlm_cell_sizes *sizes, double finest[3],
                           vlm_job *job);

/* The samples lie at the centres of voxels that fill a box. */
typedef struct {
  int64_t size[3];
  double corner[3], spacing[3]; /* the spacing is 0 across a flat box */
  bool limited;                 /* the budget made it coarser than requested */
} vlm_sample_grid;

typedef struct {
  double bounds[6], spacing[3];
  int64_t size[3]; /* above 0, it overrules the spacing along that axis */
  double budget;   /* in voxels; the finest axes are coarsened first */
} vlm_sample_wish;

vlm_status vlm_choose_sample_grid(const vlm_sample_wish *wish, vlm_sample_grid *grid, vlm_job *job);

VLM_INLINE double vlm_sample_position(const vlm_sample_grid *grid, int axis, int64_t index) {
  return grid->corner[axis] + ((double)index + 0.5) * grid->spacing[axis];
}

VLM_END_C

#endif
