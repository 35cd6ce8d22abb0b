#include "vlm_nearest.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* The search halves boxes down to leaves. Each box keeps only the segments that can be nearest
 * somewhere in it. It works in single precision, so coordinates are measured in voxels, from the
 * corner of the top box. */
enum { TOP = 64, LEVELS = 13, LANES = VLM_LEAF_X };

typedef struct {
  const vlm_grid *grid;
  vlm_extent region;
  const uint8_t *wanted;
  const vlm_segment *segments;
  int32_t count;
  vlm_leaf_sink sink;
  const void *context;
  double per_unit;
  float axes[3][3];
} search;

typedef struct {
  int64_t corner[3], size[3];
} box;

/* A list of segments, with each of their numbers in an array of its own. */
enum { START = 0, WAY = 3, PER_LENGTH = 6, RADIUS, WIDENING, INDEX, FIELDS };
typedef struct {
  float *numbers;
  int64_t stride;
  int32_t count;
} candidates;

VLM_INLINE float *field_of(const candidates *list, int field) {
  return list->numbers + field * list->stride;
}

/* The arrays in which narrow_down notes how each segment looks from a box's centre. */
enum { TOWARDS = 0, LENGTH = 3, BEHIND, NOTES };

/* `position` counts voxels from the top box's corner. */
VLM_INLINE void locate(const search *work, const float position[3], float point[3]) {
  for (int i = 0; i < 3; ++i)
    point[i] = position[0] * work->axes[0][i] + position[1] * work->axes[1][i] +
               position[2] * work->axes[2][i];
}

/* Returns the candidate whose thinner end's surface is nearest to the centre, and that distance. */
VLM_INLINE int32_t look_from(const float centre[3], const candidates *list, float *notes,
                             float *least) {
  const int64_t stride = list->stride;
  const float *restrict in = list->numbers, x = centre[0], y = centre[1], z = centre[2];
  const int32_t padded = (list->count + LANES - 1) / LANES * LANES;
#pragma omp simd
  for (int32_t i = 0; i < padded; ++i) {
    const float ax = in[START * stride + i] - x, ay = in[(START + 1) * stride + i] - y,
                az = in[(START + 2) * stride + i] - z, dx = in[WAY * stride + i],
                dy = in[(WAY + 1) * stride + i], dz = in[(WAY + 2) * stride + i];
    const float t = vlm_clampf(-(ax * dx + ay * dy + az * dz) * in[PER_LENGTH * stride + i], 0, 1),
                qx = ax + t * dx, qy = ay + t * dy, qz = az + t * dz,
                length = sqrtf(qx * qx + qy * qy + qz * qz) + 1e-20F, per_length = 1 / length;
    notes[TOWARDS * stride + i] = qx * per_length;
    notes[(TOWARDS + 1) * stride + i] = qy * per_length;
    notes[(TOWARDS + 2) * stride + i] = qz * per_length;
    notes[LENGTH * stride + i] = length;
    notes[BEHIND * stride + i] =
        length - in[RADIUS * stride + i] - VLM_MIN(in[WIDENING * stride + i], 0);
  }
  int32_t best = 0;
  *least = FLT_MAX;
  for (int32_t i = 0; i < list->count; ++i) {
    best = notes[BEHIND * stride + i] < *least ? i : best;
    *least = VLM_MIN(notes[BEHIND * stride + i], *least);
  }
  return best;
}

/* Lists the segments that can be nearest somewhere in the box, in the memory after `from`.
 *
 * The distance from a segment is convex, so it stays above its tangent plane at the centre. The
 * distance from the best one stays below its own plane plus a term for its curvature. Far from the
 * segments their planes are almost parallel, which leaves few candidates. */
