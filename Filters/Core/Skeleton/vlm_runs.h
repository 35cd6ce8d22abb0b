/* Objects as runs of voxels along x. The work on them follows an object's size and not the
 * volume's, so that many labels cost what their union does. */
#ifndef VLM_RUNS_H
#define VLM_RUNS_H

#include "vlm_volume.h"

VLM_BEGIN_C

/* Offsets into the whole volume with a frame of one voxel around it. `end` is excluded. */
typedef struct {
  int64_t begin, end;
  int64_t label;
} vlm_run;

/* In ascending order of label, and then of offset. */
typedef struct {
  vlm_run *runs;
  int64_t count;
  int64_t stride[3];
} vlm_runs;

/* Finds the voxels at or above the threshold, or with `by_label` those of each nonzero value. In a
 * parallel run every rank gets all runs. The caller frees found->runs, after a failure too. */
vlm_status vlm_find_runs(const vlm_volume *volume, bool by_label, double threshold, vlm_runs *found,
                         vlm_job *job);

/* The functions below take the runs of one label. */

/* Fills background that has no path through faces to the outside. */
vlm_status vlm_fill_cavities(vlm_runs *object, vlm_job *job);

/* Removes 26-connected components of fewer than `least` voxels, and counts them. */
vlm_status vlm_remove_dust(vlm_runs *object, int64_t least, int64_t *removed, vlm_job *job);

int64_t vlm_count_voxels(const vlm_runs *object);

/* The box around the object, in the indices of the volume without its frame. */
vlm_extent vlm_box_around(const vlm_runs *object);

VLM_INLINE void vlm_run_start(const vlm_runs *object, int64_t run, int64_t at[3]) {
  const int64_t offset = object->runs[run].begin;
  at[0] = offset % object->stride[1] - 1;
  at[1] = offset % object->stride[2] / object->stride[1] - 1;
  at[2] = offset / object->stride[2] - 1;
}

VLM_END_C

#endif
