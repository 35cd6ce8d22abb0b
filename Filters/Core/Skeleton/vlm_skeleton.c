#include "vlm_skeleton.h"

#include "vlm_bones.h"
#include "vlm_distance.h"
#include "vlm_prune.h"
#include "vlm_refine.h"
#include "vlm_thinning.h"
#include "vlm_union_find.h"
#include "vlm_voxel_graph.h"

#include <stdlib.h>

void vlm_skeleton_release(vlm_skeleton *skeleton) {
  vlm_lines_release(&skeleton->bones);
  free(skeleton->components);
  *skeleton = (vlm_skeleton){0};
}

typedef struct {
  vlm_mask mask;
  int64_t *voxels, count;
  float *squared_depth;
  vlm_graph graph;
  vlm_lines vertices;
} workspace;

static vlm_status thin_object(const vlm_skeleton_options *options, workspace *work,
                              int64_t *dropped, vlm_job *job) {
  if (options->fill_cavities)
    VLM_TRY(vlm_fill_cavities(&work->mask, job));
  if (options->least_voxels > 1)
    VLM_TRY(vlm_remove_dust(&work->mask, options->least_voxels, dropped, job));
  work->voxels = vlm_list_inside(&work->mask, &work->count, job);
  work->squared_depth =
      vlm_allocate(work->mask.stride[2] * work->mask.size[2], sizeof(float), "distances", job);
  if (!work->voxels || !work->squared_depth)
    return VLM_NO_MEMORY;
  vlm_job_progress_range(job, 0.1, 0.25);
  VLM_TRY(vlm_squared_depth(&work->mask, work->voxels, work->count, work->squared_depth, job));
  vlm_job_progress_range(job, 0.25, 0.9);
  return vlm_thin(&work->mask, work->squared_depth, work->voxels, &work->count, job);
}

static vlm_status make_bones(const vlm_skeleton_options *options, workspace *work, vlm_lines *bones,
                             vlm_job *job) {
  VLM_TRY(vlm_lines_allocate(&work->vertices, work->count, 0, 0, job));
  for (int64_t i = 0; i < work->count; ++i) {
    int64_t at[3];
    vlm_mask_position(&work->mask, work->voxels[i], at);
    work->vertices.points[i] =
        vlm_basis_apply(&work->mask.basis, vlm_vec((double)at[0], (double)at[1], (double)at[2]));
    work->vertices.radii[i] = sqrtf(work->squared_depth[work->voxels[i]]);
  }
  VLM_TRY(vlm_connect_voxels(&work->mask, work->voxels, work->count, &work->graph, job));
  VLM_TRY(vlm_prune(&work->graph, &work->vertices, options->pruning, job));
  VLM_TRY(vlm_trace_bones(&work->graph, &work->vertices, bones, job));
  vlm_job_progress_range(job, 0.9, 1);
  return vlm_refine_bones(&work->mask, options->smoothing, bones, job);
}

static vlm_status number_components(vlm_skeleton *skeleton, vlm_job *job) {
  const vlm_lines *bones = &skeleton->bones;
  skeleton->components = vlm_allocate(bones->line_count, sizeof(int64_t), "components", job);
  int64_t *parent = vlm_allocate(2 * bones->point_count, sizeof *parent, "components", job);
  if (!parent || !skeleton->components) {
    free(parent);
    return VLM_NO_MEMORY;
  }
  for (int64_t point = 0; point < bones->point_count; ++point)
    parent[point] = point;
  for (int64_t line = 0; line < bones->line_count; ++line)
    vlm_unite(parent, bones->ids[bones->offsets[line]], bones->ids[bones->offsets[line + 1] - 1]);
  for (int64_t line = 0, count = 0; line < bones->line_count; ++line) {
    int64_t *number =
        parent + bones->point_count + vlm_find_root(parent, bones->ids[bones->offsets[line]]);
    if (*number == 0)
      *number = ++count;
    skeleton->components[line] = *number - 1;
  }
  free(parent);
  return VLM_OK;
}

vlm_status vlm_curve_skeleton(const vlm_volume *volume, const vlm_skeleton_options *options,
                              vlm_skeleton *skeleton, vlm_job *job) {
  if (!(options->pruning >= 0) || options->smoothing < 0 || options->smoothing > 1000)
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "pruning is %g and smoothing %d; pruning must be 0 or more, and smoothing 0 to 1000",
        options->pruning, options->smoothing);
  workspace work = {0};
  vlm_job_progress_range(job, 0, 0.1);
  vlm_status status = vlm_threshold(volume, options->threshold, &work.mask, job);
  if (status == VLM_OK)
    status = vlm_gather_mask(volume, &work.mask, job);
  if (status == VLM_OK && work.mask.voxels)
    status = thin_object(options, &work, &skeleton->dropped, job);
  if (status == VLM_OK && work.mask.voxels)
    status = make_bones(options, &work, &skeleton->bones, job);
  const double unit = vlm_volume_finest_spacing(volume);
  for (int64_t i = 0; i < skeleton->bones.point_count; ++i) {
    vlm_vec3 *point = &skeleton->bones.points[i];
    *point = vlm_sub(vlm_basis_solve(&work.mask.basis, *point), vlm_vec(1, 1, 1));
    skeleton->bones.radii[i] *= unit;
  }
  free(work.mask.voxels);
  free(work.voxels);
  free(work.squared_depth);
  vlm_graph_release(&work.graph);
  vlm_lines_release(&work.vertices);
  return status == VLM_OK ? number_components(skeleton, job) : status;
}
