#include "vlm_rig.h"

#include "vlm_walk.h"

#include <stdlib.h>

/* Rodrigues' formula. */
vlm_vec3 vlm_turned(const vlm_hinge *at, vlm_vec3 point, double fraction) {
  const vlm_vec3 arm = vlm_sub(point, at->pivot),
                 along = vlm_scale(at->axis, vlm_dot(at->axis, arm));
  const double angle = fraction * at->angle;
  return vlm_add(vlm_add(at->pivot, along),
                 vlm_add(vlm_scale(vlm_sub(arm, along), cos(angle)),
                         vlm_scale(vlm_cross(at->axis, arm), sin(angle))));
}

vlm_vec3 vlm_to_posed(const vlm_rig *rig, uint64_t hinges, vlm_vec3 point) {
  for (int i = rig->count - 1; i >= 0; --i)
    if (hinges >> i & 1)
      point = vlm_turned(&rig->hinges[i], point, 1);
  return point;
}

static int from_the_root(const void *left, const void *right) {
  const double a = ((const vlm_hinge *)left)->arrival, b = ((const vlm_hinge *)right)->arrival;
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
static void mark_subtree(vlm_rig *rig, int index, int64_t *stack) {
  const vlm_network *network = &rig->network;
  const vlm_graph *graph = &network->graph;
  vlm_hinge *at = &rig->hinges[index];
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
        rig->above[index] = rig->hinges_of[half / 2];
      }
      if (!outward || rig->hinges_of[half / 2] >> index & 1)
        continue;
      rig->hinges_of[half / 2] |= (uint64_t)1 << index;
      /* Where two fronts meet in a cycle, each side keeps its own half. */
      if (entered[1 - half % 2] >= (entered[half % 2] + length) * (1 - 1e-9))
        stack[pending++] = graph->head[half];
    }
  }
  const vlm_vec3 posed_onward =
      vlm_sub(vlm_turned(at, vlm_add(at->pivot, vlm_unit(onward)), 1), at->pivot);
  at->across = vlm_unit(vlm_sub(posed_onward, vlm_unit(inward)));
  at->wedge = vlm_scale(vlm_unit(vlm_add(posed_onward, vlm_unit(inward))),
                        -fmin(fabs(tan(at->angle / 2)), 3));
  if (!(vlm_length(inward) > 0))
    at->blend = 0;
}

static vlm_status place_hinges(vlm_rig *rig, const vlm_rotation *rotations, int count, double voxel,
                               vlm_job *job) {
  const vlm_network *network = &rig->network;
  for (int i = 0; i < count; ++i) {
    const vlm_rotation *rotation = &rotations[i];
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
    const double blend = 2 * fmax(segment->radii[half % 2], 2 * voxel);
    rig->hinges[rig->count++] = (vlm_hinge){segment->ends[half % 2],
                                            vlm_unit(rotation->axis),
                                            {0, 0, 0},
                                            remainder(rotation->degrees, 360) * VLM_PI / 180,
                                            blend,
                                            network->entered[half / 2][half % 2],
                                            {0, 0, 0}};
  }
  qsort(rig->hinges, rig->count, sizeof(vlm_hinge), from_the_root);
  int64_t *stack = vlm_allocate(2 * network->graph.edge_count + 1, sizeof *stack, "the pose", job);
  if (stack)
    for (int i = 0; i < rig->count; ++i)
      mark_subtree(rig, i, stack);
  free(stack);
  return stack ? VLM_OK : VLM_NO_MEMORY;
}

static void pose_segments(vlm_rig *rig) {
  for (int64_t edge = 0; edge < rig->network.graph.edge_count; ++edge) {
    rig->posed[edge] = rig->network.segments[edge];
    for (int end = 0; end < 2; ++end)
      rig->posed[edge].ends[end] =
          vlm_to_posed(rig, rig->hinges_of[edge], rig->posed[edge].ends[end]);
  }
}

vlm_status vlm_rig_build(const vlm_lines *skeleton, vlm_vec3 root, const vlm_rotation *rotations,
                         int count, double voxel, vlm_rig *rig, vlm_job *job) {
  if (count > VLM_MAX_ROTATIONS)
    return vlm_fail(job, VLM_BAD_INPUT, "%d rotations are given and the limit is %d", count,
                    VLM_MAX_ROTATIONS);
  VLM_TRY(vlm_network_build(skeleton, (vlm_vec3[]){root, root}, &rig->network, job));
  const int64_t edges = rig->network.graph.edge_count;
  rig->posed = vlm_allocate(edges, sizeof *rig->posed, "the pose", job);
  rig->hinges_of = vlm_allocate(edges, sizeof *rig->hinges_of, "the pose", job);
  if (!rig->posed || !rig->hinges_of)
    return VLM_NO_MEMORY;
  VLM_TRY(vlm_walk(&rig->network, VLM_BREADTH_FIRST, false, job));
  VLM_TRY(place_hinges(rig, rotations, count, voxel, job));
  pose_segments(rig);
  return VLM_OK;
}

void vlm_rig_release(vlm_rig *rig) {
  free(rig->posed);
  free(rig->hinges_of);
  vlm_network_release(&rig->network);
  *rig = (vlm_rig){0};
}
