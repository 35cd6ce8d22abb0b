#include "vlm_path.h"

#include <stdlib.h>

typedef struct {
  const vlm_network *network;
  const int32_t *bone_ids;
  double widest;
  vlm_path_fields out;
} assignment;

static void assign_voxel(const void *context, const vlm_nearest *nearest) {
  const assignment *work = context;
  const double arrival = vlm_arrival(work->network, nearest->segment, nearest->along);
  const bool reached = isfinite(arrival) && nearest->distance <= work->widest;
  work->out.distance[nearest->voxel] = reached ? (float)arrival : NAN;
  work->out.offset[nearest->voxel] = reached ? (float)nearest->distance : NAN;
  work->out.bone[nearest->voxel] =
      reached ? work->bone_ids[work->network->lines[nearest->segment]] : -1;
}

vlm_status vlm_path_coordinates(const vlm_network *network, const int32_t *bone_ids,
                                const vlm_grid *grid, double widest, const vlm_path_fields *out,
                                vlm_job *job) {
  const assignment work = {network, bone_ids, widest > 0 ? widest : INFINITY, *out};
  return vlm_find_nearest(grid, NULL, network->segments, network->graph.edge_count, assign_voxel,
                          &work, job);
}

void vlm_path_release(vlm_path *path) {
  vlm_lines_release(&path->lines);
  free(path->arrival);
  free(path->source);
  *path = (vlm_path){0};
}

vlm_status vlm_path_taken(const vlm_network *network, vlm_path *path, vlm_job *job) {
  const int64_t edges = network->graph.edge_count;
  vlm_lines *lines = &path->lines;
  VLM_TRY(vlm_lines_allocate(lines, 2 * edges, edges, 2 * edges, job));
  path->arrival = vlm_allocate(2 * edges, sizeof(double), "the path", job);
  path->source = vlm_allocate(edges, sizeof(int64_t), "the path", job);
  if (!path->arrival || !path->source)
    return VLM_NO_MEMORY;
  for (int64_t edge = 0; edge < edges; ++edge) {
    const double entry = vlm_arrival(network, edge, 0);
    if (isinf(entry))
      continue;
    const bool goes_on = edge > 0 && network->lines[edge - 1] == network->lines[edge] &&
                         fabs(vlm_arrival(network, edge - 1, 1) - entry) <= 1e-9 * entry;
    if (!goes_on)
      path->source[lines->line_count++] = network->lines[edge];
    for (int end = goes_on ? 1 : 0; end < 2; ++end) {
      const int64_t point = lines->point_count++;
      lines->points[point] = network->segments[edge].ends[end];
      lines->radii[point] = network->segments[edge].radii[end];
      lines->ids[point] = point;
      path->arrival[point] = vlm_arrival(network, edge, end);
    }
    lines->offsets[lines->line_count] = lines->point_count;
  }
  return VLM_OK;
}

/* Returns how far the tube between two points of a line reaches from their chord. `straying` gets
 * the greatest distance of the centreline alone from the chord. */
static double reach_of(const vlm_lines *lines, int64_t first, int64_t last, double least_radius,
                       double *straying) {
  const vlm_vec3 a = lines->points[lines->ids[first]], b = lines->points[lines->ids[last]];
  double reach = 0;
  *straying = 0;
  for (int64_t i = first; i <= last; ++i) {
    const vlm_vec3 point = lines->points[lines->ids[i]];
    const double away = vlm_distance(point, vlm_lerp(a, b, vlm_nearest_on_segment(point, a, b)));
    *straying = fmax(*straying, away);
    reach = fmax(reach, away + fmax(lines->radii[lines->ids[i]], least_radius));
  }
  return reach;
}

void vlm_next_cuboid(const vlm_lines *lines, int64_t line, int64_t *index, double least_radius,
                     vlm_vec3 corners[8]) {
  enum { MOST_POINTS = 256 };
  const int64_t first = *index, end = VLM_MIN(lines->offsets[line + 1] - 1, first + MOST_POINTS);
  double straying = 0;
  for (++*index; *index < end; ++*index)
    if (reach_of(lines, first, *index + 1, least_radius, &straying) < 3 * straying)
      break;
  const double reach = reach_of(lines, first, *index, least_radius, &straying);
  const vlm_vec3 ends[2] = {lines->points[lines->ids[first]], lines->points[lines->ids[*index]]};
  const vlm_vec3 along =
      vlm_distance(ends[0], ends[1]) > 0 ? vlm_unit(vlm_sub(ends[1], ends[0])) : vlm_vec(0, 0, 1);
  const vlm_vec3 u = vlm_perpendicular(along), v = vlm_cross(along, u);
  for (int corner = 0; corner < 8; ++corner) {
    const vlm_vec3 outward =
        vlm_add(vlm_add(vlm_scale(u, corner & 1 ? 1 : -1), vlm_scale(v, corner & 2 ? 1 : -1)),
                vlm_scale(along, corner & 4 ? 1 : -1));
    corners[corner] = vlm_add(ends[corner >> 2], vlm_scale(outward, reach));
  }
}
