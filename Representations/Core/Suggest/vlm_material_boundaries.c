#include "vlm_material_boundaries.h"

#include "vlm_vec3.h"

#include <stdlib.h>

enum { SEEDS = 1 << 19, SEEDS_A_TASK = 4096, REACH = 10, BINS = 64, NEAR = 4 };

typedef struct {
  float ends[2]; /* as fractions of the value range */
  float gradient, sigma, position[3];
  float value;     /* the value at the seed, as a fraction of the value range */
  float roughness; /* the difference from a neighbour; its median estimates the noise */
  bool crossed;
} crossing;

typedef struct {
  const vlm_volume *volume;
  vlm_part part;
  const vlm_statistics *statistics;
  crossing *crossings;
  vlm_basis basis;
} tracing;

/* Interpolates trilinearly. Beyond the border, the value stays constant. */
static double value_at(const vlm_volume *volume, vlm_vec3 position) {
  const double at[3] = {position.x, position.y, position.z};
  int64_t low[3], more[3];
  double fractions[3], value = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double inside = vlm_clamp(at[axis], 0, (double)volume->size[axis] - 1);
    low[axis] = (int64_t)inside;
    fractions[axis] = inside - (double)low[axis];
    more[axis] = fractions[axis] > 0;
  }
  for (int z = 0; z <= more[2]; ++z)
    for (int y = 0; y <= more[1]; ++y) {
      double pair[2] = {0, 0};
      vlm_volume_read_f64(volume, low[0], low[1] + y, low[2] + z, 1 + more[0], 0, 1, pair);
      value += (z ? fractions[2] : 1 - fractions[2]) * (y ? fractions[1] : 1 - fractions[1]) *
               (pair[0] + fractions[0] * (pair[1] - pair[0]));
    }
  return value;
}

static void trace(const tracing *work, vlm_vec3 at, crossing *out) {
  const vlm_volume *volume = work->volume;
  const vlm_basis *basis = &work->basis;
  const double here = value_at(volume, at);
  double slopes[3];
  out->value = (float)((here - work->statistics->values.low) /
                       (work->statistics->values.high - work->statistics->values.low));
  for (int axis = 0; axis < 3; ++axis) {
    const vlm_vec3 offset = vlm_vec(axis == 0, axis == 1, axis == 2);
    const double ahead = value_at(volume, vlm_add(at, offset));
    slopes[axis] = (ahead - value_at(volume, vlm_sub(at, offset))) / 2;
    if (axis == 0 && isfinite(ahead - here))
      out->roughness = (float)(fabs(ahead - here) /
                               (work->statistics->values.high - work->statistics->values.low));
  }
  const vlm_vec3 uphill = vlm_basis_gradient(basis, vlm_vec_from(slopes));
  const double gradient = vlm_length(uphill);
  if (!(gradient > 0.08 * work->statistics->gradient_strong) || isinf(gradient))
    return;
  const vlm_vec3 step = vlm_unit(vlm_basis_solve(basis, uphill));
  const double length = vlm_length(vlm_basis_apply(basis, step));
  double bends[2] = {0, 0};
  for (int side = 0; side < 2; ++side) {
    const double sign = side ? 1 : -1;
    double value = here, rise = gradient * length;
    int taken = 1;
    for (; taken <= REACH; ++taken) {
      const double next =
          sign * (value_at(volume, vlm_add(at, vlm_scale(step, sign * taken))) - value);
      /* The field is steeper further on, so the seed is not in the middle of the boundary. */
      if (taken > 1 && !(next <= gradient * length))
        return;
      bends[side] = fmax(bends[side], (rise - next) / (length * length));
      value += sign * fmax(next, 0);
      rise = next;
      if (next < 0.08 * gradient * length)
        break;
    }
    out->ends[side] = (float)((value - work->statistics->values.low) /
                              (work->statistics->values.high - work->statistics->values.low));
    if (taken > REACH)
      return;
  }
  out->gradient = (float)(gradient / work->statistics->gradient_strong);
  out->sigma = (float)(2 * gradient / (sqrt(exp(1)) * (bends[0] + bends[1])));
  const int64_t *first = work->part.first;
  const vlm_vec3 in_whole =
      vlm_add(at, vlm_vec((double)first[0], (double)first[1], (double)first[2]));
  vlm_vec_store(vlm_basis_apply(basis, in_whole), out->position);
  out->crossed = true;
}

