#include "vlm_swc_write.h"

#include "vlm_decimal.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_LINE_BYTES = 192 };

typedef struct {
  int64_t point, parent; /* the parent is a sample's number, or -1 */
} sample;

typedef struct {
  const vlm_lines *lines;
  vlm_graph graph;
  int64_t *number_of; /* for each point, its first sample; 0 while it has none */
  int64_t *walked;    /* for each edge */
  sample *samples;
  int64_t count;
} forest;

static int64_t add_sample(forest *work, int64_t point, int64_t parent) {
  work->samples[work->count++] = (sample){point, parent};
  if (work->number_of[point] == 0)
    work->number_of[point] = work->count;
  return work->count;
}

/* Breadth first, a whole bone at a time, so that a cycle is cut at a joint. */
static void grow_tree(forest *work, int64_t root) {
  const vlm_graph *graph = &work->graph;
  if (work->number_of[root] != 0)
    return;
  for (int64_t from = add_sample(work, root, -1); from <= work->count; ++from) {
    const int64_t point = work->samples[from - 1].point;
    if (work->number_of[point] != from)
      continue;
    for (int64_t start = graph->first[point]; start >= 0; start = graph->next[start])
      for (int64_t half = start, parent = from; !work->walked[half / 2];
           half = vlm_graph_onward(graph, half)) {
        work->walked[half / 2] = true;
        parent = add_sample(work, graph->head[half], parent);
        if (graph->degree[graph->head[half]] != 2 || graph->head[half] == root)
          break;
      }
  }
}

static char *write_position(vlm_vec3 point, char *at) {
  char x[VLM_DECIMAL_BYTES], y[VLM_DECIMAL_BYTES], z[VLM_DECIMAL_BYTES];
  vlm_write_decimal(point.x, x);
  vlm_write_decimal(point.y, y);
  vlm_write_decimal(point.z, z);
  return at + sprintf(at, "%s %s %s", x, y, z);
}

/* A cut bone stops just short of its joint, since points that coincide would join again. */
static vlm_vec3 position_of(const forest *work, int64_t number) {
  const sample *each = &work->samples[number - 1];
  const vlm_vec3 *points = work->lines->points;
  if (work->number_of[each->point] == number)
    return points[each->point];
  return vlm_lerp(points[each->point], points[work->samples[each->parent - 1].point], 0.01);
}

static void write_text(const forest *work, const int32_t *types, vlm_swc_text *out) {
  const vlm_lines *lines = work->lines;
  char *at = out->text;
  at += sprintf(at, "# Written by Voxlume\n# number type x y z radius parent\n");
  for (int64_t number = 1; number <= work->count; ++number) {
    const int64_t point = work->samples[number - 1].point;
    if (work->number_of[point] == number)
      continue;
    if (out->cuts++ == 0)
      out->first_cut = lines->points[point];
    at += sprintf(at, "# cycle cut between samples %lld and %lld, at ", (long long)number,
                  (long long)work->number_of[point]);
    at = write_position(lines->points[point], at);
    *at++ = '\n';
  }
  for (int64_t number = 1; number <= work->count; ++number) {
    const sample *each = &work->samples[number - 1];
    char radius[VLM_DECIMAL_BYTES];
    vlm_write_decimal(fmax(lines->radii[each->point], 0), radius);
    at += sprintf(at, "%lld %d ", (long long)number, (int)types[each->point]);
    at = write_position(position_of(work, number), at);
    at += sprintf(at, " %s %lld\n", radius, (long long)each->parent);
  }
}

vlm_status vlm_swc_format(const vlm_lines *lines, const int32_t *types, const int64_t *roots,
                          int64_t root_count, vlm_swc_text *out, vlm_job *job) {
  const int64_t listed = lines->offsets[lines->line_count];
  forest work = {.lines = lines};
  VLM_TRY(vlm_graph_allocate(&work.graph, lines->point_count, listed, job));
  work.number_of = vlm_allocate(lines->point_count + listed, sizeof(int64_t), "the trees", job);
  work.samples = vlm_allocate(listed + root_count, sizeof *work.samples, "the trees", job);
  if (work.number_of && work.samples) {
    work.walked = work.number_of + lines->point_count;
    for (int64_t line = 0; line < lines->line_count; ++line)
      for (int64_t i = lines->offsets[line] + 1; i < lines->offsets[line + 1]; ++i)
        vlm_graph_connect(&work.graph, lines->ids[i - 1], lines->ids[i]);
    for (int64_t i = 0; i < root_count + listed; ++i)
      grow_tree(&work, i < root_count ? roots[i] : lines->ids[i - root_count]);
    out->text = vlm_allocate(2 * work.count + 1, MOST_LINE_BYTES, "the file", job);
    if (out->text)
      write_text(&work, types, out);
  }
  free(work.number_of);
  free(work.samples);
  vlm_graph_release(&work.graph);
  return out->text ? VLM_OK : VLM_NO_MEMORY;
}
