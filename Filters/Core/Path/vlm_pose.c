#include "vlm_pose.h"

#include "vlm_tiling.h"

#include <stdlib.h>

/* The map runs backwards, from each posed voxel to its source, so no voxel is missed. A voxel
 * follows its nearest posed bone. In the wedge that opens on the outside of a joint, it turns by
 * only a fraction of the angle. That sweeps the joint's cross-section round the bend, so the tube
 * does not crack. */

enum { MOST_GROWTH = 27, DEFAULT_REACH = 4 /* voxels */ };

typedef struct {
  vlm_rig rig;
  const vlm_grid *grid;
  double reach;
  vlm_warp *pose;
} posing;

static vlm_grid grid_within(const vlm_grid *grid, const vlm_extent *extent) {
  vlm_grid part = *grid;
  part.origin = vlm_grid_point(
      grid, vlm_vec((double)extent->begin[0], (double)extent->begin[1], (double)extent->begin[2]));
  for (int axis = 0; axis < 3; ++axis)
    part.size[axis] = extent->end[axis] - extent->begin[axis];
  return part;
}

static vlm_status grow_grid(posing *work, const vlm_pose_options *options, vlm_job *job) {
  const vlm_grid *grid = work->grid;
  double low[3] = {0, 0, 0}, high[3], growth = 1;
  for (int axis = 0; axis < 3; ++axis)
    high[axis] = (double)grid->size[axis] - 1;
  for (int64_t half = 0; half < 2 * work->rig.network.graph.edge_count; ++half) {
    const vlm_segment *segment = &work->rig.posed[half / 2];
    const vlm_vec3 index = vlm_grid_index(grid, segment->ends[half % 2]);
    const double at[3] = {index.x, index.y, index.z};
    if (work->rig.hinges_of[half / 2])
      for (int axis = 0; axis < 3; ++axis) {
        const double margin = grid->size[axis] > 1 ? (segment->radii[half % 2] + work->reach) /
                                                         vlm_grid_layer_distance(grid, axis)
                                                   : -0.5;
        low[axis] = fmin(low[axis], floor(at[axis] - margin));
        high[axis] = fmax(high[axis], ceil(at[axis] + margin));
      }
  }
  for (int axis = 0; axis < 3; ++axis)
    growth *= (high[axis] - low[axis] + 1) / (double)grid->size[axis];
  if (!(growth <= MOST_GROWTH))
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "the posed volume would be %.0f times the input, and the limit is %d; lower the reach",
        growth, MOST_GROWTH);
  vlm_warp *pose = work->pose;
  int64_t points[3];
  for (int axis = 0; axis < 3; ++axis) {
    pose->whole.begin[axis] = (int64_t)low[axis];
    pose->whole.end[axis] = (int64_t)high[axis] + 1;
    points[axis] = pose->whole.end[axis] - pose->whole.begin[axis] + (options->on_cells ? 1 : 0);
  }
  const vlm_extent partition = vlm_even_partition(points, vlm_rank(options->team),
                                                  vlm_ranks(options->team)),
                   samples = options->on_cells ? vlm_cells_of(&partition) : partition;
  pose->partition = vlm_shifted(&samples, pose->whole.begin, 1);
  return VLM_OK;
}

static void trace_back(const void *context, const vlm_nearest *nearest) {
  const posing *work = context;
  const uint64_t hinges = work->rig.hinges_of[nearest->segment];
  vlm_vec3 point = nearest->position;
  for (int i = 0; i < work->rig.count; ++i) {
    const vlm_hinge *at = &work->rig.hinges[i];
    double fraction = (double)(hinges >> i & 1);
    const vlm_vec3 arm = vlm_sub(point, at->pivot);
    if (at->blend > 0 && (work->rig.above[i] & ~hinges) == 0 && vlm_length(arm) < 3 * at->blend) {
      const double half_width = fmax(vlm_dot(arm, at->wedge), 0) + vlm_length(work->grid->axes[0]);
      const double side = vlm_clamp(0.5 + vlm_dot(arm, at->across) / (2 * half_width), 0, 1);
      fraction += (side - fraction) * vlm_clamp(3 - vlm_length(arm) / at->blend, 0, 1);
    }
    if (fraction > 0)
      point = vlm_turned(at, point, -fraction);
  }
  vlm_vec_store(vlm_grid_index(work->grid, point), work->pose->sources[nearest->voxel]);
}

/* For each voxel that the pose reads, the turned segment that carries its matter, or -1. */
typedef struct {
  const posing *work;
  int32_t *owner;
} ownership;

static void note_owner(const void *context, const vlm_nearest *nearest) {
  const ownership *owners = context;
  const vlm_segment *segment = &owners->work->rig.network.segments[nearest->segment];
  const bool carried =
      owners->work->rig.hinges_of[nearest->segment] &&
      nearest->distance <= fmax(segment->radii[0], segment->radii[1]) + owners->work->reach;
  owners->owner[nearest->voxel] = carried ? (int32_t)nearest->segment : -1;
}

static int64_t voxel_at(const vlm_extent *read, vlm_vec3 index) {
  const double at[3] = {round(index.x), round(index.y), round(index.z)};
  for (int axis = 0; axis < 3; ++axis)
    if (!(at[axis] >= (double)read->begin[axis] && at[axis] < (double)read->end[axis]))
      return -1;
  return vlm_offset_in(read, (int64_t)at[0], (int64_t)at[1], (int64_t)at[2]);
}