static void trace_seeds(const void *context, int64_t task, const vlm_worker *worker) {
  (void)worker;
  const tracing *work = context;
  const int64_t count = vlm_whole_count(&work->part);
  for (int64_t seed = task * SEEDS_A_TASK; seed < VLM_MIN((task + 1) * SEEDS_A_TASK, count);
       ++seed) {
    /* Each run of voxels gets one seed at a random place, so that a regular pattern in the data
     * cannot alias with the seeds. */
    const int64_t first = count <= SEEDS ? seed : seed * count / SEEDS;
    const int64_t voxel = first + (int64_t)(vlm_hash(seed) % (uint64_t)VLM_MAX(count / SEEDS, 1));
    int64_t at[3];
    if (vlm_locate_owned(&work->part, voxel, at))
      trace(work, vlm_vec((double)at[0], (double)at[1], (double)at[2]), &work->crossings[seed]);
  }
}

static double median_of(const crossing *crossings, int64_t count, bool roughness) {
  int64_t histogram[4096] = {0};
  for (int64_t i = 0; i < count; ++i) {
    const float fraction = roughness ? crossings[i].roughness : crossings[i].value;
    ++histogram[(int)fminf(fmaxf(fraction * 4096, 0), 4095)];
  }
  int bin = 0;
  int64_t below = histogram[0];
  while (2 * below < count) {
    ++bin;
    below += histogram[bin];
  }
  return bin / 4096.0;
}

static int bin_of(float fraction) {
  return (int)vlm_clampf(fraction * BINS, 0, BINS - 1);
}

/* Bins the crossings by their pair of materials, and finds the bin whose 3x3 neighbourhood is
 * fullest. Writes that bin to `place` and returns the count, in which the bin itself counts
 * twice. */
static int64_t fullest(const crossing *crossings, int64_t count, int place[2]) {
  int64_t counts[BINS + 2][BINS + 2] = {{0}}, most = 0;
  for (int64_t i = 0; i < count; ++i)
    if (crossings[i].crossed)
      ++counts[bin_of(crossings[i].ends[0]) + 1][bin_of(crossings[i].ends[1]) + 1];
  for (int low = 0; low < BINS; ++low)
    for (int high = 0; high < BINS; ++high) {
      int64_t around = counts[low + 1][high + 1];
      for (int i = 0; i < 9; ++i)
        around += counts[low + i / 3][high + i % 3];
      if (around > most) {
        most = around;
        place[0] = low;
        place[1] = high;
      }
    }
  return most;
}

/* Makes a boundary from the crossings near `place`. Then removes them, and those smeared around
 * them, from the search. */
static vlm_material_boundary take_boundary(const tracing *work, int64_t count, const int place[2],
                                           vlm_vec3 middle) {
  const vlm_range *values = &work->statistics->values;
  vlm_material_boundary boundary = {0};
  double mean = 0, squares = 0;
  for (crossing *at = work->crossings; at < work->crossings + count; ++at) {
    const int apart =
        VLM_MAX(abs(bin_of(at->ends[0]) - place[0]), abs(bin_of(at->ends[1]) - place[1]));
    if (at->crossed && apart <= NEAR / 2) {
      for (int side = 0; side < 2; ++side)
        boundary.materials[side] += at->ends[side];
      mean += at->gradient;
      squares += at->gradient * at->gradient;
      boundary.sigma += at->sigma;
      boundary.radius +=
          vlm_distance(vlm_vec(at->position[0], at->position[1], at->position[2]), middle);
      ++boundary.area_fraction;
    }
    if (apart <= VLM_MAX(NEAR, (place[1] - place[0]) / 4))
      at->crossed = false;
  }
  const double taken = boundary.area_fraction,
               deviation = sqrt(fmax(squares / taken - mean * mean / (taken * taken), 0));
  for (int side = 0; side < 2; ++side)
    boundary.materials[side] =
        values->low + boundary.materials[side] / taken * (values->high - values->low);
  boundary.gradients[0] = fmax(0.8 * mean / taken - 2 * deviation, 0.3 * mean / taken) *
                          work->statistics->gradient_strong;
  boundary.gradients[1] = (1.1 * mean / taken + 2 * deviation) * work->statistics->gradient_strong;
  boundary.sigma /= taken;
  boundary.radius /= taken;
  return boundary;
}

static int outermost_first(const void *left, const void *right) {
  const vlm_material_boundary *a = left, *b = right;
  if (a->outer != b->outer)
    return a->outer ? -1 : 1;
  const double order = a->outer ? a->materials[1] - b->materials[1] : b->radius - a->radius;
  return (order > 0) - (order < 0);
}

/* Detects a weak boundary that lies within a stronger one, and has an end that matches no known
 * material. It comes from a crack or a thin sheet, and not from a new material. */
