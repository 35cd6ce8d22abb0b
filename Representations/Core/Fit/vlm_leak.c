#include "vlm_leak.h"

#include <stdlib.h>

/* Widths are counted in steps, and the given ranges are FULL steps wide. */
enum { FULL = 128, MARGIN = 8, FEWEST = 30, UNSEEN = 0, LAST = -1 };

/* A flood that always takes the voxel that needs the least width next. */
typedef struct {
  const vlm_neighbourhood *around;
  float middle[VLM_AXES], per_level[VLM_AXES][2];
  /* A list of waiting voxels for each width. An entry is one more than a voxel's index. */
  int32_t *next, first[FULL + 1];
} growing;

static int width_for(const growing *work, int32_t voxel) {
  float most = work->around->valid[voxel] ? 0 : FULL + 1;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const float offset =
        (float)vlm_voxel_level(&work->around->voxels[voxel], axis) - work->middle[axis];
    most = fmaxf(most, offset * work->per_level[axis][offset > 0]);
  }
  return (int)fminf(most, FULL + 1);
}

static void offer(growing *work, int32_t voxel, int least_width) {
  if (work->next[voxel] != UNSEEN)
    return;
  const int own = width_for(work, voxel), width = VLM_MAX(own, least_width);
  work->next[voxel] = LAST;
  if (width > FULL)
    return;
  work->next[voxel] = work->first[width] != UNSEEN ? work->first[width] : LAST;
  work->first[width] = voxel + 1;
}

static void offer_neighbours(growing *work, int32_t voxel, int width) {
  const vlm_extent *box = &work->around->box;
  const int32_t nx = (int32_t)(box->end[0] - box->begin[0]),
                ny = (int32_t)(box->end[1] - box->begin[1]),
                nz = (int32_t)(box->end[2] - box->begin[2]), x = voxel % nx, y = voxel / nx % ny,
                z = voxel / nx / ny;
  for (int32_t k = VLM_MAX(z - 1, 0); k < VLM_MIN(z + 2, nz); ++k)
    for (int32_t j = VLM_MAX(y - 1, 0); j < VLM_MIN(y + 2, ny); ++j)
      for (int32_t i = VLM_MAX(x - 1, 0); i < VLM_MIN(x + 2, nx); ++i)
        offer(work, (k * ny + j) * nx + i, width);
}

static double grow(growing *work, int64_t bulk) {
  int64_t counts[FULL + 1], count = 0;
  for (int width = 0; width <= FULL; ++width) {
    for (; work->first[width] > 0 && count < bulk; ++count) {
      const int32_t voxel = work->first[width] - 1;
      work->first[width] = work->next[voxel];
      offer_neighbours(work, voxel, width);
    }
    counts[width] = count;
    if (count < bulk)
      continue;
    /* A material that is bulky itself gets there early, or gradually. */
    const int before = width - MARGIN;
    const bool leaks = before > FULL / 4 && counts[before] >= FEWEST && counts[before] < bulk / 3;
    return leaks ? (double)before / FULL : 1;
  }
  return 1;
}

vlm_status vlm_width_before_leak(const vlm_neighbourhood *around, vlm_vec3 seed,
                                 const double levels[VLM_AXES], const double ranges[VLM_AXES][2],
                                 double *factor, vlm_job *job) {
  const int64_t count = vlm_extent_count(&around->box);
  growing work = {.around = around,
                  .next = vlm_allocate(count, sizeof(int32_t), "the growing part", job)};
  if (!work.next)
    return VLM_NO_MEMORY;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    work.middle[axis] = (float)levels[axis];
    for (int side = 0; side < 2; ++side)
      work.per_level[axis][side] = (float)(FULL / (ranges[axis][side] - levels[axis]));
  }
  const int64_t at[3] = {llround(seed.x), llround(seed.y), llround(seed.z)};
  if (vlm_extent_holds(&around->box, at))
    offer(&work, (int32_t)vlm_offset_in(&around->box, at[0], at[1], at[2]), 0);
  *factor = grow(&work, count / 12);
  free(work.next);
  return VLM_OK;
}
