#include "vlm_nearest.h"

#include <float.h>
#include <stdlib.h>

/* The search halves cubes down to leaves. Each cube keeps only the segments that can be nearest
 * somewhere in it. */
enum { LEAF = 4, LEAF_VOXELS = LEAF * LEAF * LEAF, LEVELS = 5, TOP = LEAF << (LEVELS - 1) };

typedef struct {
  const vlm_grid *grid;
  double diagonal; /* the longest diagonal of a voxel */
  const uint8_t *wanted;
  const vlm_segment *segments;
  int32_t count;
  bool only_points;
  vlm_nearest_sink sink;
  const void *context;
} search;

static double clearance(const vlm_segment *segment, vlm_vec3 point) {
  const double along = vlm_nearest_on_segment(point, segment->ends[0], segment->ends[1]);
  return vlm_distance(point, vlm_lerp(segment->ends[0], segment->ends[1], along)) -
         segment->radii[0] - along * (segment->radii[1] - segment->radii[0]);
}

/* Writes to `kept` the segments that can be nearest somewhere in the cube, and returns their
 * number. `from` lists the candidates, or is NULL for all segments. */
static int32_t narrow_down(const search *work, vlm_vec3 centre, double half_side,
                           const int32_t *from, int32_t count, float *clearances, int32_t *kept) {
  const vlm_vec3 *axes = work->grid->axes;
  int32_t best = 0, total = 0;
  for (int32_t i = 0; i < count; ++i) {
    clearances[i] = (float)clearance(&work->segments[from ? from[i] : i], centre);
    if (clearances[i] < clearances[best])
      best = i;
  }
  const double slack = 2.01 * half_side * work->diagonal;
  const vlm_vec3 nearest = vlm_sub(work->segments[from ? from[best] : best].ends[0], centre);
  for (int32_t i = 0; i < count; ++i) {
    const int32_t index = from ? from[i] : i;
    bool possible = clearances[i] <= clearances[best] + slack + 1e-6 * fabsf(clearances[best]);
    /* Between points there is a sharper test: whether their bisector cuts the cube. */
    if (possible && work->only_points && i != best) {
      const vlm_vec3 other = vlm_sub(work->segments[index].ends[0], centre),
                     apart = vlm_sub(other, nearest);
      possible = vlm_dot(other, other) - vlm_dot(nearest, nearest) <
                 2 * half_side *
                     (fabs(vlm_dot(apart, axes[0])) + fabs(vlm_dot(apart, axes[1])) +
                      fabs(vlm_dot(apart, axes[2])));
    }
    if (possible)
      kept[total++] = index;
  }
  return total;
}

/* Finds the nearest candidate for each voxel of a leaf. It works in single precision, so
 * coordinates are relative to the leaf's corner and measured in voxels. */
VLM_VECTORISED
static void search_leaf(const search *work, const int64_t corner[3], const int32_t *candidates,
                        int32_t count) {
  const vlm_grid *grid = work->grid;
  const vlm_vec3 origin =
      vlm_grid_point(grid, vlm_vec((double)corner[0], (double)corner[1], (double)corner[2]));
  const double per_unit = 1 / vlm_length(grid->axes[0]);
  float x[LEAF_VOXELS], y[LEAF_VOXELS], z[LEAF_VOXELS], least[LEAF_VOXELS], axes[3][3];
  int32_t winner[LEAF_VOXELS];
  for (int axis = 0; axis < 3; ++axis)
    vlm_vec_store(vlm_scale(grid->axes[axis], per_unit), axes[axis]);
  for (int v = 0; v < LEAF_VOXELS; ++v) {
    const int index[3] = {v % LEAF, v / LEAF % LEAF, v / (LEAF * LEAF)};
    const float i = (float)index[0], j = (float)index[1], k = (float)index[2];
    x[v] = i * axes[0][0] + j * axes[1][0] + k * axes[2][0];
    y[v] = i * axes[0][1] + j * axes[1][1] + k * axes[2][1];
    z[v] = i * axes[0][2] + j * axes[1][2] + k * axes[2][2];
    least[v] = FLT_MAX;
    winner[v] = candidates[0];
  }
  if (count > 1)
    for (int32_t c = 0; c < count; ++c) {
      const int32_t index = candidates[c];
      const vlm_segment *segment = &work->segments[index];
      float a[3], d[3];
      vlm_vec_store(vlm_scale(vlm_sub(segment->ends[0], origin), per_unit), a);
      vlm_vec_store(vlm_scale(vlm_sub(segment->ends[1], segment->ends[0]), per_unit), d);
      const float per_length = 1 / (d[0] * d[0] + d[1] * d[1] + d[2] * d[2] + 1e-20F);
      const float radius = (float)(segment->radii[0] * per_unit),
                  widening = (float)(segment->radii[1] * per_unit) - radius;
#pragma omp simd
      for (int v = 0; v < LEAF_VOXELS; ++v) {
        const float px = x[v] - a[0], py = y[v] - a[1], pz = z[v] - a[2];
        const float t = vlm_clampf((px * d[0] + py * d[1] + pz * d[2]) * per_length, 0, 1);
        const float qx = px - t * d[0], qy = py - t * d[1], qz = pz - t * d[2];
        const float gap = sqrtf(qx * qx + qy * qy + qz * qz) - radius - t * widening;
        winner[v] = gap < least[v] ? index : winner[v];
        least[v] = VLM_MIN(gap, least[v]);
      }
    }
  for (int v = 0; v < LEAF_VOXELS; ++v) {
    const int64_t i = corner[0] + v % LEAF, j = corner[1] + v / LEAF % LEAF,
                  k = corner[2] + v / (LEAF * LEAF);
    if (i >= grid->size[0] || j >= grid->size[1] || k >= grid->size[2])
      continue;
    const int64_t voxel = (k * grid->size[1] + j) * grid->size[0] + i;
    if (work->wanted && !work->wanted[voxel])
      continue;
    const vlm_vec3 *ends = work->segments[winner[v]].ends,
                   position = vlm_grid_point(grid, vlm_vec((double)i, (double)j, (double)k));
    const double along = vlm_nearest_on_segment(position, ends[0], ends[1]);
    work->sink(work->context,
               &(vlm_nearest){voxel, position, winner[v], along,
                              vlm_distance(position, vlm_lerp(ends[0], ends[1], along))});
  }
}

