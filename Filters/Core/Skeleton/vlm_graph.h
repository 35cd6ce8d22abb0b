/* An undirected graph of points, and polylines as the filters exchange them. */
#ifndef VLM_GRAPH_H
#define VLM_GRAPH_H

#include "vlm_job.h"
#include "vlm_vec3.h"

VLM_BEGIN_C

/* Line i has the points ids[offsets[i]] up to ids[offsets[i + 1]]. A line of one is a lone point.
 */
typedef struct {
  int64_t point_count, line_count;
  vlm_vec3 *points;
  double *radii;
  int64_t *offsets, *ids;
} vlm_lines;

/* Allocates zeroed room for this many points, lines and ids. The counts start at 0. */
vlm_status vlm_lines_allocate(vlm_lines *lines, int64_t points, int64_t count, int64_t ids,
                              vlm_job *job);
void vlm_lines_release(vlm_lines *lines);

/* A graph of half-edges, called halves. Edge e has the halves 2e and 2e + 1, which run in opposite
 * directions. */
typedef struct {
  int64_t *first; /* for each vertex a half that leaves it, or -1 */
  int64_t *next;  /* for each half the next that leaves the same vertex, or -1 */
  int64_t *head;  /* the vertex that a half leads to */
  int64_t *degree;
  int64_t vertex_count, edge_count;
} vlm_graph;

vlm_status vlm_graph_allocate(vlm_graph *graph, int64_t vertices, int64_t most_edges, vlm_job *job);
void vlm_graph_release(vlm_graph *graph);

/* Half 2e leads from `from` to `to`. */
void vlm_graph_connect(vlm_graph *graph, int64_t from, int64_t to);
void vlm_graph_disconnect(vlm_graph *graph, int64_t half);

/* The half that goes on from a vertex of degree two, having arrived by `half`. */
VLM_INLINE int64_t vlm_graph_onward(const vlm_graph *graph, int64_t half) {
  const int64_t first = graph->first[graph->head[half]];
  return first == (half ^ 1) ? graph->next[first] : first;
}

VLM_END_C

#endif
