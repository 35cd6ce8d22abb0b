#include "vlm_refine.h"

#include "vlm_matrix.h"
#include "vlm_shaft.h"

#include <stdlib.h>

typedef struct {
  const vlm_surface *surface;
  vlm_lines *bones;
  int smoothing;
  int64_t room;       /* of each array in a thread's scratch memory */
  int64_t *uses;      /* how many times each point is listed */
  vlm_shaft *shafts;  /* for each bone */
  vlm_knot *knots;    /* the shafts' memory */
  int64_t *next_end;  /* links the bones' ends, 2 * bone + end, that meet at one joint */
  int64_t *first_end; /* for each point; -1 ends a list */
} refining;

static int64_t point_at_end(const vlm_lines *bones, int64_t bone, int end) {
  return bones->ids[end == 0 ? bones->offsets[bone] : bones->offsets[bone + 1] - 1];
}

static vlm_knot end_of(const vlm_shaft *shaft, int end) {
  return shaft->knots[end == 0 ? 0 : shaft->count - 1];
}

static int64_t read_bone(const vlm_lines *bones, int64_t bone, vlm_knot *knots) {
  const int64_t *ids = bones->ids + bones->offsets[bone],
                count = bones->offsets[bone + 1] - bones->offsets[bone];
  for (int64_t i = 0; i < count; ++i)
    knots[i] = (vlm_knot){bones->points[ids[i]], bones->radii[ids[i]]};
  return count;
}

static void find_shaft(const void *context, int64_t bone, const vlm_worker *worker) {
  const refining *work = context;
  vlm_knot *voxels = worker->scratch;
  const int64_t count = read_bone(work->bones, bone, voxels);
  const bool joined[2] = {work->uses[point_at_end(work->bones, bone, 0)] > 1,
                          work->uses[point_at_end(work->bones, bone, 1)] > 1};
  work->shafts[bone].knots = work->knots + work->bones->offsets[bone];
  if (count > 1)
    vlm_find_shaft(work->surface, voxels, count, joined, (vlm_section *)(voxels + work->room),
                   &work->shafts[bone]);
}

/* Adds the squared distance from a line to the normal equations, whose right side is the last
 * column. A zero direction gives the distance from a point. */
static void add_line(vlm_matrix *equations, vlm_vec3 point, vlm_vec3 direction, double weight) {
  const double d[3] = {direction.x, direction.y, direction.z}, p[3] = {point.x, point.y, point.z};
  for (int row = 0; row < 3; ++row)
    for (int column = 0; column < 3; ++column) {
      const double entry = weight * ((row == column) - d[row] * d[column]);
      equations->m[row][column] += entry;
      equations->m[row][3] -= entry * p[column];
    }
}

/* Thinning puts a joint where the branches part, which at a narrow fork is far beyond the point
 * where their axes meet. */
static void place_joint(const refining *work, int64_t joint) {
  const double inertia = 0.02; /* holds it in place along shafts that are in line */
  vlm_vec3 *point = &work->bones->points[joint];
  vlm_matrix equations = {.m[3][3] = 1}, inverse;
  add_line(&equations, *point, vlm_vec(0, 0, 0), inertia);
  double radius = 0;
  int shafts = 0;
  for (int64_t end = work->first_end[joint]; end >= 0; end = work->next_end[end]) {
    const vlm_shaft *shaft = &work->shafts[end / 2];
    if (shaft->count == 0)
      continue;
    add_line(&equations, end_of(shaft, (int)(end % 2)).point, shaft->outwards[end % 2], 1);
    radius = fmax(radius, end_of(shaft, (int)(end % 2)).radius);
    ++shafts;
  }
  work->bones->radii[joint] = fmax(radius, work->bones->radii[joint] - 0.5);
  if (shafts < 2 || !vlm_matrix_invert(&equations, &inverse))
    return;
  const vlm_vec3 meeting = vlm_transform_point(&inverse, vlm_vec(0, 0, 0));
  if (vlm_is_inside(work->surface, meeting) && vlm_in_sight(work->surface, *point, meeting))
    *point = meeting;
}

static vlm_vec3 within_volume(const vlm_surface *surface, vlm_vec3 point) {
  const vlm_vec3 at = vlm_basis_solve(&surface->mask->basis, point);
  const int64_t *begin = surface->volume.begin, *end = surface->volume.end;
  return vlm_basis_apply(&surface->mask->basis,
                         vlm_vec(vlm_clamp(at.x, (double)begin[0], (double)end[0] - 1),
                                 vlm_clamp(at.y, (double)begin[1], (double)end[1] - 1),
                                 vlm_clamp(at.z, (double)begin[2], (double)end[2] - 1)));
}

/* `voxel` is where thinning left the end. */
static vlm_vec3 place_free_end(const refining *work, const vlm_shaft *shaft, int end,
                               vlm_vec3 voxel) {
  const vlm_knot last = end_of(shaft, end);
  const vlm_vec3 outward = shaft->outwards[end];
  const double thinned = vlm_dot(vlm_sub(voxel, last.point), outward),
               limit = fmax(thinned, 0) + 4 * shaft->width + 2 * vlm_coarsest_step(work->surface),
               found = vlm_distance_to_end(work->surface,
                                           &(vlm_section){last.point, last.radius, shaft->width},
                                           outward, limit);
  /* In a bend the rays meet the wall, well before the end. */
  if (found >= limit || found < thinned - 1.5 * shaft->width - 1)
    return voxel;
  return within_volume(work->surface, vlm_add(last.point, vlm_scale(outward, found)));
}

