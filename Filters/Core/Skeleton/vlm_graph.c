#include "vlm_graph.h"

#include <stdlib.h>

vlm_status vlm_lines_allocate(vlm_lines *lines, int64_t points, int64_t count, int64_t ids,
                              vlm_job *job) {
  *lines = (vlm_lines){0,
                       0,
                       vlm_allocate(points, sizeof(vlm_vec3), "points", job),
                       vlm_allocate(points, sizeof(double), "radii", job),
                       vlm_allocate(count + 1, sizeof(int64_t), "lines", job),
                       vlm_allocate(ids, sizeof(int64_t), "lines", job)};
  return lines->points && lines->radii && lines->offsets && lines->ids ? VLM_OK : VLM_NO_MEMORY;
}

void vlm_lines_release(vlm_lines *lines) {
  free(lines->points);
  free(lines->radii);
  free(lines->offsets);
  free(lines->ids);
  *lines = (vlm_lines){0};
}

vlm_status vlm_graph_allocate(vlm_graph *graph, int64_t vertices, int64_t most_edges,
                              vlm_job *job) {
  int64_t *memory = vlm_allocate(2 * vertices + 4 * most_edges, sizeof *memory, "the graph", job);
  if (!memory)
    return VLM_NO_MEMORY;
  *graph = (vlm_graph){memory,
                       memory + 2 * vertices,
                       memory + 2 * vertices + 2 * most_edges,
                       memory + vertices,
                       vertices,
                       0};
  for (int64_t vertex = 0; vertex < vertices; ++vertex)
    graph->first[vertex] = -1;
  return VLM_OK;
}

void vlm_graph_release(vlm_graph *graph) {
  free(graph->first);
  *graph = (vlm_graph){0};
}

void vlm_graph_connect(vlm_graph *graph, int64_t from, int64_t to) {
  for (int side = 0; side < 2; ++side) {
    const int64_t half = 2 * graph->edge_count + side, tail = side ? to : from;
    graph->head[half] = side ? from : to;
    graph->next[half] = graph->first[tail];
    graph->first[tail] = half;
    ++graph->degree[tail];
  }
  ++graph->edge_count;
}

void vlm_graph_disconnect(vlm_graph *graph, int64_t half) {
  for (int side = 0; side < 2; ++side, half ^= 1) {
    const int64_t tail = graph->head[half ^ 1];
    int64_t *link = &graph->first[tail];
    while (*link != half)
      link = &graph->next[*link];
    *link = graph->next[half];
    --graph->degree[tail];
  }
}