static bool holds_wanted(const search *work, const int64_t corner[3], int side) {
  const int64_t *size = work->grid->size;
  for (int64_t z = corner[2]; z < VLM_MIN(corner[2] + side, size[2]); ++z)
    for (int64_t y = corner[1]; y < VLM_MIN(corner[1] + side, size[1]); ++y)
      for (int64_t x = corner[0]; x < VLM_MIN(corner[0] + side, size[0]); ++x)
        if (work->wanted[(z * size[1] + y) * size[0] + x])
          return true;
  return false;
}

static void search_cube(const search *work, const int64_t corner[3], int side, const int32_t *from,
                        int32_t count, float *clearances, int32_t *lists) {
  if (work->wanted && !holds_wanted(work, corner, side))
    return;
  const double half = (side - 1) / 2.0;
  const vlm_vec3 centre =
      vlm_grid_point(work->grid, vlm_vec((double)corner[0] + half, (double)corner[1] + half,
                                         (double)corner[2] + half));
  count = narrow_down(work, centre, half, from, count, clearances, lists);
  if (side == LEAF) {
    search_leaf(work, corner, lists, count);
    return;
  }
  for (int octant = 0; octant < 8; ++octant) {
    const int64_t part[3] = {corner[0] + (octant & 1) * side / 2,
                             corner[1] + (octant >> 1 & 1) * side / 2,
                             corner[2] + (octant >> 2) * side / 2};
    if (part[0] < work->grid->size[0] && part[1] < work->grid->size[1] &&
        part[2] < work->grid->size[2])
      search_cube(work, part, side / 2, lists, count, clearances, lists + count);
  }
}

static void search_top_cube(const void *context, int64_t index, const vlm_worker *worker) {
  const search *work = context;
  const int64_t nx = vlm_divide_up(work->grid->size[0], TOP),
                ny = vlm_divide_up(work->grid->size[1], TOP);
  const int64_t corner[3] = {index % nx * TOP, index / nx % ny * TOP, index / nx / ny * TOP};
  search_cube(work, corner, TOP, NULL, work->count, worker->scratch,
              (int32_t *)worker->scratch + work->count);
}

static double longest_diagonal(const vlm_grid *grid) {
  double longest = 0;
  for (int signs = 0; signs < 4; ++signs) {
    const vlm_vec3 across = vlm_add(vlm_scale(grid->axes[0], signs & 1 ? -1 : 1),
                                    vlm_scale(grid->axes[1], signs & 2 ? -1 : 1));
    longest = fmax(longest, vlm_length(vlm_add(across, grid->axes[2])));
  }
  return longest;
}

vlm_status vlm_find_nearest(const vlm_grid *grid, const uint8_t *wanted,
                            const vlm_segment *segments, int64_t count, vlm_nearest_sink sink,
                            const void *context, vlm_job *job) {
  if (count < 1 || count > INT32_MAX)
    return vlm_fail(job, VLM_BAD_INPUT, "there are %lld points or segments; it takes 1 to %d",
                    (long long)count, INT32_MAX);
  search work = {grid,   longest_diagonal(grid), wanted, segments, (int32_t)count, true, sink,
                 context};
  for (int64_t i = 0; i < count; ++i)
    work.only_points &=
        vlm_distance(segments[i].ends[0], segments[i].ends[1]) == 0 && segments[i].radii[0] == 0;
  const int64_t cubes = vlm_divide_up(grid->size[0], TOP) * vlm_divide_up(grid->size[1], TOP) *
                        vlm_divide_up(grid->size[2], TOP);
  return vlm_parallel_for(cubes, search_top_cube, &work,
                          (LEVELS + 1) * (count + 1) * sizeof(int32_t), job);
}

static void store_distance(const void *context, const vlm_nearest *nearest) {
  (*(float *const *)context)[nearest->voxel] = (float)nearest->distance;
}

vlm_status vlm_distance_to_points(const vlm_grid *grid, const vlm_vec3 *points, int64_t count,
                                  float *distances, vlm_job *job) {
  vlm_segment *segments = vlm_allocate(count, sizeof *segments, "the reference points", job);
  if (!segments)
    return VLM_NO_MEMORY;
  int64_t finite = 0;
  for (int64_t i = 0; i < count; ++i)
    if (isfinite(vlm_length(points[i])))
      segments[finite++] = (vlm_segment){{points[i], points[i]}, {0, 0}};
  const vlm_status status =
      finite > 0 ? vlm_find_nearest(grid, NULL, segments, finite, store_distance, &distances, job)
                 : vlm_fail(job, VLM_BAD_INPUT, "the reference has no points");
  free(segments);
  return status;
}
