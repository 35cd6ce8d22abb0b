#include "vlm_network.h"

#include <stdlib.h>

void vlm_network_release(vlm_network *network) {
  vlm_graph_release(&network->graph);
  free(network->segments);
  free(network->lines);
  free(network->entered);
  *network = (vlm_network){0};
}

vlm_vec3 vlm_network_vertex(const vlm_network *network, int64_t vertex) {
  const int64_t half = network->graph.first[vertex];
  return network->segments[half / 2].ends[half % 2];
}

typedef struct {
  vlm_vec3 position;
  int64_t id;
} placed_point;

static int by_position(const void *left, const void *right) {
  const vlm_vec3 a = ((const placed_point *)left)->position,
                 b = ((const placed_point *)right)->position;
  double difference = a.z - b.z;
  if (a.x != b.x)
    difference = a.x - b.x;
  else if (a.y != b.y)
    difference = a.y - b.y;
  return (difference > 0) - (difference < 0);
}

/* Maps each point to one representative of all the points at the same position. */
static int64_t *merge_points(const vlm_lines *lines, vlm_job *job) {
  placed_point *sorted = vlm_allocate(lines->point_count, sizeof *sorted, "points", job);
  int64_t *merged = sorted ? vlm_allocate(lines->point_count, sizeof *merged, "points", job) : NULL;
  if (merged) {
    for (int64_t id = 0; id < lines->point_count; ++id)
      sorted[id] = (placed_point){lines->points[id], id};
    qsort(sorted, lines->point_count, sizeof *sorted, by_position);
    for (int64_t i = 0; i < lines->point_count; ++i)
      merged[sorted[i].id] = i > 0 && by_position(&sorted[i], &sorted[i - 1]) == 0
                                 ? merged[sorted[i - 1].id]
                                 : sorted[i].id;
  }
  free(sorted);
  return merged;
}

/* A place on the lines: this far along the segment that starts at ids[index]. */
typedef struct {
  int64_t line, index;
  double along;
  vlm_vec3 position;
} line_place;

static line_place nearest_place(const vlm_lines *lines, vlm_vec3 point) {
  line_place best = {-1, -1, 0, point};
  double least = INFINITY;
  for (int64_t line = 0; line < lines->line_count; ++line) {
    const int64_t first = lines->offsets[line], last = lines->offsets[line + 1] - 1;
    for (int64_t i = first; i < last || (i == first && i == last); ++i) {
      const vlm_vec3 a = lines->points[lines->ids[i]],
                     b = lines->points[lines->ids[VLM_MIN(i + 1, last)]];
      const double along = vlm_nearest_on_segment(point, a, b),
                   distance = vlm_distance(point, vlm_lerp(a, b, along));
      if (distance < least || best.index < 0) {
        least = distance;
        best = (line_place){line, i, along, vlm_lerp(a, b, along)};
      }
    }
  }
  return best;
}

vlm_vec3 vlm_snap_to_lines(const vlm_lines *lines, vlm_vec3 point, int64_t *line) {
  const line_place nearest = nearest_place(lines, point);
  *line = nearest.line;
  return nearest.position;
}

vlm_vec3 vlm_direction_of_lines(const vlm_lines *lines, vlm_vec3 point) {
  const line_place nearest = nearest_place(lines, point);
  if (nearest.line < 0)
    return vlm_vec(0, 0, 0);
  const int64_t from = VLM_MAX(nearest.index - 4, lines->offsets[nearest.line]),
                to = VLM_MIN(nearest.index + 5, lines->offsets[nearest.line + 1] - 1);
  return vlm_sub(lines->points[lines->ids[to]], lines->points[lines->ids[from]]);
}

