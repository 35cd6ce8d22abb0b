#include "vlm_refine_0_1.h"

#include <stdlib.h>

#define THICK 8.0 /* from this radius on, a voxel's error no longer matters */

typedef struct {
  const vlm_mask *mask;
  const vlm_lines *bones;
  int smoothing;
  const int64_t *uses; /* how many times each point is listed */
} refining;

typedef struct {
  const int64_t *ids;
  int64_t count;
  vlm_vec3 *points;
  double *radii;
} bone;

static void smooth(const bone *line, int rounds) {
  for (int round = 0; round < rounds; ++round) {
    vlm_vec3 before = line->points[line->ids[0]];
    for (int64_t i = 1; i < line->count - 1; ++i) {
      vlm_vec3 *point = &line->points[line->ids[i]];
      const vlm_vec3 middle = vlm_lerp(before, line->points[line->ids[i + 1]], 0.5);
      before = *point;
      *point = vlm_lerp(*point, middle, 0.5);
    }
  }
}

static vlm_vec3 tangent_at(const bone *line, int64_t i) {
  const int64_t reach = 2 + (int64_t)line->radii[line->ids[i]];
  return vlm_unit(vlm_sub(line->points[line->ids[VLM_MIN(i + reach, line->count - 1)]],
                          line->points[line->ids[VLM_MAX(i - reach, 0)]]));
}

static double coarsest(const vlm_mask *mask) {
  double longest = 0;
  for (int axis = 0; axis < 3; ++axis)
    longest = fmax(longest, vlm_length(vlm_basis_axis(&mask->basis, axis)));
  return longest;
}

/* The voxels that a ball can hold. */
static vlm_extent voxels_around(const vlm_mask *mask, vlm_vec3 point, double radius) {
  const vlm_vec3 index = vlm_basis_solve(&mask->basis, point);
  const double centre[3] = {index.x, index.y, index.z};
  double steps[3];
  vlm_basis_reach(&mask->basis, steps);
  vlm_extent box;
  for (int axis = 0; axis < 3; ++axis) {
    const double last = (double)mask->size[axis] - 1;
    box.begin[axis] = (int64_t)vlm_clamp(ceil(centre[axis] - radius * steps[axis]), 0, last);
    box.end[axis] = (int64_t)vlm_clamp(centre[axis] + radius * steps[axis], 0, last) + 1;
  }
  return box;
}

/* Moves a point to the centroid of the cross-section, and takes the radius from its area. Both are
 * accurate to a fraction of a voxel. The change is limited to that much, because at a joint the
 * section includes other bones. */
static void centre_in_section(const vlm_mask *mask, vlm_vec3 tangent, vlm_vec3 *point,
                              double *radius) {
  const vlm_basis *basis = &mask->basis;
  const double voxel = coarsest(mask), reach = *radius + 1.25;
  const double thickness = vlm_length(vlm_vec(vlm_dot(tangent, vlm_basis_axis(basis, 0)),
                                              vlm_dot(tangent, vlm_basis_axis(basis, 1)),
                                              vlm_dot(tangent, vlm_basis_axis(basis, 2))));
  const vlm_extent box = voxels_around(mask, *point, reach + thickness / 2);
  vlm_vec3 moment = {0, 0, 0};
  double total = 0;
  for (int64_t z = box.begin[2]; z < box.end[2]; ++z)
    for (int64_t y = box.begin[1]; y < box.end[1]; ++y)
      for (int64_t x = box.begin[0]; x < box.end[0]; ++x) {
        if (!mask->voxels[z * mask->stride[2] + y * mask->stride[1] + x])
          continue;
        const vlm_vec3 offset =
            vlm_sub(vlm_basis_apply(basis, vlm_vec((double)x, (double)y, (double)z)), *point);
        const double along = vlm_dot(offset, tangent), weight = 1 - fabs(along) / thickness;
        if (weight <= 0 || vlm_dot(offset, offset) - along * along > reach * reach)
          continue;
        moment = vlm_add(moment, vlm_scale(vlm_sub(offset, vlm_scale(tangent, along)), weight));
        total += weight;
      }
  if (!(total > 0))
    return;
  *point = vlm_add(*point, vlm_scale(moment, 1 / fmax(total, vlm_length(moment) / (0.75 * voxel))));
  const double area = total * basis->m[0][0] * basis->m[1][1] * basis->m[2][2] / thickness;
  const bool flat = mask->size[0] == 3 || mask->size[1] == 3 || mask->size[2] == 3;
  *radius = vlm_clamp(flat ? area / 2 : sqrt(area / VLM_PI), *radius - 0.5, *radius + 0.75);
}

