#include "vlm_path.h"

#include "vlm_volume.h"

#include <stdlib.h>
#include <string.h>

/* A voxel's arrival is the lesser of forward + along * length and backward - along * length. */
typedef struct {
  float forward, backward, length;
  int32_t bone;
} timetable;

typedef struct {
  const vlm_extent *region;
  const timetable *segments;
  float widest;
  vlm_path_fields out;
} assignment;

VLM_VECTORISED
static void assign_leaf(const void *context, const vlm_nearest_leaf *leaf) {
  const assignment *work = context;
  const int64_t *corner = leaf->corner, *begin = leaf->voxels.begin, *end = leaf->voxels.end,
                *first = work->region->begin, nx = work->region->end[0] - first[0],
                ny = work->region->end[1] - first[1];
  const timetable *restrict segments = work->segments;
  const float widest = work->widest;
  float distance[VLM_LEAF_VOXELS], offset[VLM_LEAF_VOXELS], forward[VLM_LEAF_VOXELS],
      backward[VLM_LEAF_VOXELS], length[VLM_LEAF_VOXELS];
  int32_t bone[VLM_LEAF_VOXELS];
  for (int v = 0; v < VLM_LEAF_VOXELS; ++v) {
    const timetable *segment = &segments[leaf->segment[v]];
    forward[v] = segment->forward;
    backward[v] = segment->backward;
    length[v] = segment->length;
    bone[v] = segment->bone;
  }
#pragma omp simd
  for (int v = 0; v < VLM_LEAF_VOXELS; ++v) {
    const float walked = leaf->along[v] * length[v],
                arrival = VLM_MIN(forward[v] + walked, backward[v] - walked);
    const bool reached = (arrival < INFINITY) & (leaf->distance[v] <= widest);
    distance[v] = reached ? VLM_MAX(arrival, 0) : NAN;
    offset[v] = reached ? leaf->distance[v] : NAN;
    bone[v] = reached ? bone[v] : -1;
  }
  for (int64_t z = begin[2]; z < end[2]; ++z)
    for (int64_t y = begin[1]; y < end[1]; ++y) {
      const int64_t from = ((z - corner[2]) * VLM_LEAF_Y + y - corner[1]) * VLM_LEAF_X + begin[0] -
                           corner[0],
                    to = ((z - first[2]) * ny + y - first[1]) * nx + begin[0] - first[0];
      void *const rows[] = {work->out.distance + to, work->out.offset + to, work->out.bone + to};
      const void *const values[] = {distance + from, offset + from, bone + from};
      /* A constant size lets the compiler copy a row as one vector. */
      for (int field = 0; field < 3; ++field)
        if (end[0] - begin[0] == VLM_LEAF_X)
          memcpy(rows[field], values[field], VLM_LEAF_X * sizeof(float));
        else
          memcpy(rows[field], values[field], (end[0] - begin[0]) * sizeof(float));
    }
}

vlm_status vlm_path_coordinates(const vlm_network *network, const int32_t *bone_ids,
                                const vlm_grid *grid, const vlm_extent *region, double widest,
                                const vlm_path_fields *out, vlm_job *job) {
  const int64_t count = network->graph.edge_count;
  timetable *segments = vlm_allocate(count, sizeof *segments, "segments", job);
  if (!segments)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < count; ++i) {
    const double length = vlm_distance(network->segments[i].ends[0], network->segments[i].ends[1]);
    segments[i] =
        (timetable){(float)network->entered[i][0], (float)(network->entered[i][1] + length),
                    (float)length, bone_ids[network->lines[i]]};
  }
  const assignment work = {region, segments, widest > 0 ? (float)widest : INFINITY, *out};
  const vlm_status status =
      vlm_find_nearest_by_leaves(grid, region, network->segments, count, assign_leaf, &work, job);
  free(segments);
  return status;
}

typedef struct {
  const int32_t *bones;
  int64_t count;
  const float *by_bone;
  int64_t bone_count;
  float *out;
} painting;

static void paint_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  (void)worker;
  const painting *work = context;
  for (int64_t i = batch * VLM_BATCH; i < VLM_MIN((batch + 1) * VLM_BATCH, work->count); ++i)
    work->out[i] = work->bones[i] >= 0 && work->bones[i] < work->bone_count
                       ? work->by_bone[work->bones[i]]
                       : NAN;
}

vlm_status vlm_paint_bones(const int32_t *bones, int64_t count, const float *by_bone,
                           int64_t bone_count, float *out, vlm_job *job) {
  const painting work = {bones, count, by_bone, bone_count, out};
  return vlm_parallel_for(vlm_divide_up(count, VLM_BATCH), paint_batch, &work, 0, job);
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
