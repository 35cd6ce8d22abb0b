#include "vlm_prune.h"

#include <stdlib.h>

typedef struct {
  int64_t leaf;
  double reach;
} twig;

static int by_reach(const void *left, const void *right) {
  const twig *a = left, *b = right;
  return a->reach != b->reach ? (a->reach > b->reach) - (a->reach < b->reach)
                              : (a->leaf > b->leaf) - (a->leaf < b->leaf);
}

/* Returns how far the twig reaches out of its joint's ball, divided by the ball's radius plus one
 * voxel. A twig without a joint gives infinity. */
static double relative_reach(const vlm_graph *graph, const vlm_lines *vertices, int64_t leaf) {
  if (graph->degree[leaf] != 1)
    return INFINITY;
  int64_t half = graph->first[leaf];
  while (graph->degree[graph->head[half]] == 2)
    half = vlm_graph_onward(graph, half);
  const int64_t joint = graph->head[half];
  if (graph->degree[joint] < 3)
    return INFINITY;
  double reach = 0;
  for (half = graph->first[leaf];; half = vlm_graph_onward(graph, half)) {
    const int64_t vertex = graph->head[half ^ 1];
    reach = fmax(reach, vlm_distance(vertices->points[vertex], vertices->points[joint]) +
                            vertices->radii[vertex]);
    if (graph->head[half] == joint)
      return (reach - vertices->radii[joint]) / (vertices->radii[joint] + 1);
  }
}

/* Returns the vertex that the leaf hung from. */
static int64_t remove_leaf(vlm_graph *graph, vlm_lines *vertices, int64_t leaf) {
  const int64_t next = graph->head[graph->first[leaf]];
  vlm_graph_disconnect(graph, graph->first[leaf]);
  vertices->radii[leaf] = -1;
  return next;
}

/* Into the tip of a rounded cap, or the rim of a flat one, the radius falls by at least this much
 * for each unit of length. A tapering tube stays well below it. */
#define COLLAPSE 0.5

static void trim_tip(vlm_graph *graph, vlm_lines *vertices, int64_t leaf) {
  int64_t best = leaf;
  double best_score = vertices->radii[leaf];
  for (int64_t half = graph->first[leaf];; half = vlm_graph_onward(graph, half)) {
    const int64_t vertex = graph->head[half];
    const double score = vertices->radii[vertex] -
                         COLLAPSE * vlm_distance(vertices->points[vertex], vertices->points[leaf]);
    if (graph->degree[vertex] <= 2 && score > best_score) {
      best = vertex;
      best_score = score;
    }
    if (graph->degree[vertex] != 2)
      break;
  }
  while (leaf != best)
    leaf = remove_leaf(graph, vertices, leaf);
}

vlm_status vlm_prune(vlm_graph *graph, vlm_lines *vertices, double factor, vlm_job *job) {
  twig *twigs = vlm_allocate(graph->vertex_count, sizeof *twigs, "pruning", job);
  if (!twigs)
    return VLM_NO_MEMORY;
  for (int64_t count = 1; count > 0;) {
    count = 0;
    for (int64_t leaf = 0; leaf < graph->vertex_count; ++leaf) {
      twigs[count] = (twig){leaf, relative_reach(graph, vertices, leaf)};
      if (twigs[count].reach < factor)
        ++count;
    }
    qsort(twigs, count, sizeof *twigs, by_reach);
    /* Removing one twig may make another part of a longer bone. */
    for (int64_t i = 0; i < count; ++i)
      if (relative_reach(graph, vertices, twigs[i].leaf) < factor)
        for (int64_t leaf = twigs[i].leaf; graph->degree[leaf] == 1;)
          leaf = remove_leaf(graph, vertices, leaf);
  }
  int64_t tips = 0;
  if (factor > 0)
    for (int64_t leaf = 0; leaf < graph->vertex_count; ++leaf)
      if (graph->degree[leaf] == 1)
        twigs[tips++].leaf = leaf;
  for (int64_t i = 0; i < tips; ++i)
    if (graph->degree[twigs[i].leaf] == 1)
      trim_tip(graph, vertices, twigs[i].leaf);
  free(twigs);
  return VLM_OK;
}
