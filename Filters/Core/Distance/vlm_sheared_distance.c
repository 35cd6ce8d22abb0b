#include "vlm_sheared_distance.h"

#include "vlm_nearest.h"

#include <stdlib.h>

/* The background voxel nearest to an inside voxel has a Voronoi neighbour that is nearer still, and
 * that neighbour must be inside. So only background voxels with an inside neighbour are searched.
 */
typedef struct {
  const vlm_mask *mask;
  int64_t steps[14][3];
  int step_count;
  float *listed;       /* negative for background that is listed already */
  vlm_segment *points; /* NULL while they are being counted */
  int64_t count;
} border;

static void choose_steps(border *found) {
  int64_t steps[7][3];
  vlm_basis_neighbours(&found->mask->basis, steps);
  for (int i = 0; i < 14; ++i) {
    bool leaves_slice = false;
    for (int axis = 0; axis < 3; ++axis) {
      found->steps[found->step_count][axis] = i < 7 ? steps[i][axis] : -steps[i - 7][axis];
      leaves_slice |= found->mask->size[axis] == 3 && steps[i % 7][axis] != 0;
    }
    if (!leaves_slice)
      ++found->step_count;
  }
}

static void list_neighbours(border *found, int64_t voxel) {
  const vlm_mask *mask = found->mask;
  const vlm_extent framed = vlm_extent_of(mask->size);
  const float mark = found->points ? -2 : -1;
  int64_t centre[3];
  vlm_mask_position(mask, voxel, centre);
  for (int i = 0; i < found->step_count; ++i) {
    const int64_t *step = found->steps[i];
    const int64_t at[3] = {centre[0] + step[0], centre[1] + step[1], centre[2] + step[2]};
    if (vlm_extent_holds(&framed, at)) {
      const int64_t offset = at[0] + at[1] * mask->stride[1] + at[2] * mask->stride[2];
      if (mask->voxels[offset] || found->listed[offset] == mark)
        continue;
      found->listed[offset] = mark;
    }
    if (found->points) {
      const vlm_vec3 point =
          vlm_basis_apply(&mask->basis, vlm_vec((double)at[0], (double)at[1], (double)at[2]));
      found->points[found->count] = (vlm_segment){{point, point}, {0, 0}};
    }
    ++found->count;
  }
}

static vlm_status list_border(border *found, const int64_t *inside, int64_t count, vlm_job *job) {
  enum { REPORT_EVERY = 1 << 20 };
  found->count = 0;
  for (int64_t i = 0; i < count; ++i) {
    if (i % REPORT_EVERY == 0)
      VLM_TRY(vlm_job_report(job, 0));
    list_neighbours(found, inside[i]);
  }
  return VLM_OK;
}

static void store_squared(const void *context, const vlm_nearest *nearest) {
  const border *found = context;
  found->listed[nearest->voxel] = (float)(nearest->distance * nearest->distance);
}

vlm_status vlm_sheared_squared_depth(const vlm_mask *mask, const int64_t *inside, int64_t count,
                                     float *squared, vlm_job *job) {
  if (count == 0)
    return VLM_OK;
  border found = {.mask = mask, .listed = squared};
  choose_steps(&found);
  VLM_TRY(list_border(&found, inside, count, job));
  found.points = vlm_allocate(found.count, sizeof *found.points, "the object's border", job);
  vlm_status status = found.points ? list_border(&found, inside, count, job) : VLM_NO_MEMORY;
  /* Only marked voxels are written, so that pages of background still take no memory. */
  for (int64_t i = 0; i < mask->stride[2] * mask->size[2]; ++i)
    if (squared[i] < 0)
      squared[i] = 0;
  vlm_grid grid = {0};
  for (int axis = 0; axis < 3; ++axis) {
    grid.size[axis] = mask->size[axis];
    grid.axes[axis] = vlm_basis_axis(&mask->basis, axis);
  }
  if (status == VLM_OK)
    status = vlm_find_nearest(&grid, mask->voxels, found.points, found.count, store_squared, &found,
                              job);
  free(found.points);
  return status;
}