static bool is_inside(const vlm_mask *mask, vlm_vec3 point) {
  const vlm_vec3 index = vlm_basis_solve(&mask->basis, point);
  const double position[3] = {index.x, index.y, index.z};
  int64_t offset = 0;
  for (int axis = 0; axis < 3; ++axis)
    offset += mask->stride[axis] *
              (int64_t)vlm_clamp(position[axis] + 0.5, 0, (double)mask->size[axis] - 1);
  return mask->voxels[offset] != 0;
}

/* The medial axis stops a radius short of a flat end, such as where the border cuts a vessel. */
static void extend_to_flat_face(const vlm_mask *mask, vlm_vec3 outward, vlm_vec3 *point,
                                double radius) {
  int steps = 0;
  while (steps < 6 * radius + 4 &&
         is_inside(mask, vlm_add(*point, vlm_scale(outward, (steps + 1) / 4.0))))
    ++steps;
  const vlm_vec3 face = vlm_add(*point, vlm_scale(outward, steps / 4.0 - 0.5));
  const vlm_vec3 u = vlm_perpendicular(outward), v = vlm_cross(outward, u);
  int inside = 0;
  for (int i = 0; i < 8; ++i)
    inside += is_inside(mask, vlm_add(face, vlm_scale(vlm_add(vlm_scale(u, cos(i * VLM_PI / 4)),
                                                              vlm_scale(v, sin(i * VLM_PI / 4))),
                                                      0.8 * radius)));
  if (inside >= 6 && steps > 2)
    *point = face;
}

static void refine_bone(const void *context, int64_t index, const vlm_worker *worker) {
  (void)worker;
  const refining *work = context;
  const vlm_lines *bones = work->bones;
  const bone line = {bones->ids + bones->offsets[index],
                     bones->offsets[index + 1] - bones->offsets[index], bones->points,
                     bones->radii};
  if (line.count == 1)
    line.radii[line.ids[0]] -= 0.5; /* The surface lies half a voxel short of the background. */
  if (line.count == 1 || work->smoothing == 0)
    return;
  smooth(&line, work->smoothing);
  /* Joints are shared with other threads' bones, and stay where they are. */
  for (int64_t i = 0; i < line.count; ++i)
    if (work->uses[line.ids[i]] == 1 && line.radii[line.ids[i]] < THICK)
      centre_in_section(work->mask, tangent_at(&line, i), &line.points[line.ids[i]],
                        &line.radii[line.ids[i]]);
  smooth(&line, 1);
  for (int end = 0; end < 2; ++end) {
    const int64_t i = end == 0 ? 0 : line.count - 1;
    if (work->uses[line.ids[i]] == 1)
      extend_to_flat_face(work->mask, vlm_scale(tangent_at(&line, i), end ? 1 : -1),
                          &line.points[line.ids[i]], line.radii[line.ids[i]]);
  }
}

vlm_status vlm_refine_bones_0_1(const vlm_mask *mask, int smoothing, vlm_lines *bones,
                                vlm_job *job) {
  int64_t *uses = vlm_allocate(bones->point_count, sizeof *uses, "bones", job);
  if (!uses)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < bones->offsets[bones->line_count]; ++i)
    ++uses[bones->ids[i]];
  const refining work = {mask, bones, smoothing, uses};
  const vlm_status status = vlm_parallel_for(bones->line_count, refine_bone, &work, 0, job);
  free(uses);
  return status;
}