static void add_piece(vlm_network *network, int64_t line, const vlm_segment *whole,
                      const int64_t vertices[2], const double span[2]) {
  const int64_t edge = network->graph.edge_count;
  for (int end = 0; end < 2; ++end) {
    network->segments[edge].ends[end] = vlm_lerp(whole->ends[0], whole->ends[1], span[end]);
    network->segments[edge].radii[end] =
        whole->radii[0] + span[end] * (whole->radii[1] - whole->radii[0]);
    network->entered[edge][end] = INFINITY;
  }
  network->lines[edge] = line;
  vlm_graph_connect(&network->graph, vertices[0], vertices[1]);
}

/* Adds the segment from ids[index] to ids[next], cut at any stop that lies within it. */
static void add_segment(const vlm_lines *lines, const int64_t *merged, const line_place stops[2],
                        int64_t line, int64_t index, int64_t next, vlm_network *network) {
  const int64_t a = lines->ids[index], b = lines->ids[next];
  const vlm_segment whole = {{lines->points[a], lines->points[b]},
                             {lines->radii[a], lines->radii[b]}};
  int64_t from = merged[a];
  double done = 0;
  const int first_stop = stops[1].along < stops[0].along ? 1 : 0;
  for (int i = 0; i < 2; ++i) {
    const int stop = (first_stop + i) % 2;
    const double along = stops[stop].along;
    if (stops[stop].index != index)
      continue;
    if (along >= 1)
      network->stops[stop] = merged[b];
    else if (along <= done)
      network->stops[stop] = from;
    else
      network->stops[stop] = lines->point_count + stop;
    if (along <= done || along >= 1)
      continue;
    add_piece(network, line, &whole, (int64_t[]){from, network->stops[stop]},
              (double[]){done, along});
    from = network->stops[stop];
    done = along;
  }
  add_piece(network, line, &whole, (int64_t[]){from, merged[b]}, (double[]){done, 1});
}

vlm_status vlm_check_lines(const vlm_lines *lines, vlm_job *job) {
  if (lines->line_count == 0)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the skeleton has no lines; check its threshold, or give it polylines");
  for (int64_t id = 0; id < lines->point_count; ++id)
    if (!isfinite(vlm_length(lines->points[id])) || !isfinite(lines->radii[id]))
      return vlm_fail(job, VLM_BAD_INPUT,
                      "point %lld of the skeleton, or its radius, is not finite", (long long)id);
  return VLM_OK;
}

vlm_status vlm_network_build(const vlm_lines *lines, const vlm_vec3 stops[2], vlm_network *network,
                             vlm_job *job) {
  VLM_TRY(vlm_check_lines(lines, job));
  const int64_t most = lines->offsets[lines->line_count] + 2;
  if (!isfinite(vlm_length(stops[0]) + vlm_length(stops[1])))
    return vlm_fail(job, VLM_BAD_INPUT, "Start and End must be finite");
  VLM_TRY(vlm_graph_allocate(&network->graph, lines->point_count + 2, most, job));
  network->segments = vlm_allocate(most, sizeof *network->segments, "segments", job);
  network->lines = vlm_allocate(most, sizeof *network->lines, "segments", job);
  network->entered = vlm_allocate(most, sizeof *network->entered, "segments", job);
  int64_t *merged =
      network->segments && network->lines && network->entered ? merge_points(lines, job) : NULL;
  if (!merged)
    return VLM_NO_MEMORY;
  const line_place places[2] = {nearest_place(lines, stops[0]), nearest_place(lines, stops[1])};
  for (int64_t line = 0; line < lines->line_count; ++line) {
    const int64_t first = lines->offsets[line], last = lines->offsets[line + 1] - 1;
    for (int64_t i = first; i < last || (i == first && i == last); ++i)
      add_segment(lines, merged, places, line, i, VLM_MIN(i + 1, last), network);
  }
  free(merged);
  return VLM_OK;
}

vlm_status vlm_share_points(vlm_lines *lines, vlm_job *job) {
  int64_t *merged = merge_points(lines, job);
  if (!merged)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < lines->offsets[lines->line_count]; ++i)
    lines->ids[i] = merged[lines->ids[i]];
  free(merged);
  return VLM_OK;
}