VLM_VECTORISED
static candidates narrow_down(const search *work, const box *within, const candidates *from,
                              float *notes) {
  float middle[3], centre[3], half[3][3], reach = 0, least = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const float steps = (float)(within->size[axis] - 1) / 2;
    middle[axis] = (float)(within->corner[axis] % TOP) + steps;
    for (int i = 0; i < 3; ++i)
      half[axis][i] = steps * work->axes[axis][i];
  }
  for (int i = 0; i < 3; ++i) {
    const float extent = fabsf(half[0][i]) + fabsf(half[1][i]) + fabsf(half[2][i]);
    reach += extent * extent;
  }
  locate(work, middle, centre);
  const int64_t stride = from->stride;
  const int32_t best = look_from(centre, from, notes, &least),
                padded = (from->count + LANES - 1) / LANES * LANES;
  const float nearest = notes[LENGTH * stride + best], bx = notes[TOWARDS * stride + best],
              by = notes[(TOWARDS + 1) * stride + best], bz = notes[(TOWARDS + 2) * stride + best],
              curvature = reach / (2 * nearest), most = 2 * sqrtf(reach),
              limit = least + 1e-5F * (nearest + TOP), *widening = field_of(from, WIDENING);
#pragma omp simd
  for (int32_t i = 0; i < padded; ++i) {
    const float x = notes[TOWARDS * stride + i] - bx, y = notes[(TOWARDS + 1) * stride + i] - by,
                z = notes[(TOWARDS + 2) * stride + i] - bz,
                gain = curvature + fabsf(x * half[0][0] + y * half[0][1] + z * half[0][2]) +
                       fabsf(x * half[1][0] + y * half[1][1] + z * half[1][2]) +
                       fabsf(x * half[2][0] + y * half[2][1] + z * half[2][2]);
    notes[BEHIND * stride + i] -= fabsf(widening[i]) + VLM_MIN(gain, most) + limit;
  }
  notes[BEHIND * stride + best] = 0;
  int32_t *chosen = (int32_t *)notes, count = 0;
  for (int32_t i = 0; i < from->count; ++i) {
    memcpy(&chosen[count], &i, sizeof i);
    count += notes[BEHIND * stride + i] <= 0;
  }
  const candidates kept = {field_of(from, FIELDS), vlm_divide_up(count, LANES) * LANES, count};
  for (int32_t i = 0; i < kept.stride; ++i) {
    int32_t source;
    memcpy(&source, &chosen[VLM_MIN(i, count - 1)], sizeof source);
    for (int field = 0; field < FIELDS; ++field)
      memcpy(field_of(&kept, field) + i, field_of(from, field) + source, sizeof(float));
  }
  return kept;
}

/* Plain arrays would be kept in memory, and chosen between by masked stores, which are slow. */
typedef float floats __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t integers __attribute__((vector_size(LANES * sizeof(int32_t))));
#define CHOOSE(mask, if_set, otherwise)                                                            \
  ((floats)(((integers)(if_set) & (mask)) | ((integers)(otherwise) & ~(mask))))

VLM_VECTORISED
static void search_leaf(const search *work, const box *within, const candidates *list) {
  const floats lanes = {0, 1, 2, 3, 4, 5, 6, 7}, zero = {0}, one = zero + 1;
  const int64_t *corner = within->corner, stride = list->stride;
  vlm_nearest_leaf leaf;
  for (int axis = 0; axis < 3; ++axis) {
    leaf.corner[axis] = corner[axis];
    leaf.voxels.begin[axis] = VLM_MAX(corner[axis], work->region.begin[axis]);
    leaf.voxels.end[axis] = VLM_MIN(corner[axis] + within->size[axis], work->region.end[axis]);
  }
  for (int row = 0; row < VLM_LEAF_Y * VLM_LEAF_Z; ++row) {
    const int slice = row / VLM_LEAF_Y;
    float first[3];
    locate(work,
           (float[]){(float)(corner[0] % TOP), (float)(corner[1] % TOP + row % VLM_LEAF_Y),
                     (float)(corner[2] % TOP + slice)},
           first);
    const floats x = first[0] + lanes * work->axes[0][0], y = first[1] + lanes * work->axes[0][1],
                 z = first[2] + lanes * work->axes[0][2];
    floats least = zero + FLT_MAX, along = zero, nearest = zero + INFINITY;
    integers winner = {0};
    for (const float *in = list->numbers; in < list->numbers + list->count; ++in) {
      const float dx = in[WAY * stride], dy = in[(WAY + 1) * stride], dz = in[(WAY + 2) * stride];
      const floats px = x - in[START * stride], py = y - in[(START + 1) * stride],
                   pz = z - in[(START + 2) * stride];
      floats t = (px * dx + py * dy + pz * dz) * in[PER_LENGTH * stride], distance;
      t = CHOOSE(t < one, (floats)((integers)t & (t > zero)), one);
      const floats qx = px - t * dx, qy = py - t * dy, qz = pz - t * dz,
                   squared = qx * qx + qy * qy + qz * qz;
      for (int lane = 0; lane < LANES; ++lane)
        distance[lane] = sqrtf(squared[lane]);
      const floats gap = distance - (in[RADIUS * stride] + t * in[WIDENING * stride]);
      const integers nearer = gap < least;
      int32_t index;
      memcpy(&index, &in[INDEX * stride], sizeof index);
      least = CHOOSE(nearer, gap, least);
      along = CHOOSE(nearer, t, along);
      nearest = CHOOSE(nearer, distance, nearest);
      winner = (index & nearer) | (winner & ~nearer);
    }
    nearest *= (float)(1 / work->per_unit);
    memcpy(leaf.segment + row * LANES, &winner, sizeof winner);
    memcpy(leaf.along + row * LANES, &along, sizeof along);
    memcpy(leaf.distance + row * LANES, &nearest, sizeof nearest);
  }
  work->sink(work->context, &leaf);
}

