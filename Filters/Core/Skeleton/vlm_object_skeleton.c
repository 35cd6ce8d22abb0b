#include "vlm_object_skeleton.h"

#include "vlm_bones.h"
#include "vlm_distance.h"
#include "vlm_prune.h"
#include "vlm_refine.h"
#include "vlm_refine_0_1.h"
#include "vlm_thinning.h"
#include "vlm_voxel_graph.h"

#include <stdlib.h>

typedef struct {
  const vlm_object_options *options;
  vlm_mask mask;
  vlm_surface surface;
  int64_t *inside, inside_count;
  int64_t *remaining, remaining_count;
  vlm_graph graph;
  vlm_lines vertices;
} workspace;

void vlm_box_memory_release(vlm_box_memory *memory) {
  free(memory->voxels);
  free(memory->numbers);
  *memory = (vlm_box_memory){0};
}

static vlm_status lay_out_mask(const vlm_runs *object, vlm_box_memory *memory, workspace *work,
                               vlm_job *job) {
  const vlm_extent box = vlm_box_around(object);
  const vlm_part part = vlm_volume_part(work->options->volume);
  int64_t size[3];
  for (int axis = 0; axis < 3; ++axis) {
    /* A mask that is one voxel thick would count as a single slice. */
    size[axis] = VLM_MAX(box.end[axis] - box.begin[axis], VLM_MIN(part.whole[axis], 2));
    work->surface.volume.begin[axis] = 1 - box.begin[axis];
    work->surface.volume.end[axis] = 1 - box.begin[axis] + part.whole[axis];
  }
  work->mask = vlm_mask_layout(work->options->volume, size);
  const int64_t needed = vlm_mask_bytes(&work->mask);
  if (needed > memory->room) {
    const int64_t room = VLM_MAX(needed, VLM_MIN(2 * memory->room, vlm_whole_count(&part)));
    vlm_box_memory_release(memory);
    memory->voxels = vlm_allocate(room, 1, "the mask", job);
    memory->numbers = vlm_allocate(room, sizeof(float), "distances", job);
    if (!memory->voxels || !memory->numbers)
      return VLM_NO_MEMORY;
    memory->room = room;
  }
  work->mask.voxels = memory->voxels;
  work->surface.mask = &work->mask;
  work->surface.field = memory->numbers;
  return VLM_OK;
}

static vlm_status draw_object(const vlm_runs *object, workspace *work, vlm_job *job) {
  const int64_t count = vlm_count_voxels(object);
  work->inside = vlm_allocate(2 * count, sizeof *work->inside, "the object's voxels", job);
  if (!work->inside)
    return VLM_NO_MEMORY;
  work->remaining = work->inside + count;
  work->remaining_count = count;
  for (int64_t run = 0; run < object->count; ++run) {
    int64_t at[3], voxel = 0;
    vlm_run_start(object, run, at);
    for (int axis = 0; axis < 3; ++axis)
      voxel += (at[axis] + work->surface.volume.begin[axis]) * work->mask.stride[axis];
    for (int64_t i = object->runs[run].begin; i < object->runs[run].end; ++i, ++voxel) {
      work->mask.voxels[voxel] = VLM_INSIDE;
      work->remaining[work->inside_count] = voxel;
      work->inside[work->inside_count++] = voxel;
    }
  }
  return VLM_OK;
}

static vlm_status thin_to_graph(workspace *work, vlm_job *job) {
  float *squared_depth = work->surface.field;
  vlm_job_progress_range(job, 0.1, 0.25);
  VLM_TRY(vlm_squared_depth(&work->mask, work->inside, work->inside_count, squared_depth, job));
  vlm_job_progress_range(job, 0.25, 0.8);
  VLM_TRY(vlm_thin(&work->mask, squared_depth, work->remaining, &work->remaining_count, job));
  VLM_TRY(vlm_lines_allocate(&work->vertices, work->remaining_count, 0, 0, job));
  for (int64_t i = 0; i < work->remaining_count; ++i) {
    int64_t at[3];
    vlm_mask_position(&work->mask, work->remaining[i], at);
    work->vertices.points[i] =
        vlm_basis_apply(&work->mask.basis, vlm_vec((double)at[0], (double)at[1], (double)at[2]));
    work->vertices.radii[i] = sqrtf(squared_depth[work->remaining[i]]);
    work->mask.voxels[work->remaining[i]] = VLM_INSIDE;
  }
  return vlm_connect_voxels(&work->mask, work->remaining, work->remaining_count, &work->graph, job);
}

static vlm_status make_bones(workspace *work, vlm_lines *bones, vlm_job *job) {
  const vlm_object_options *options = work->options;
  for (int64_t i = 0; i < work->inside_count; ++i)
    work->surface.field[work->inside[i]] = 1;
  work->surface.level = 0.5F;
  vlm_job_progress_range(job, 0.8, 0.8);
  if (options->greys)
    VLM_TRY(vlm_follow_greys(options->greys, &work->surface, job));
  VLM_TRY(vlm_prune(&work->graph, &work->vertices, options->as_in_0_1 ? NULL : &work->surface,
                    options->pruning, job));
  VLM_TRY(vlm_trace_bones(&work->graph, &work->vertices, bones, job));
  vlm_job_progress_range(job, 0.8, 1);
  VLM_TRY(options->as_in_0_1 ? vlm_refine_bones_0_1(&work->mask, options->smoothing, bones, job)
                             : vlm_refine_bones(&work->surface, options->smoothing, bones, job));
  const int64_t *origin = work->surface.volume.begin;
  const double unit = vlm_volume_finest_spacing(options->volume);
  for (int64_t i = 0; i < bones->point_count; ++i) {
    bones->points[i] = vlm_sub(vlm_basis_solve(&work->mask.basis, bones->points[i]),
                               vlm_vec((double)origin[0], (double)origin[1], (double)origin[2]));
    bones->radii[i] *= unit;
  }
  return VLM_OK;
}

vlm_status vlm_object_skeleton(const vlm_runs *object, const vlm_object_options *options,
                               vlm_box_memory *memory, vlm_lines *bones, vlm_job *job) {
  if (object->count == 0)
    return VLM_OK;
  workspace work = {.options = options};
  VLM_TRY(lay_out_mask(object, memory, &work, job));
  VLM_TRY(draw_object(object, &work, job));
  vlm_status status = thin_to_graph(&work, job);
  if (status == VLM_OK)
    status = make_bones(&work, bones, job);
  for (int64_t i = 0; !options->greys && i < work.inside_count; ++i) {
    memory->voxels[work.inside[i]] = 0;
    memory->numbers[work.inside[i]] = 0;
  }
  free(work.inside);
  vlm_graph_release(&work.graph);
  vlm_lines_release(&work.vertices);
  return status;
}