static bool is_remnant(const vlm_material_boundary *stronger, int count,
                       const vlm_material_boundary *boundary, double tolerance) {
  bool known[2] = {false, false};
  bool inside = false;
  for (const vlm_material_boundary *other = stronger; other < stronger + count; ++other) {
    for (int side = 0; side < 2; ++side)
      for (int other_side = 0; other_side < 2; ++other_side)
        if (fabs(other->materials[other_side] - boundary->materials[side]) < tolerance)
          known[side] = true;
    inside |= boundary->materials[0] > other->materials[0] - tolerance &&
              boundary->materials[1] < other->materials[1] + tolerance &&
              boundary->area_fraction < other->area_fraction / 2;
  }
  return inside && !(known[0] && known[1]);
}

/* A thin sheet is blurred and never reaches its material's value, so its crossings smear over a row
 * of bins. A true pair of materials has a peak that stands out from the bins on all four sides,
 * including those towards a stronger pair. */
static bool stands_out(const crossing *all, int64_t count, const int place[2], int64_t peak) {
  int64_t arms[4] = {0};
  for (int64_t i = 0; i < count; ++i) {
    const int low = bin_of(all[i].ends[0]) - place[0], high = bin_of(all[i].ends[1]) - place[1];
    static const int centres[4][2] = {{-NEAR, 0}, {NEAR, 0}, {0, -NEAR}, {0, NEAR}};
    if (all[i].gradient > 0)
      for (int arm = 0; arm < 4; ++arm)
        if (abs(low - centres[arm][0]) <= 1 && abs(high - centres[arm][1]) <= 1)
          ++arms[arm];
  }
  return 1.5 * (double)VLM_MAX(VLM_MAX(arms[0], arms[1]), VLM_MAX(arms[2], arms[3])) < (double)peak;
}

static int cluster(const tracing *work, int64_t seeds, vlm_material_boundary *found) {
  const double least_step = fmax(0.125, 7 * median_of(work->crossings, seeds, true));
  const double span = work->statistics->values.high - work->statistics->values.low,
               tolerance = 0.06 * span,
               background =
                   work->statistics->values.low + span * median_of(work->crossings, seeds, false);
  int64_t count = 0;
  vlm_vec3 middle = {0, 0, 0};
  for (const crossing *at = work->crossings; at < work->crossings + seeds; ++at)
    if (at->crossed && at->ends[1] - at->ends[0] > least_step) {
      middle = vlm_add(middle, vlm_vec(at->position[0], at->position[1], at->position[2]));
      work->crossings[count++] = *at;
    }
  int boundaries = 0, place[2] = {0, 0};
  double explained = 0;
  for (int round = 0; round < 4 * VLM_MAX_BOUNDARIES && boundaries < VLM_MAX_BOUNDARIES; ++round) {
    const int64_t peak = fullest(work->crossings, count, place);
    if (peak < VLM_MAX(20, count / 150))
      break;
    found[boundaries] = take_boundary(work, count, place, vlm_scale(middle, 1 / (double)count));
    found[boundaries].area_fraction /= (double)count;
    for (int side = 0; side < 2; ++side)
      found[boundaries].outer |= fabs(found[boundaries].materials[side] - background) < tolerance;
    if (found[boundaries].area_fraction > 0.02 && stands_out(work->crossings, count, place, peak) &&
        !is_remnant(found, boundaries, &found[boundaries], tolerance)) {
      explained += found[boundaries].area_fraction;
      ++boundaries;
    }
  }
  qsort(found, boundaries, sizeof *found, outermost_first);
  return explained > 0.2 ? boundaries : 0;
}

vlm_status vlm_find_boundaries(const vlm_volume *volume, const vlm_statistics *statistics,
                               vlm_material_boundary found[VLM_MAX_BOUNDARIES], int *count,
                               vlm_job *job) {
  *count = 0;
  if (statistics->constant)
    return VLM_OK;
  const vlm_part part = vlm_volume_part(volume);
  const int64_t seeds = VLM_MIN(vlm_whole_count(&part), SEEDS);
  const tracing work = {volume, part, statistics,
                        vlm_allocate(seeds, sizeof(crossing), "boundaries", job),
                        vlm_volume_basis(volume)};
  if (!work.crossings)
    return VLM_NO_MEMORY;
  vlm_status status =
      vlm_parallel_for((seeds + SEEDS_A_TASK - 1) / SEEDS_A_TASK, trace_seeds, &work, 0, job);
  if (status == VLM_OK)
    status =
        vlm_reduce(part.team, VLM_OR_BYTES, work.crossings, seeds * (int64_t)sizeof(crossing), job);
  if (status == VLM_OK)
    *count = cluster(&work, seeds, found);
  free(work.crossings);
  return status;
}