/* Matter must not appear in two places, so a source voxel counts only if the same hinges turn it
 * and this voxel. */
static void find_source(const void *context, const vlm_nearest *nearest) {
  const ownership *owners = context;
  const posing *work = owners->work;
  trace_back(work, nearest);
  float *source = work->pose->sources[nearest->voxel];
  const int64_t from = voxel_at(&work->pose->read, vlm_vec(source[0], source[1], source[2]));
  const uint64_t moved =
      from >= 0 && owners->owner[from] >= 0 ? work->rig.hinges_of[owners->owner[from]] : 0;
  bool agrees = from >= 0;
  for (int i = 0; i < work->rig.count && agrees; ++i)
    agrees = ((moved ^ work->rig.hinges_of[nearest->segment]) >> i & 1) == 0 ||
             vlm_distance(nearest->position,
                          vlm_to_posed(&work->rig, work->rig.above[i], work->rig.hinges[i].pivot)) <
                 2 * work->rig.hinges[i].blend;
  if (agrees)
    return;
  const vlm_vec3 unmoved = vlm_grid_index(work->grid, nearest->position);
  const int64_t here = voxel_at(&work->pose->read, unmoved);
  vlm_vec_store(here >= 0 && owners->owner[here] < 0 ? unmoved : vlm_vec(NAN, NAN, NAN), source);
}

/* Shrinks pose->read to the input voxels that this partition needs. A posed voxel either comes from
 * where its bone was, or stays in place, so both places are covered. */
static vlm_status narrow_reading(posing *work, vlm_job *job) {
  vlm_warp *pose = work->pose;
  VLM_TRY(vlm_find_nearest(&pose->grid, NULL, work->rig.posed, work->rig.network.graph.edge_count,
                           trace_back, work, job));
  const vlm_extent sources = vlm_warp_sources_box(pose, work->grid->size);
  vlm_extent reached = vlm_hull(&sources, &pose->partition);
  reached = vlm_overlap(&reached, &pose->read);
  pose->read = vlm_with_ghosts(work->grid->size, &reached, 0);
  return VLM_OK;
}

static vlm_status map_voxels(posing *work, vlm_job *job) {
  vlm_warp *pose = work->pose;
  const int64_t edges = work->rig.network.graph.edge_count;
  pose->sources =
      vlm_allocate(vlm_extent_count(&pose->partition), sizeof *pose->sources, "the pose", job);
  if (!pose->sources)
    return VLM_NO_MEMORY;
  pose->read = vlm_extent_of(work->grid->size);
  if (!vlm_same_extent(&pose->partition, &pose->whole))
    VLM_TRY(narrow_reading(work, job));
  const vlm_grid read = grid_within(work->grid, &pose->read);
  const ownership owners = {
      work, vlm_allocate(vlm_extent_count(&pose->read), sizeof(int32_t), "the pose", job)};
  vlm_job_progress_range(job, 0, 0.4);
  vlm_status status = owners.owner ? vlm_find_nearest(&read, NULL, work->rig.network.segments,
                                                      edges, note_owner, &owners, job)
                                   : VLM_NO_MEMORY;
  vlm_job_progress_range(job, 0.4, 0.9);
  if (status == VLM_OK)
    status = vlm_find_nearest(&work->pose->grid, NULL, work->rig.posed, edges, find_source, &owners,
                              job);
  free(owners.owner);
  vlm_job_progress_range(job, 0.9, 1);
  return status;
}

static vlm_grid coarse_grid(const vlm_grid *grid, int coarseness) {
  vlm_grid coarse = *grid;
  for (int axis = 0; axis < 3; ++axis) {
    coarse.size[axis] = vlm_divide_up(grid->size[axis], coarseness);
    coarse.axes[axis] = vlm_scale(grid->axes[axis], coarseness);
  }
  return coarse;
}

static void refer_to_fine_grid(const vlm_grid *grid, int coarseness, vlm_warp *pose) {
  for (int64_t voxel = 0, count = vlm_extent_count(&pose->partition); voxel < count; ++voxel)
    for (int axis = 0; axis < 3; ++axis)
      pose->sources[voxel][axis] *= (float)coarseness;
  pose->read = vlm_warp_sources_box(pose, grid->size);
}

vlm_status vlm_pose_skeleton(const vlm_lines *skeleton, const vlm_grid *grid,
                             const vlm_pose_options *options, vlm_warp *pose, vlm_job *job) {
  const int coarseness = VLM_MAX(options->coarseness, 1);
  const vlm_grid coarse = coarse_grid(grid, coarseness);
  const double voxel = vlm_length(grid->axes[0]);
  posing work = {.grid = &coarse,
                 .reach = options->reach > 0 ? options->reach : DEFAULT_REACH * voxel,
                 .pose = pose};
  vlm_status status = vlm_rig_build(skeleton, options->root, options->rotations, options->count,
                                    voxel, &work.rig, job);
  if (status == VLM_OK && options->on_points) {
    pose->whole = vlm_cells_of(&options->on_points->whole);
    pose->partition = vlm_cells_of(&options->on_points->partition);
  } else if (status == VLM_OK) {
    status = grow_grid(&work, options, job);
  }
  pose->grid = grid_within(&coarse, &pose->partition);
  if (status == VLM_OK)
    status = map_voxels(&work, job);
  if (status == VLM_OK && coarseness > 1)
    refer_to_fine_grid(grid, coarseness, pose);
  vlm_rig_release(&work.rig);
  return status;
}
