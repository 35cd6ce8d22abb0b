#include "vlm_voxel_graph.h"

#include "vlm_thinning.h"

#include <stdlib.h>
#include <string.h>

/* Three mutual neighbours form a triangle that encloses no tunnel. Reducing the triangles'
 * boundaries over GF(2), as persistent homology does, pairs each independent one with an edge whose
 * removal opens it; the edges that are left have the object's own cycles and no others. */

static int ascending(const void *left, const void *right) {
  const int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
  return (a > b) - (a < b);
}

/* Connects neighbouring voxels and returns the number of edges. If `graph` is NULL it only counts.
 * Short edges come first, so that the diagonals are the ones removed later. */
static int64_t connect_neighbours(const vlm_mask *mask, const int64_t *voxels, int64_t count,
                                  vlm_graph *graph) {
  int64_t edges = 0;
  for (int steps = 1; steps <= 3; ++steps)
    for (int code = 14; code < 27; ++code) {
      const int x = code % 3 - 1, y = code / 3 % 3 - 1, z = code / 9 - 1;
      const int64_t offset = x + y * mask->stride[1] + z * mask->stride[2];
      if (abs(x) + abs(y) + abs(z) != steps)
        continue;
      for (int64_t i = 0, j = 0; i < count; ++i) {
        while (j < count - 1 && voxels[j] < voxels[i] + offset)
          ++j;
        if (voxels[j] != voxels[i] + offset)
          continue;
        ++edges;
        if (graph)
          vlm_graph_connect(graph, i, j);
      }
    }
  return edges;
}

/* Edges in ascending order; the last is the pivot. */
typedef struct {
  int64_t *edges, count;
} chain;

/* Adds the triangle to the chains, each of which is kept under its pivot. */
static bool reduce(const int64_t triangle[3], chain *by_pivot) {
  chain sum = {malloc(3 * sizeof(int64_t)), 3};
  if (!sum.edges)
    return false;
  memcpy(sum.edges, triangle, 3 * sizeof(int64_t));
  qsort(sum.edges, 3, sizeof(int64_t), ascending);
  while (sum.count > 0 && by_pivot[sum.edges[sum.count - 1]].edges) {
    const chain *other = &by_pivot[sum.edges[sum.count - 1]];
    chain next = {malloc((sum.count + other->count) * sizeof(int64_t)), 0};
    for (int64_t a = 0, b = 0; next.edges && a < sum.count && b < other->count;) {
      const int64_t mine = sum.edges[a], theirs = other->edges[b];
      if (mine != theirs)
        next.edges[next.count++] = VLM_MIN(mine, theirs);
      if (mine <= theirs)
        ++a;
      if (theirs <= mine)
        ++b;
    }
    free(sum.edges);
    sum = next;
    if (!sum.edges)
      return false;
  }
  if (sum.count > 0)
    by_pivot[sum.edges[sum.count - 1]] = sum;
  else
    free(sum.edges);
  return true;
}

/* Each triangle is met once, from its last edge. */
static bool reduce_triangles(const vlm_graph *graph, chain *by_pivot) {
  for (int64_t edge = 0; edge < graph->edge_count; ++edge)
    for (int64_t a = graph->first[graph->head[2 * edge]]; a >= 0; a = graph->next[a])
      if (a / 2 < edge)
        for (int64_t b = graph->first[graph->head[2 * edge + 1]]; b >= 0; b = graph->next[b])
          if (b / 2 < edge && graph->head[a] == graph->head[b] &&
              !reduce((int64_t[]){a / 2, b / 2, edge}, by_pivot))
            return false;
  return true;
}

vlm_status vlm_connect_voxels(const vlm_mask *mask, const int64_t *voxels, int64_t count,
                              vlm_graph *graph, vlm_job *job) {
  VLM_TRY(vlm_graph_allocate(graph, count, connect_neighbours(mask, voxels, count, NULL), job));
  connect_neighbours(mask, voxels, count, graph);
  chain *by_pivot = vlm_allocate(graph->edge_count, sizeof *by_pivot, "the graph", job);
  const bool reduced = by_pivot && reduce_triangles(graph, by_pivot);
  if (by_pivot)
    for (int64_t edge = 0; edge < graph->edge_count; ++edge) {
      if (by_pivot[edge].edges)
        vlm_graph_disconnect(graph, 2 * edge);
      free(by_pivot[edge].edges);
    }
  free(by_pivot);
  return reduced ? VLM_OK : vlm_fail(job, VLM_NO_MEMORY, "not enough memory for the graph");
}
