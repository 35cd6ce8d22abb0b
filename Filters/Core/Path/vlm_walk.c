#include "vlm_walk.h"

#include "vlm_heap.h"

#include <stdlib.h>

typedef struct {
  vlm_network *network;
  double *arrival;  /* at each vertex */
  int64_t *via;     /* the half-edge it was reached by; depth first, the next to leave by */
  vlm_heap pending; /* vertices by arc length; a depth-first walk uses it as a stack */
  double clock;
} walker;

static double length_of(const vlm_network *network, int64_t edge) {
  return vlm_distance(network->segments[edge].ends[0], network->segments[edge].ends[1]);
}

double vlm_arrival(const vlm_network *network, int64_t segment, double along) {
  const double length = length_of(network, segment), *entered = network->entered[segment];
  return VLM_MIN(entered[0] + along * length, entered[1] + (1 - along) * length);
}

/* Dijkstra's algorithm. */
static void spread(walker *walk, vlm_keyed start) {
  const vlm_graph *graph = &walk->network->graph;
  walk->arrival[start.item] = start.key;
  vlm_heap_push(&walk->pending, start);
  while (walk->pending.count > 0) {
    const vlm_keyed here = vlm_heap_pop(&walk->pending);
    if (here.key != walk->arrival[here.item])
      continue; /* A shorter way to this vertex was found after it was queued. */
    for (int64_t half = graph->first[here.item]; half >= 0; half = graph->next[half]) {
      const vlm_keyed there = {here.key + length_of(walk->network, half / 2), graph->head[half]};
      walk->network->entered[half / 2][half % 2] = here.key;
      if (there.key < walk->arrival[there.item]) {
        walk->arrival[there.item] = there.key;
        walk->via[there.item] = half;
        vlm_heap_push(&walk->pending, there);
      }
    }
  }
}

static void descend(walker *walk, int64_t start) {
  const vlm_graph *graph = &walk->network->graph;
  for (int64_t vertex = start;;) {
    if (isinf(walk->arrival[vertex])) {
      walk->arrival[vertex] = walk->clock;
      walk->via[vertex] = graph->first[vertex];
      /* A lone point on a line is reached with the line, and not on the way back. */
      for (int64_t half = graph->first[vertex]; half >= 0; half = graph->next[half])
        if (graph->head[half] == vertex)
          walk->network->entered[half / 2][half % 2] = walk->clock;
      walk->pending.entries[walk->pending.count++].item = vertex;
    }
    while (walk->pending.count > 0 &&
           walk->via[walk->pending.entries[walk->pending.count - 1].item] < 0)
      --walk->pending.count;
    if (walk->pending.count == 0)
      return;
    int64_t *leaving = &walk->via[walk->pending.entries[walk->pending.count - 1].item];
    const int64_t half = *leaving;
    *leaving = graph->next[half];
    double *entered = walk->network->entered[half / 2];
    if (isinf(entered[1 - half % 2])) {
      entered[half % 2] = walk->clock;
      walk->clock += length_of(walk->network, half / 2);
      vertex = graph->head[half];
    }
  }
}

static vlm_status keep_shortest_path(walker *walk, vlm_job *job) {
  vlm_network *network = walk->network;
  if (isinf(walk->arrival[network->stops[1]]))
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "Start and End lie in separate components of the skeleton, so no path joins them");
  if (network->stops[0] == network->stops[1])
    return vlm_fail(job, VLM_BAD_INPUT,
                    "Start and End snap to the same point of the skeleton; move one of them");
  for (int64_t edge = 0; edge < network->graph.edge_count; ++edge)
    network->entered[edge][0] = network->entered[edge][1] = INFINITY;
  for (int64_t vertex = network->stops[1]; vertex != network->stops[0];) {
    const int64_t half = walk->via[vertex];
    vertex = network->graph.head[half ^ 1];
    network->entered[half / 2][half % 2] = walk->arrival[vertex];
  }
  return VLM_OK;
}

static int nearest_first(const void *left, const void *right) {
  const vlm_keyed *a = left, *b = right;
  return vlm_comes_before(*b, *a) - vlm_comes_before(*a, *b);
}

vlm_status vlm_walk(vlm_network *network, vlm_walk_order order, bool jump_gaps, vlm_job *job) {
  const vlm_graph *graph = &network->graph;
  const int64_t vertices = graph->vertex_count;
  walker walk = {network,
                 vlm_allocate(vertices, sizeof(double), "the walk", job),
                 vlm_allocate(vertices, sizeof(int64_t), "the walk", job),
                 {vlm_allocate(2 * graph->edge_count + 1, sizeof(vlm_keyed), "the walk", job), 0},
                 0};
  vlm_keyed *starts = vlm_allocate(vertices + 1, sizeof *starts, "the walk", job);
  vlm_status status =
      walk.arrival && walk.via && walk.pending.entries && starts ? VLM_OK : VLM_NO_MEMORY;
  if (status == VLM_OK) {
    int64_t count = 1;
    starts[0] = (vlm_keyed){0, network->stops[0]};
    for (int64_t vertex = 0; vertex < vertices; ++vertex) {
      walk.arrival[vertex] = INFINITY;
      if (jump_gaps && order != VLM_SHORTEST_PATH && graph->degree[vertex] > 0)
        starts[count++] = (vlm_keyed){vlm_distance(vlm_network_vertex(network, vertex),
                                                   vlm_network_vertex(network, network->stops[0])),
                                      vertex};
    }
    qsort(starts + 1, count - 1, sizeof *starts, nearest_first);
    for (int64_t i = 0; i < count; ++i) {
      if (!isinf(walk.arrival[starts[i].item]))
        continue;
      if (order == VLM_DEPTH_FIRST)
        descend(&walk, starts[i].item);
      else
        spread(&walk, starts[i]);
    }
  }
  if (status == VLM_OK && order == VLM_SHORTEST_PATH)
    status = keep_shortest_path(&walk, job);
  free(starts);
  free(walk.arrival);
  free(walk.via);
  free(walk.pending.entries);
  return status;
}
