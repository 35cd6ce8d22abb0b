#include "vlm_surface.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  int64_t begin, end;
} span;

typedef struct {
  const vlm_greys *greys;
  vlm_surface *surface;
  span *rows;   /* the object's reach in each row of the mask */
  float absent; /* stands in for voxels without a value */
} following;

/* Reads the values less the threshold, at indices of the mask. Those beyond the border are NaN. */
static void read_excess(const following *work, span along, int64_t y, int64_t z, float *out) {
  const vlm_extent *volume = &work->surface->volume;
  const int64_t *first = work->greys->first, begin = VLM_MAX(along.begin, volume->begin[0]);
  out[0] = NAN;
  out[along.end - along.begin - 1] = NAN;
  if (vlm_extent_holds(volume, (int64_t[]){volume->begin[0], y, z}))
    vlm_volume_read_f32(&work->greys->values, begin - volume->begin[0] - first[0],
                        y - volume->begin[1] - first[1], z - volume->begin[2] - first[2],
                        VLM_MAX(VLM_MIN(along.end, volume->end[0]) - begin, 0),
                        work->greys->threshold, 1, out + begin - along.begin);
  else
    for (int64_t x = 0; x < along.end - along.begin; ++x)
      out[x] = NAN;
}

static void find_spans(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const following *work = context;
  const vlm_mask *mask = work->surface->mask;
  for (int64_t row = z * mask->size[1]; row < (z + 1) * mask->size[1]; ++row) {
    const uint8_t *voxels = mask->voxels + row * mask->stride[1],
                  *first = memchr(voxels, VLM_INSIDE, mask->size[0]);
    span *found = &work->rows[row];
    *found = (span){mask->size[0], 0};
    for (const uint8_t *at = first; at; at = memchr(at, VLM_INSIDE, voxels + mask->size[0] - at)) {
      at = memchr(at, 0, voxels + mask->size[0] - at);
      *found = (span){first - voxels, at - voxels};
    }
  }
}

/* Looks at the pair of voxels at each end of each row's span. Returns whether the outer ones
 * differ, and sets work->absent so that the surface lies about halfway to an absent voxel. */
static bool has_greys(following *work) {
  const vlm_mask *mask = work->surface->mask;
  float least = INFINITY, most = -INFINITY;
  double inner_sum = 0, count = 0;
  for (int64_t row = 0; row < mask->size[1] * mask->size[2]; ++row)
    for (int side = 0; side < 2 && work->rows[row].end > 0; ++side) {
      const int64_t x = side == 0 ? work->rows[row].begin - 1 : work->rows[row].end - 1;
      float pair[2];
      read_excess(work, (span){x, x + 2}, row % mask->size[1], row / mask->size[1], pair);
      if (!isfinite(pair[0] - pair[1]))
        continue;
      least = VLM_MIN(least, pair[side]);
      most = VLM_MAX(most, pair[side]);
      inner_sum += pair[1 - side];
      ++count;
    }
  work->absent = (float)(-inner_sum / fmax(count, 1));
  return least < most;
}

VLM_VECTORISED
static void follow_in_slice(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const following *work = context;
  const vlm_mask *mask = work->surface->mask;
  const float absent = work->absent, tiny = 1e-30F, huge = 1e30F;
  for (int64_t y = 0; y < mask->size[1]; ++y) {
    span near = {mask->size[0], 0};
    for (int64_t k = VLM_MAX(z - 1, 0); k < VLM_MIN(z + 2, mask->size[2]); ++k)
      for (int64_t j = VLM_MAX(y - 1, 0); j < VLM_MIN(y + 2, mask->size[1]); ++j) {
        near.begin = VLM_MIN(near.begin, work->rows[k * mask->size[1] + j].begin - 1);
        near.end = VLM_MAX(near.end, work->rows[k * mask->size[1] + j].end + 1);
      }
    if (near.begin >= near.end)
      continue;
    const int64_t start = z * mask->stride[2] + y * mask->stride[1] + near.begin;
    float *restrict field = work->surface->field + start;
    const uint8_t *restrict inside = mask->voxels + start;
    read_excess(work, near, y, z, field);
    /* The mask decides the sign, since cavities are filled and dust is removed. */
    for (int64_t x = 0; x < near.end - near.begin; ++x) {
      const float size = vlm_clampf(fabsf(isnan(field[x]) ? absent : field[x]), tiny, huge);
      field[x] = inside[x] ? size : -size;
    }
  }
}

