#include "vlm_pose.h"

#include "vlm_tiling.h"
#include "vlm_walk.h"

#include <stdlib.h>

/* The map runs backwards, from each posed voxel to its source, so no voxel is missed. A voxel
 * follows its nearest posed bone. In the wedge that opens on the outside of a joint, it turns by
 * only a fraction of the angle. That sweeps the joint's cross-section round the bend, so the tube
 * does not crack. */

enum { MOST_GROWTH = 27, DEFAULT_REACH = 4 /* voxels */ };

typedef struct {
  vlm_vec3 pivot, axis, across; /* `across` is the normal of the plane between the posed bones */
  double angle, blend, arrival;
  vlm_vec3 wedge; /* its dot product with an offset from the pivot is the wedge's half width */
} hinge;

typedef struct {
  vlm_network network;
  vlm_segment *posed;
  uint64_t *hinges_of;             /* for each segment, a bit for each hinge that turns it */
  hinge hinges[VLM_MAX_ROTATIONS]; /* from the root outwards, in unposed coordinates */
  uint64_t above[VLM_MAX_ROTATIONS];
  int count;
  const vlm_grid *grid;
  double reach;
  vlm_pose *pose;
} posing;

/* Rodrigues' formula. */
static vlm_vec3 turned(const hinge *at, vlm_vec3 point, double fraction) {
  const vlm_vec3 arm = vlm_sub(point, at->pivot),
                 along = vlm_scale(at->axis, vlm_dot(at->axis, arm));
  const double angle = fraction * at->angle;
  return vlm_add(vlm_add(at->pivot, along),
                 vlm_add(vlm_scale(vlm_sub(arm, along), cos(angle)),
                         vlm_scale(vlm_cross(at->axis, arm), sin(angle))));
}

static vlm_vec3 to_posed(const posing *work, uint64_t hinges, vlm_vec3 point) {
  for (int i = work->count - 1; i >= 0; --i)
    if (hinges >> i & 1)
      point = turned(&work->hinges[i], point, 1);
  return point;
}

static int from_the_root(const void *left, const void *right) {
  const double a = ((const hinge *)left)->arrival, b = ((const hinge *)right)->arrival;
  return (a > b) - (a < b);
}

static int64_t nearest_half(const vlm_network *network, vlm_vec3 point) {
  int64_t best = 0;
  for (int64_t half = 1; half < 2 * network->graph.edge_count; ++half)
    if (vlm_distance(network->segments[half / 2].ends[half % 2], point) <
        vlm_distance(network->segments[best / 2].ends[best % 2], point))
      best = half;
  return best;
}

/* Marks the segments that the walk reaches through the hinge's vertex. `stack` has room for every
 * half-edge. */
static void mark_subtree(posing *work, int index, int64_t *stack) {
  const vlm_network *network = &work->network;
  const vlm_graph *graph = &network->graph;
  hinge *at = &work->hinges[index];
  const int64_t joint = graph->head[nearest_half(network, at->pivot) ^ 1];
  vlm_vec3 onward = {0, 0, 0}, inward = {0, 0, 0};
  int64_t pending = 0;
  stack[pending++] = joint;
  while (pending > 0) {
    const int64_t vertex = stack[--pending];
    for (int64_t half = graph->first[vertex]; half >= 0; half = graph->next[half]) {
      const vlm_segment *segment = &network->segments[half / 2];
      const double *entered = network->entered[half / 2],
                   length = vlm_distance(segment->ends[0], segment->ends[1]);
      const bool outward = entered[half % 2] <= entered[1 - half % 2];
      const vlm_vec3 direction =
          vlm_unit(vlm_sub(segment->ends[1 - half % 2], segment->ends[half % 2]));
      if (vertex == joint && outward) {
        onward = vlm_add(onward, direction);
      } else if (vertex == joint) {
        inward = vlm_add(inward, direction);
        work->above[index] = work->hinges_of[half / 2];
      }
      if (!outward || work->hinges_of[half / 2] >> index & 1)
        continue;
      work->hinges_of[half / 2] |= (uint64_t)1 << index;
      /* Where two fronts meet in a cycle, each side keeps its own half. */
      if (entered[1 - half % 2] >= (entered[half % 2] + length) * (1 - 1e-9))
        stack[pending++] = graph->head[half];
    }
  }
  const vlm_vec3 posed_onward =
      vlm_sub(turned(at, vlm_add(at->pivot, vlm_unit(onward)), 1), at->pivot);
  at->across = vlm_unit(vlm_sub(posed_onward, vlm_unit(inward)));
  at->wedge = vlm_scale(vlm_unit(vlm_add(posed_onward, vlm_unit(inward))),
                        -fmin(fabs(tan(at->angle / 2)), 3));
  if (!(vlm_length(inward) > 0))
    at->blend = 0;
}