static bool holds_wanted(const search *work, const box *within) {
  const int64_t *size = work->grid->size, *corner = within->corner;
  for (int64_t z = corner[2]; z < VLM_MIN(corner[2] + within->size[2], size[2]); ++z)
    for (int64_t y = corner[1]; y < VLM_MIN(corner[1] + within->size[1], size[1]); ++y)
      for (int64_t x = corner[0]; x < VLM_MIN(corner[0] + within->size[0], size[0]); ++x)
        if (work->wanted[(z * size[1] + y) * size[0] + x])
          return true;
  return false;
}

static void search_box(const search *work, box within, const candidates *from, float *notes) {
  if (work->wanted && !holds_wanted(work, &within))
    return;
  const candidates kept = narrow_down(work, &within, from, notes);
  if (within.size[0] * within.size[1] * within.size[2] == VLM_LEAF_VOXELS) {
    search_leaf(work, &within, &kept);
    return;
  }
  int axis = within.size[1] > within.size[2] ? 1 : 2;
  if (within.size[0] > within.size[axis] && within.size[0] > VLM_LEAF_X)
    axis = 0;
  within.size[axis] /= 2;
  for (int half = 0; half < 2 && within.corner[axis] < work->region.end[axis]; ++half) {
    if (within.corner[axis] + within.size[axis] > work->region.begin[axis])
      search_box(work, within, &kept, notes);
    within.corner[axis] += within.size[axis];
  }
}

static int64_t top_boxes_along(const search *work, int axis) {
  return vlm_divide_up(work->region.end[axis], TOP) - work->region.begin[axis] / TOP;
}

static void search_top_box(const void *context, int64_t index, const vlm_worker *worker) {
  const search *work = context;
  const int64_t ny = top_boxes_along(work, 1), nz = top_boxes_along(work, 2),
                *first = work->region.begin, stride = vlm_divide_up(work->count, LANES) * LANES;
  /* With z fastest, two threads do not fault on the same pages of a result. */
  const box top = {{(first[0] / TOP + index / nz / ny) * TOP,
                    (first[1] / TOP + index / nz % ny) * TOP, (first[2] / TOP + index % nz) * TOP},
                   {TOP, TOP, TOP}};
  if (work->wanted && !holds_wanted(work, &top))
    return;
  const vlm_vec3 origin = vlm_grid_point(
      work->grid, vlm_vec((double)top.corner[0], (double)top.corner[1], (double)top.corner[2]));
  float *notes = worker->scratch;
  const candidates all = {notes + NOTES * stride, stride, work->count};
  for (int32_t i = 0; i < all.count; ++i) {
    const vlm_segment *segment = &work->segments[i];
    const vlm_vec3 way = vlm_scale(vlm_sub(segment->ends[1], segment->ends[0]), work->per_unit);
    float numbers[FIELDS];
    vlm_vec_store(vlm_scale(vlm_sub(segment->ends[0], origin), work->per_unit), numbers + START);
    vlm_vec_store(way, numbers + WAY);
    numbers[PER_LENGTH] = (float)(1 / (vlm_dot(way, way) + 1e-20));
    numbers[RADIUS] = (float)(segment->radii[0] * work->per_unit);
    numbers[WIDENING] = (float)((segment->radii[1] - segment->radii[0]) * work->per_unit);
    memcpy(&numbers[INDEX], &i, sizeof i);
    for (int field = 0; field < FIELDS; ++field)
      memcpy(field_of(&all, field) + i, &numbers[field], sizeof(float));
  }
  search_box(work, top, &all, notes);
}

