#include "vlm_sample_grid.h"

#include <math.h>

enum { BINS_PER_OCTAVE = 16, BIN_OF_ONE = VLM_CELL_SIZE_BINS / 2, ONE_SLIVER_IN = 50 };

static int bin_of(double size) {
  return (int)vlm_clamp(BIN_OF_ONE + BINS_PER_OCTAVE * log2(size) + 0.5, 0, VLM_CELL_SIZE_BINS - 1);
}

void vlm_count_cell_size(vlm_cell_sizes *sizes, int axis, double size, bool may_be_sliver) {
  if (!(size > 0))
    return;
  if (may_be_sliver)
    ++sizes->counts[axis][bin_of(size)];
  else
    sizes->inverse_least[axis] = fmax(sizes->inverse_least[axis], 1 / size);
}

static double thinnest_but_slivers(const int64_t counts[VLM_CELL_SIZE_BINS]) {
  int64_t total = 0, thinner = 0;
  for (int bin = 0; bin < VLM_CELL_SIZE_BINS; ++bin)
    total += counts[bin];
  for (int bin = 0; bin < VLM_CELL_SIZE_BINS; ++bin) {
    thinner += counts[bin];
    if (thinner > total / ONE_SLIVER_IN)
      return exp2((double)(bin - BIN_OF_ONE) / BINS_PER_OCTAVE);
  }
  return INFINITY;
}

vlm_status vlm_finest_cell(const vlm_team *team, vlm_cell_sizes *sizes, double finest[3],
                           vlm_job *job) {
  VLM_TRY(vlm_reduce(team, VLM_MAX_DOUBLE, sizes->inverse_least, 3, job));
  VLM_TRY(vlm_reduce(team, VLM_SUM_INT64, sizes->counts, 3 * VLM_CELL_SIZE_BINS, job));
  for (int axis = 0; axis < 3; ++axis)
    finest[axis] = fmin(1 / sizes->inverse_least[axis], thinnest_but_slivers(sizes->counts[axis]));
  return VLM_OK;
}

/* The number of voxels if no spacing is finer than `least`. */
static double count_voxels(const vlm_sample_wish *wish, double least, double size[3]) {
  for (int axis = 0; axis < 3; ++axis) {
    const double length = wish->bounds[2 * axis + 1] - wish->bounds[2 * axis];
    size[axis] = wish->size[axis] > 0 ? (double)wish->size[axis]
                                      : round(length / fmax(wish->spacing[axis], least));
    size[axis] = length > 0 ? fmax(size[axis], 1) : 1;
  }
  return size[0] * size[1] * size[2];
}

vlm_status vlm_choose_sample_grid(const vlm_sample_wish *wish, vlm_sample_grid *grid,
                                  vlm_job *job) {
  if (!(wish->budget >= 1 && wish->budget <= VLM_MAX_SAMPLES))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the resample budget is %g million voxels; it must be from 0 to %g",
                    wish->budget / 1e6, VLM_MAX_SAMPLES / 1e6);
  double size[3], too_fine = 0, coarse_enough = 0;
  for (int axis = 0; axis < 3; ++axis)
    coarse_enough += wish->bounds[2 * axis + 1] - wish->bounds[2 * axis];
  if (!isfinite(coarse_enough))
    return vlm_fail(job, VLM_BAD_INPUT, "the bounds of the data are not finite");
  grid->limited = count_voxels(wish, 0, size) > wish->budget;
  if (grid->limited)
    for (int round = 0; round < 60; ++round) {
      const double middle = (too_fine + coarse_enough) / 2;
      if (count_voxels(wish, middle, size) > wish->budget)
        too_fine = middle;
      else
        coarse_enough = middle;
    }
  const double voxels = count_voxels(wish, grid->limited ? coarse_enough : 0, size);
  if (voxels > VLM_MAX_SAMPLES || fmax(size[0], fmax(size[1], size[2])) >= INT32_MAX)
    return vlm_fail(job, VLM_BAD_INPUT, "the resample dimensions make %g voxels; the limit is %g",
                    voxels, VLM_MAX_SAMPLES);
  for (int axis = 0; axis < 3; ++axis) {
    grid->size[axis] = (int64_t)size[axis];
    grid->corner[axis] = wish->bounds[2 * axis];
    grid->spacing[axis] = (wish->bounds[2 * axis + 1] - wish->bounds[2 * axis]) / size[axis];
  }
  return VLM_OK;
}