static vlm_status place_hinges(posing *work, const vlm_pose_options *options, vlm_job *job) {
  const vlm_network *network = &work->network;
  for (int i = 0; i < options->count; ++i) {
    const vlm_rotation *rotation = &options->rotations[i];
    if (!isfinite(rotation->degrees + vlm_length(rotation->joint) + 1 / vlm_length(rotation->axis)))
      return vlm_fail(job, VLM_BAD_INPUT,
                      "rotation %d needs a finite joint and angle, and an axis that is not zero",
                      i);
    const int64_t half = nearest_half(network, rotation->joint);
    const vlm_segment *segment = &network->segments[half / 2];
    if (isinf(network->entered[half / 2][half % 2]))
      return vlm_fail(
          job, VLM_BAD_INPUT,
          "the joint of rotation %d and the root lie in separate components of the skeleton", i);
    const double blend = 2 * fmax(segment->radii[half % 2], 2 * vlm_length(work->grid->axes[0]));
    work->hinges[work->count++] = (hinge){segment->ends[half % 2],
                                          vlm_unit(rotation->axis),
                                          {0, 0, 0},
                                          remainder(rotation->degrees, 360) * VLM_PI / 180,
                                          blend,
                                          network->entered[half / 2][half % 2],
                                          {0, 0, 0}};
  }
  qsort(work->hinges, work->count, sizeof(hinge), from_the_root);
  int64_t *stack = vlm_allocate(2 * network->graph.edge_count + 1, sizeof *stack, "the pose", job);
  if (stack)
    for (int i = 0; i < work->count; ++i)
      mark_subtree(work, i, stack);
  free(stack);
  return stack ? VLM_OK : VLM_NO_MEMORY;
}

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
  for (int64_t half = 0; half < 2 * work->network.graph.edge_count; ++half) {
    const vlm_segment *segment = &work->posed[half / 2];
    const vlm_vec3 index = vlm_grid_index(grid, segment->ends[half % 2]);
    const double at[3] = {index.x, index.y, index.z};
    if (work->hinges_of[half / 2])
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
  vlm_pose *pose = work->pose;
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
  const uint64_t hinges = work->hinges_of[nearest->segment];
  vlm_vec3 point = nearest->position;
  for (int i = 0; i < work->count; ++i) {
    const hinge *at = &work->hinges[i];
    double fraction = (double)(hinges >> i & 1);
    const vlm_vec3 arm = vlm_sub(point, at->pivot);
    if (at->blend > 0 && (work->above[i] & ~hinges) == 0 && vlm_length(arm) < 3 * at->blend) {
      const double half_width = fmax(vlm_dot(arm, at->wedge), 0) + vlm_length(work->grid->axes[0]);
      const double side = vlm_clamp(0.5 + vlm_dot(arm, at->across) / (2 * half_width), 0, 1);
      fraction += (side - fraction) * vlm_clamp(3 - vlm_length(arm) / at->blend, 0, 1);
    }
    if (fraction > 0)
      point = turned(at, point, -fraction);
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
  const vlm_segment *segment = &owners->work->network.segments[nearest->segment];
  const bool carried =
      owners->work->hinges_of[nearest->segment] &&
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
      from >= 0 && owners->owner[from] >= 0 ? work->hinges_of[owners->owner[from]] : 0;
  bool agrees = from >= 0;
  for (int i = 0; i < work->count && agrees; ++i)
    agrees =
        ((moved ^ work->hinges_of[nearest->segment]) >> i & 1) == 0 ||
        vlm_distance(nearest->position, to_posed(work, work->above[i], work->hinges[i].pivot)) <
            2 * work->hinges[i].blend;
  if (agrees)
    return;
  const vlm_vec3 unmoved = vlm_grid_index(work->grid, nearest->position);
  const int64_t here = voxel_at(&work->pose->read, unmoved);
  vlm_vec_store(here >= 0 && owners->owner[here] < 0 ? unmoved : vlm_vec(NAN, NAN, NAN), source);
}

static void pose_segments(posing *work) {
  for (int64_t edge = 0; edge < work->network.graph.edge_count; ++edge) {
    work->posed[edge] = work->network.segments[edge];
    for (int end = 0; end < 2; ++end)
      work->posed[edge].ends[end] =
          to_posed(work, work->hinges_of[edge], work->posed[edge].ends[end]);
  }
}

/* Shrinks pose->read to the input voxels that this partition needs. A posed voxel either comes from
 * where its bone was, or stays in place, so both places are covered. */
static vlm_status narrow_reading(posing *work, vlm_job *job) {
  vlm_pose *pose = work->pose;
  VLM_TRY(vlm_find_nearest(&pose->grid, NULL, work->posed, work->network.graph.edge_count,
                           trace_back, work, job));
  vlm_extent reached = pose->partition;
  for (int64_t voxel = 0, count = vlm_extent_count(&pose->partition); voxel < count; ++voxel)
    for (int axis = 0; axis < 3; ++axis) {
      const int64_t at =
          (int64_t)vlm_clamp(pose->sources[voxel][axis], 0, (double)work->grid->size[axis]);
      reached.begin[axis] = VLM_MIN(reached.begin[axis], at);
      reached.end[axis] = VLM_MAX(reached.end[axis], at + 2);
    }
  reached = vlm_overlap(&reached, &pose->read);
  pose->read = vlm_with_ghosts(work->grid->size, &reached, 0);
  return VLM_OK;
}

static vlm_status map_voxels(posing *work, vlm_job *job) {
  vlm_pose *pose = work->pose;
  const int64_t edges = work->network.graph.edge_count;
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
  vlm_status status = owners.owner ? vlm_find_nearest(&read, NULL, work->network.segments, edges,
                                                      note_owner, &owners, job)
                                   : VLM_NO_MEMORY;
  vlm_job_progress_range(job, 0.4, 0.9);
  if (status == VLM_OK)
    status =
        vlm_find_nearest(&work->pose->grid, NULL, work->posed, edges, find_source, &owners, job);
  free(owners.owner);
  vlm_job_progress_range(job, 0.9, 1);
  return status;
}

vlm_status vlm_pose_skeleton(const vlm_lines *skeleton, const vlm_grid *grid,
                             const vlm_pose_options *options, vlm_pose *pose, vlm_job *job) {
  if (options->count > VLM_MAX_ROTATIONS)
    return vlm_fail(job, VLM_BAD_INPUT, "%d rotations are given and the limit is %d",
                    options->count, VLM_MAX_ROTATIONS);
  posing work = {.grid = grid,
                 .reach = options->reach > 0 ? options->reach
                                             : DEFAULT_REACH * vlm_length(grid->axes[0]),
                 .pose = pose};
  const vlm_vec3 stops[2] = {options->root, options->root};
  vlm_status status = vlm_network_build(skeleton, stops, &work.network, job);
  if (status == VLM_OK) {
    work.posed = vlm_allocate(work.network.graph.edge_count, sizeof *work.posed, "the pose", job);
    work.hinges_of =
        vlm_allocate(work.network.graph.edge_count, sizeof *work.hinges_of, "the pose", job);
    status = work.posed && work.hinges_of ? vlm_walk(&work.network, VLM_BREADTH_FIRST, false, job)
                                          : VLM_NO_MEMORY;
  }
  if (status == VLM_OK)
    status = place_hinges(&work, options, job);
  if (status == VLM_OK) {
    pose_segments(&work);
    if (options->on_points) {
      pose->whole = vlm_cells_of(&options->on_points->whole);
      pose->partition = vlm_cells_of(&options->on_points->partition);
    } else {
      status = grow_grid(&work, options, job);
    }
    pose->grid = grid_within(grid, &pose->partition);
  }
  if (status == VLM_OK && !options->grid_only)
    status = map_voxels(&work, job);
  free(work.posed);
  free(work.hinges_of);
  vlm_network_release(&work.network);
  return status;
}