static vlm_status run_search(search *work, int64_t count, vlm_job *job) {
  enum { MOST = INT32_MAX - LANES };
  if (count < 1 || count > MOST)
    return vlm_fail(job, VLM_BAD_INPUT, "there are %lld points or segments; it takes 1 to %d",
                    (long long)count, MOST);
  const vlm_grid *grid = work->grid;
  work->count = (int32_t)count;
  work->per_unit = 1 / vlm_length(grid->axes[0]);
  for (int axis = 0; axis < 3; ++axis)
    vlm_vec_store(vlm_scale(grid->axes[axis], work->per_unit), work->axes[axis]);
  const int64_t boxes =
      top_boxes_along(work, 0) * top_boxes_along(work, 1) * top_boxes_along(work, 2);
  /* The lists shrink quickly, so most of this memory is never touched. */
  return vlm_parallel_for(boxes, search_top_box, work,
                          (count + LANES) * (NOTES + LEVELS * FIELDS) * sizeof(float), job);
}

vlm_status vlm_find_nearest_by_leaves(const vlm_grid *grid, const vlm_extent *region,
                                      const vlm_segment *segments, int64_t count,
                                      vlm_leaf_sink sink, const void *context, vlm_job *job) {
  search work = {
      .grid = grid, .region = *region, .segments = segments, .sink = sink, .context = context};
  return run_search(&work, count, job);
}

typedef struct {
  search leaves;
  vlm_nearest_sink sink;
  const void *context;
} voxel_search;

static void pass_on_voxels(const void *context, const vlm_nearest_leaf *leaf) {
  const voxel_search *work = context;
  const vlm_grid *grid = work->leaves.grid;
  for (int64_t z = 0; z < leaf->voxels.end[2] - leaf->corner[2]; ++z)
    for (int64_t y = 0; y < leaf->voxels.end[1] - leaf->corner[1]; ++y)
      for (int64_t x = 0; x < leaf->voxels.end[0] - leaf->corner[0]; ++x) {
        const int64_t i = leaf->corner[0] + x, j = leaf->corner[1] + y, k = leaf->corner[2] + z,
                      voxel = (k * grid->size[1] + j) * grid->size[0] + i;
        if (work->leaves.wanted && !work->leaves.wanted[voxel])
          continue;
        const int32_t segment = leaf->segment[(z * VLM_LEAF_Y + y) * VLM_LEAF_X + x];
        const vlm_vec3 *ends = work->leaves.segments[segment].ends,
                       position = vlm_grid_point(grid, vlm_vec((double)i, (double)j, (double)k));
        const double along = vlm_nearest_on_segment(position, ends[0], ends[1]);
        work->sink(work->context,
                   &(vlm_nearest){voxel, position, segment, along,
                                  vlm_distance(position, vlm_lerp(ends[0], ends[1], along))});
      }
}

vlm_status vlm_find_nearest(const vlm_grid *grid, const uint8_t *wanted,
                            const vlm_segment *segments, int64_t count, vlm_nearest_sink sink,
                            const void *context, vlm_job *job) {
  voxel_search work = {{.grid = grid,
                        .region = vlm_extent_of(grid->size),
                        .wanted = wanted,
                        .segments = segments,
                        .sink = pass_on_voxels},
                       sink,
                       context};
  work.leaves.context = &work;
  return run_search(&work.leaves, count, job);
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
