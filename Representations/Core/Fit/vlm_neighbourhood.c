#include "vlm_neighbourhood.h"

#include "vlm_pack.h"

#include <stdlib.h>
#include <string.h>

enum { SLAB = 8 };

typedef struct {
  const vlm_packed *packed;
  const vlm_neighbourhood *around;
  vlm_extent owned;
  unsigned axes;
} gathering;

static void pack_slab(const void *context, int64_t index, const vlm_worker *worker) {
  const gathering *work = context;
  const vlm_extent *all = &work->around->box;
  vlm_extent slab = work->owned;
  slab.begin[2] += index * SLAB;
  slab.end[2] = VLM_MIN(slab.end[2], slab.begin[2] + SLAB);
  const int64_t first = vlm_offset_in(all, slab.begin[0], slab.begin[1], slab.begin[2]),
                row = all->end[0] - all->begin[0];
  for (int64_t z = slab.begin[2]; z < slab.end[2]; ++z)
    for (int64_t y = slab.begin[1]; y < slab.end[1]; ++y)
      memset(work->around->valid + vlm_offset_in(all, slab.begin[0], y, z), UINT8_MAX,
             slab.end[0] - slab.begin[0]);
  const vlm_pack_target target = {work->around->voxels + first, work->around->valid + first, row,
                                  row * (all->end[1] - all->begin[1])};
  vlm_pack_box(work->packed, &slab, work->axes, &target, worker->scratch);
}

vlm_status vlm_gather_neighbourhood(const vlm_packed *packed, vlm_vec3 centre, int reach,
                                    unsigned axes, vlm_neighbourhood *around, vlm_job *job) {
  const vlm_part *part = &packed->part;
  const double at[3] = {centre.x, centre.y, centre.z};
  /* Each rank has its own rounding of the centre. */
  double middle[3];
  for (int axis = 0; axis < 3; ++axis)
    middle[axis] =
        round(vlm_clamp(at[axis] + (double)part->first[axis], 0, (double)part->whole[axis] - 1));
  *around = (vlm_neighbourhood){0};
  VLM_TRY(vlm_reduce(part->team, VLM_MAX_DOUBLE, middle, 3, job));
  for (int axis = 0; axis < 3; ++axis) {
    around->box.begin[axis] = VLM_MAX((int64_t)middle[axis] - reach, 0) - part->first[axis];
    around->box.end[axis] =
        VLM_MIN((int64_t)middle[axis] + reach + 1, part->whole[axis]) - part->first[axis];
  }
  const int64_t count = vlm_extent_count(&around->box);
  around->voxels = vlm_allocate(count, sizeof *around->voxels, "the voxels around the point", job);
  around->valid = vlm_allocate(count, 1, "the voxels around the point", job);
  if (!around->voxels || !around->valid)
    return VLM_NO_MEMORY;
  const gathering work = {packed, around, vlm_overlap(&around->box, &part->owned), axes};
  const int64_t slices =
      vlm_extent_count(&work.owned) > 0 ? work.owned.end[2] - work.owned.begin[2] : 0;
  VLM_TRY(vlm_parallel_for(
      vlm_divide_up(slices, SLAB), pack_slab, &work,
      vlm_pack_scratch_bytes(packed, (int64_t[]){2 * reach + 1, 2 * reach + 1, SLAB}), job));
  VLM_TRY(vlm_reduce(part->team, VLM_OR_BYTES, around->voxels, count * (int64_t)sizeof(vlm_voxel),
                     job));
  return vlm_reduce(part->team, VLM_OR_BYTES, around->valid, count, job);
}

void vlm_neighbourhood_release(vlm_neighbourhood *around) {
  free(around->voxels);
  free(around->valid);
  *around = (vlm_neighbourhood){0};
}

bool vlm_levels_near(const vlm_neighbourhood *around, vlm_vec3 position, double levels[VLM_AXES]) {
  const vlm_extent *box = &around->box;
  double at[3] = {position.x, position.y, position.z}, total = 0, sums[VLM_AXES] = {0};
  for (int axis = 0; axis < 3; ++axis)
    if (!(at[axis] > (double)box->begin[axis] - 0.75 && at[axis] < (double)box->end[axis] - 0.25))
      return false;
  for (int corner = 0; corner < 8; ++corner) {
    int64_t index[3];
    double weight = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const double whole = floor(at[axis]) + (corner >> axis & 1);
      index[axis] = vlm_clampi((int64_t)whole, box->begin[axis], box->end[axis] - 1);
      weight *= 1 - fabs(at[axis] - whole);
    }
    const int64_t offset = vlm_offset_in(box, index[0], index[1], index[2]);
    if (!around->valid[offset])
      continue;
    total += weight;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      sums[axis] += weight * vlm_voxel_level(&around->voxels[offset], axis);
  }
  for (int axis = 0; total > 0.25 && axis < VLM_AXES; ++axis)
    levels[axis] = sums[axis] / total;
  return total > 0.25;
}
