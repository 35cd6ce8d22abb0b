#include "vlm_bones.h"

#include "vlm_union_find.h"

#include <stdlib.h>

typedef struct {
  const vlm_graph *graph;
  const vlm_lines *vertices;
  int64_t *joint_of, *point_of; /* for each vertex */
  int64_t *used;                /* for each edge */
  vlm_lines *bones;
} tracing;

/* Thinning turns one crossing into several joints with tiny bones between them. Merging two
 * distinct joints changes no cycle. */
static void merge_close_joints(tracing *work) {
  const vlm_graph *graph = work->graph;
  const vlm_lines *vertices = work->vertices;
  for (int64_t joint = 0; joint < graph->vertex_count; ++joint)
    if (graph->degree[joint] > 2)
      for (int64_t start = graph->first[joint]; start >= 0; start = graph->next[start]) {
        const double limit = fmax(0.6 * vertices->radii[joint], 1.8);
        int64_t half = start, steps = 1;
        for (; graph->degree[graph->head[half]] == 2 && (double)steps <= limit; ++steps)
          half = vlm_graph_onward(graph, half);
        const int64_t a = vlm_find_root(work->joint_of, joint),
                      b = vlm_find_root(work->joint_of, graph->head[half]);
        if (graph->degree[graph->head[half]] < 3 || a == b || (double)steps > limit ||
            vlm_distance(vertices->points[a], vertices->points[b]) > limit)
          continue;
        const bool a_is_deeper = vertices->radii[a] >= vertices->radii[b];
        if (a_is_deeper)
          work->joint_of[b] = a;
        else
          work->joint_of[a] = b;
        for (half = start; steps > 0; --steps, half = vlm_graph_onward(graph, half))
          work->used[half / 2] = true;
      }
}

static void append(tracing *work, int64_t vertex) {
  vlm_lines *bones = work->bones;
  vertex = vlm_find_root(work->joint_of, vertex);
  if (work->point_of[vertex] == 0) {
    bones->points[bones->point_count] = work->vertices->points[vertex];
    bones->radii[bones->point_count] = work->vertices->radii[vertex];
    work->point_of[vertex] = ++bones->point_count;
  }
  bones->ids[bones->offsets[bones->line_count]++] = work->point_of[vertex] - 1;
}

/* Traces the bone that leaves `start` by `half`. A negative `half` gives a lone point. */
static void trace(tracing *work, int64_t start, int64_t half) {
  const vlm_graph *graph = work->graph;
  vlm_lines *bones = work->bones;
  bones->offsets[bones->line_count + 1] = bones->offsets[bones->line_count];
  ++bones->line_count;
  append(work, start);
  for (; half >= 0; half = vlm_graph_onward(graph, half)) {
    work->used[half / 2] = true;
    append(work, graph->head[half]);
    if (graph->degree[graph->head[half]] != 2 || graph->head[half] == start)
      break;
  }
}

vlm_status vlm_trace_bones(const vlm_graph *graph, const vlm_lines *vertices, vlm_lines *bones,
                           vlm_job *job) {
  const int64_t count = graph->vertex_count, edges = graph->edge_count;
  VLM_TRY(vlm_lines_allocate(bones, count, count + edges, count + 2 * edges, job));
  int64_t *memory = vlm_allocate(2 * count + edges, sizeof *memory, "bones", job);
  if (!memory)
    return VLM_NO_MEMORY;
  tracing work = {graph, vertices, memory, memory + count, memory + 2 * count, bones};
  for (int64_t vertex = 0; vertex < count; ++vertex) {
    work.joint_of[vertex] = vertex;
    if (graph->degree[vertex] == 0 && vertices->radii[vertex] >= 0)
      trace(&work, vertex, -1);
  }
  merge_close_joints(&work);
  /* The first pass starts bones at joints and ends. Only rings are left for the second. */
  for (int rings = 0; rings < 2; ++rings)
    for (int64_t vertex = 0; vertex < count; ++vertex)
      if (rings || graph->degree[vertex] != 2)
        for (int64_t half = graph->first[vertex]; half >= 0; half = graph->next[half])
          if (!work.used[half / 2])
            trace(&work, vertex, half);
  free(memory);
  return VLM_OK;
}