vlm_status vlm_follow_greys(const vlm_greys *greys, vlm_surface *surface, vlm_job *job) {
  const int64_t *size = surface->mask->size;
  following work = {greys, surface, vlm_allocate(size[1] * size[2], sizeof(span), "rows", job), 0};
  vlm_status status =
      work.rows ? vlm_parallel_for(size[2], find_spans, &work, 0, job) : VLM_NO_MEMORY;
  if (status == VLM_OK && has_greys(&work)) {
    surface->level = 0;
    status = vlm_parallel_for(size[2], follow_in_slice, &work, 0, job);
  }
  free(work.rows);
  return status;
}

/* Positive inside. The position is in the mask's indices. */
VLM_INLINE float excess_at(const vlm_surface *surface, vlm_vec3 at) {
  const vlm_mask *mask = surface->mask;
  if (!(at.x >= 0 && at.y >= 0 && at.z >= 0 && at.x < (double)(mask->size[0] - 1) &&
        at.y < (double)(mask->size[1] - 1) && at.z < (double)(mask->size[2] - 1)))
    return -surface->level;
  const int64_t x = (int64_t)at.x, y = (int64_t)at.y, z = (int64_t)at.z, row = mask->stride[1];
  const float u = (float)(at.x - (double)x), v = (float)(at.y - (double)y),
              w = (float)(at.z - (double)z);
  const float *front = surface->field + x + y * row + z * mask->stride[2],
              *back = front + mask->stride[2];
  const float low[2] = {(1 - w) * front[0] + w * back[0], (1 - w) * front[1] + w * back[1]},
              high[2] = {(1 - w) * front[row] + w * back[row],
                         (1 - w) * front[row + 1] + w * back[row + 1]};
  return (1 - u) * ((1 - v) * low[0] + v * high[0]) + u * ((1 - v) * low[1] + v * high[1]) -
         surface->level;
}

bool vlm_is_inside(const vlm_surface *surface, vlm_vec3 point) {
  return excess_at(surface, vlm_basis_solve(&surface->mask->basis, point)) > 0;
}

/* The length of a step along a ray that cannot jump a gap of one voxel. */
static double safe_step(vlm_vec3 indices_per_length) {
  const double x = fabs(indices_per_length.x), y = fabs(indices_per_length.y),
               z = fabs(indices_per_length.z);
  return 0.75 / VLM_MAX(VLM_MAX(x, y), z);
}

double vlm_run_of_ray(const vlm_surface *surface, vlm_vec3 from, vlm_vec3 direction, double limit) {
  const vlm_vec3 start = vlm_basis_solve(&surface->mask->basis, from),
                 way = vlm_basis_solve(&surface->mask->basis, direction);
  double step = safe_step(way), run = 0;
  float inner = excess_at(surface, start), outer = 0;
  if (!(inner > 0))
    return 0;
  while ((outer = excess_at(surface, vlm_add(start, vlm_scale(way, run + step)))) > 0) {
    inner = outer;
    run += step;
    if (run >= limit)
      return limit;
  }
  /* The field is far from straight where it levels off, so the bracket is halved first. */
  step /= 2;
  const float middle = excess_at(surface, vlm_add(start, vlm_scale(way, run + step)));
  if (middle > 0) {
    inner = middle;
    run += step;
  } else {
    outer = middle;
  }
  run += step * inner / ((double)inner - outer);
  return VLM_MIN(run, limit);
}

bool vlm_in_sight(const vlm_surface *surface, vlm_vec3 from, vlm_vec3 to) {
  const vlm_vec3 start = vlm_basis_solve(&surface->mask->basis, from),
                 way = vlm_basis_solve(&surface->mask->basis, vlm_sub(to, from));
  const double step = safe_step(way);
  for (int i = 1; i * step < 1; ++i)
    if (!(excess_at(surface, vlm_add(start, vlm_scale(way, i * step))) > 0))
      return false;
  return true;
}

double vlm_coarsest_step(const vlm_surface *surface) {
  double longest = 0;
  for (int axis = 0; axis < 3; ++axis)
    longest = fmax(longest, vlm_length(vlm_basis_axis(&surface->mask->basis, axis)));
  return longest;
}

int vlm_flat_axis(const vlm_surface *surface) {
  for (int axis = 2; axis >= 0; --axis)
    if (surface->mask->size[axis] == 3)
      return axis;
  return -1;
}