/* Joins the shaft to the bone's ends, and returns the number of knots. */
static int64_t complete_shaft(const refining *work, int64_t bone, vlm_knot *knots) {
  const vlm_shaft *shaft = &work->shafts[bone];
  vlm_knot ends[2];
  for (int end = 0; end < 2; ++end) {
    const int64_t id = point_at_end(work->bones, bone, end);
    ends[end] = (vlm_knot){work->bones->points[id], end_of(shaft, end).radius};
    if (work->uses[id] == 1)
      ends[end].point = place_free_end(work, shaft, end, ends[end].point);
  }
  /* An end may have moved into the shaft. */
  int64_t first = 0, last = shaft->count - 1, count = 0;
  while (first < last &&
         vlm_dot(vlm_sub(shaft->knots[first].point, ends[0].point), shaft->outwards[0]) >= 0 &&
         vlm_distance(shaft->knots[first].point, ends[0].point) < shaft->width)
    ++first;
  while (first < last &&
         vlm_dot(vlm_sub(shaft->knots[last].point, ends[1].point), shaft->outwards[1]) >= 0 &&
         vlm_distance(shaft->knots[last].point, ends[1].point) < shaft->width)
    --last;
  knots[count++] = ends[0];
  for (int64_t i = first; i <= last; ++i)
    knots[count++] = shaft->knots[i];
  knots[count++] = ends[1];
  return count;
}

static void finish_bone(const void *context, int64_t bone, const vlm_worker *worker) {
  const refining *work = context;
  vlm_lines *bones = work->bones;
  const vlm_shaft *shaft = &work->shafts[bone];
  const int64_t *ids = bones->ids + bones->offsets[bone];
  vlm_knot *rough = worker->scratch, *even = rough + work->room;
  const int64_t count = read_bone(bones, bone, rough);
  if (count == 1)
    return;
  int64_t rough_count = count;
  if (shaft->count > 0)
    rough_count = complete_shaft(work, bone, rough);
  else /* The surface lies about half a voxel short of the background. */
    for (int64_t i = 0; i < count; ++i)
      rough[i].radius -= work->uses[ids[i]] == 1 ? 0.5 : 0;
  vlm_respace(rough, rough_count, even, count);
  const double step = vlm_polyline_length(even, count) / (double)(count - 1),
               strength = sqrt(work->smoothing / 3.0), voxel = vlm_coarsest_step(work->surface),
               sigma = strength * fmax(fmax(1.5, voxel), 0.7 * shaft->width);
  if (step > 0)
    vlm_smooth_polyline(even, count, sigma / step, strength * 0.8 * voxel / step, rough);
  /* Joints are shared with other threads' bones. */
  for (int64_t i = 0; i < count; ++i)
    if (work->uses[ids[i]] == 1) {
      bones->points[ids[i]] = even[i].point;
      bones->radii[ids[i]] = even[i].radius;
    }
}

static vlm_status refine(refining *work, vlm_job *job) {
  const vlm_lines *bones = work->bones;
  for (int64_t i = 0; i < bones->offsets[bones->line_count]; ++i) {
    ++work->uses[bones->ids[i]];
    work->first_end[bones->ids[i]] = -1;
  }
  for (int64_t end = 0; end < 2 * bones->line_count; ++end) {
    int64_t *first = &work->first_end[point_at_end(bones, end / 2, (int)(end % 2))];
    work->next_end[end] = *first;
    *first = end;
    work->room = VLM_MAX(work->room, bones->offsets[end / 2 + 1] - bones->offsets[end / 2] + 2);
  }
  const size_t scratch = work->room * (sizeof(vlm_knot) + sizeof(vlm_section));
  VLM_TRY(vlm_parallel_for(bones->line_count, find_shaft, work, scratch, job));
  for (int64_t point = 0; point < bones->point_count; ++point)
    if (work->uses[point] > 1)
      place_joint(work, point);
  vlm_job_progress_range(job, job->progress_end, job->progress_end);
  return vlm_parallel_for(bones->line_count, finish_bone, work, scratch, job);
}

vlm_status vlm_refine_bones(const vlm_surface *surface, int smoothing, vlm_lines *bones,
                            vlm_job *job) {
  /* The surface lies half a voxel short of the background. */
  for (int64_t bone = 0; bone < bones->line_count; ++bone)
    if (bones->offsets[bone + 1] - bones->offsets[bone] == 1)
      bones->radii[point_at_end(bones, bone, 0)] -= 0.5;
  if (smoothing == 0)
    return VLM_OK;
  const int64_t points = bones->point_count;
  refining work = {
      .surface = surface,
      .bones = bones,
      .smoothing = smoothing,
      .uses = vlm_allocate(2 * points + 2 * bones->line_count, sizeof(int64_t), "bones", job),
      .shafts = vlm_allocate(bones->line_count, sizeof(vlm_shaft), "bones", job),
      .knots = vlm_allocate(bones->offsets[bones->line_count], sizeof(vlm_knot), "bones", job)};
  vlm_status status = VLM_NO_MEMORY;
  if (work.uses && work.shafts && work.knots) {
    work.first_end = work.uses + points;
    work.next_end = work.uses + 2 * points;
    status = refine(&work, job);
  }
  free(work.uses);
  free(work.shafts);
  free(work.knots);
  return status;
}
