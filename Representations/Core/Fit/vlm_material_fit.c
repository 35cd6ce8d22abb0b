#include "vlm_material_fit.h"

#include "vlm_leak.h"
#include "vlm_range.h"
#include "vlm_sample.h"

/* Rays look for the material's edge within NEAR voxels, and leaks are looked for within FAR. */
enum { NEAR = 28, FAR = 80, STEPS = 2 * (NEAR - 8), RAYS = 5 * 5 * 5 - 3 * 3 * 3 };

typedef struct {
  const vlm_packed *packed;
  vlm_neighbourhood around;
  bool holds_values[VLM_AXES]; /* as against derivatives */
  vlm_vec3 seed;
  double levels[VLM_AXES], noise[VLM_AXES];
} fitting;

static double first_level(const fitting *work, vlm_vec3 position, double outside) {
  double levels[VLM_AXES];
  return vlm_levels_near(&work->around, position, levels) ? levels[0] : outside;
}

static vlm_vec3 slope_at(const fitting *work, vlm_vec3 position) {
  const double here = first_level(work, position, 0);
  double slopes[3];
  for (int axis = 0; axis < 3; ++axis) {
    const vlm_vec3 step = vlm_vec(axis == 0, axis == 1, axis == 2);
    slopes[axis] = first_level(work, vlm_add(position, step), here) -
                   first_level(work, vlm_sub(position, step), here);
  }
  return vlm_vec_from(slopes);
}

/* Follows the gradient from the surface, until the value levels out or turns back. */
static vlm_vec3 walk_inside(const fitting *work, vlm_vec3 position, vlm_vec3 inwards) {
  const double sign = vlm_dot(slope_at(work, position), inwards) < 0 ? -1 : 1;
  double steepest = 0;
  for (int step = 0; step < 16; ++step) {
    const vlm_vec3 slope = slope_at(work, position);
    if (vlm_length(slope) == 0)
      break;
    const vlm_vec3 next = vlm_add(position, vlm_scale(vlm_unit(slope), sign / 2));
    const double here = first_level(work, position, 0),
                 rise = sign * (first_level(work, next, here) - here);
    if (rise <= 0.15 * steepest)
      break;
    steepest = fmax(steepest, rise);
    position = next;
  }
  return position;
}

static vlm_vec3 offset_in_cube(int index, int side) {
  const int x = index % side, y = index / side % side, z = index / side / side, half = side / 2;
  return vlm_vec(x - half, y - half, z - half);
}

/* A click on the slice may land on one noisy voxel, so its neighbours have a say. */
static void take_medians(fitting *work) {
  double found[VLM_AXES][27], levels[VLM_AXES];
  int count = 0;
  for (int i = 0; i < 27; ++i)
    if (vlm_levels_near(&work->around, vlm_add(work->seed, offset_in_cube(i, 3)), levels)) {
      for (int axis = 0; axis < VLM_AXES; ++axis)
        found[axis][count] = levels[axis];
      ++count;
    }
  for (int axis = 0; axis < VLM_AXES; ++axis)
    work->levels[axis] = vlm_median(found[axis], count);
}

static void measure_noise(fitting *work) {
  enum { SIDE = 9, COUNT = SIDE * SIDE * SIDE };
  double changes[VLM_AXES][COUNT], here[VLM_AXES], next[VLM_AXES];
  int count = 0;
  for (int i = 0; i < COUNT; ++i) {
    const vlm_vec3 at = vlm_add(work->seed, vlm_scale(offset_in_cube(i, SIDE), 2));
    if (!vlm_levels_near(&work->around, at, here) ||
        !vlm_levels_near(&work->around, vlm_add(at, vlm_vec(1, 0, 0)), next))
      continue;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      changes[axis][count] = fabs(next[axis] - here[axis]);
    ++count;
  }
  for (int axis = 0; axis < VLM_AXES; ++axis)
    work->noise[axis] = fmax(vlm_median(changes[axis], count), 0.001 * VLM_TOP_LEVEL);
}

static double strangeness(const fitting *work, const double levels[VLM_AXES]) {
  double most = 0;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    if (work->holds_values[axis])
      most = fmax(most, fabs(levels[axis] - work->levels[axis]) / work->noise[axis]);
  return most;
}

/* Writes the levels just beyond the first clear edge along a ray, and for derivatives the greatest
 * on the way there. Returns false if there is no edge. */
static bool find_outside(const fitting *work, vlm_vec3 direction, double outside[VLM_AXES]) {
  double levels[STEPS][VLM_AXES], apart[STEPS], most = 0;
  int count = 0, at = 0;
  for (; count < STEPS &&
         vlm_levels_near(&work->around, vlm_add(work->seed, vlm_scale(direction, count / 2.0)),
                         levels[count]);
       ++count) {
    apart[count] = strangeness(work, levels[count]);
    most = fmax(most, apart[count]);
  }
  if (most < 5)
    return false;
  while (at + 1 < count && apart[at] < fmax(5, 0.25 * most))
    ++at;
  while (at + 1 < count && apart[at + 1] > 1.02 * apart[at])
    ++at;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    outside[axis] = levels[at][axis];
    for (int i = 0; !work->holds_values[axis] && i < at; ++i)
      outside[axis] = fmax(outside[axis], levels[i][axis]);
  }
  return true;
}

/* The distance to the nearer of the materials on one side of an axis, or 0 if few lie there. */
static double contrast_on(const fitting *work, double (*outsides)[VLM_AXES], int count, int axis,
                          int side) {
  double found[RAYS];
  int on_side = 0;
  for (int i = 0; i < count; ++i) {
    const double distance = (side ? 1 : -1) * (outsides[i][axis] - work->levels[axis]);
    if (distance > 4 * work->noise[axis])
      found[on_side++] = distance;
  }
  vlm_sort(found, on_side);
  return 6 * on_side > count && on_side >= 2 ? vlm_quantile(found, on_side, 0.3) : 0;
}

static void fit_ranges(const fitting *work, double ranges[VLM_AXES][2]) {
  double outsides[RAYS][VLM_AXES];
  int count = 0;
  for (int i = 0; i < 125; ++i)
    if (vlm_length(offset_in_cube(i, 5)) >= 2)
      count += find_outside(work, vlm_unit(offset_in_cube(i, 5)), outsides[count]);
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    ranges[axis][0] = -INFINITY;
    ranges[axis][1] = INFINITY;
    if (!work->holds_values[axis])
      continue;
    const double contrasts[2] = {contrast_on(work, outsides, count, axis, 0),
                                 contrast_on(work, outsides, count, axis, 1)};
    for (int side = 0; side < 2; ++side) {
      const double sign = side ? 1 : -1;
      /* Thin branches are blurred towards their surroundings, so go beyond half of the way. */
      if (contrasts[side] > 0)
        ranges[axis][side] =
            work->levels[axis] + sign * (contrasts[!side] > 0 ? 0.5 : 0.62) * contrasts[side];
      else if (contrasts[!side] == 0)
        ranges[axis][side] =
            work->levels[axis] + sign * fmax(5 * work->noise[axis], 0.05 * VLM_TOP_LEVEL);
    }
  }
  /* A material between two others shares its values with their boundary, which is steeper than its
   * own. */
  if (work->packed->derivative_order[1] == 1 && isfinite(ranges[0][1] - ranges[0][0]) &&
      count > 0) {
    double steepest[RAYS];
    for (int i = 0; i < count; ++i)
      steepest[i] = outsides[i][1];
    ranges[1][1] = 1.25 * vlm_median(steepest, count) + 1;
  }
}

static vlm_status fit_levels(fitting *work, vlm_vec3 inwards, double ranges[VLM_AXES][2],
                             vlm_job *job) {
  VLM_TRY(vlm_gather_neighbourhood(work->packed, work->seed, NEAR, 7, &work->around, job));
  if (vlm_length(inwards) > 0)
    work->seed = walk_inside(work, work->seed, inwards);
  double nearest[3] = {work->seed.x, work->seed.y, work->seed.z};
  for (int axis = 0; axis < 3; ++axis) {
    /* A point on the volume's face may round to just outside it. */
    const double inside = vlm_clamp(nearest[axis], (double)work->around.box.begin[axis],
                                    (double)work->around.box.end[axis] - 1);
    nearest[axis] = floor((fabs(inside - nearest[axis]) < 1 ? inside : nearest[axis]) + 0.5);
  }
  work->seed = vlm_vec_from(nearest);
  if (!vlm_levels_near(&work->around, work->seed, work->levels))
    return vlm_fail(job, VLM_BAD_INPUT, "that position is outside the volume, or has no value");
  if (vlm_length(inwards) == 0)
    take_medians(work);
  measure_noise(work);
  fit_ranges(work, ranges);
  unsigned axes = 0;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    if (!work->holds_values[axis])
      work->levels[axis] = 0;
    axes |= (unsigned)(isfinite(ranges[axis][0]) || isfinite(ranges[axis][1])) << axis;
  }
  vlm_neighbourhood_release(&work->around);
  VLM_TRY(vlm_gather_neighbourhood(work->packed, work->seed, FAR, axes, &work->around, job));
  double factor = 1;
  VLM_TRY(vlm_width_before_leak(&work->around, work->seed, work->levels, (const double(*)[2])ranges,
                                &factor, job));
  vlm_widen_ranges(work->levels, factor, ranges);
  return VLM_OK;
}

vlm_status vlm_fit_material(const vlm_packed *packed, vlm_vec3 position, vlm_vec3 inwards,
                            vlm_material_fit *fit, vlm_job *job) {
  fitting work = {.packed = packed, .seed = position};
  for (int axis = 0; axis < VLM_AXES; ++axis)
    work.holds_values[axis] = axis == 0 || packed->derivative_order[axis] == 0;
  const vlm_status status = fit_levels(&work, inwards, fit->ranges, job);
  vlm_neighbourhood_release(&work.around);
  VLM_TRY(status);
  fit->seed = work.seed;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    fit->values[axis] = vlm_value_at(&packed->scales[axis], work.levels[axis]);
    for (int side = 0; side < 2; ++side)
      if (isfinite(fit->ranges[axis][side]))
        fit->ranges[axis][side] = vlm_value_at(&packed->scales[axis], fit->ranges[axis][side]);
  }
  return VLM_OK;
}

void vlm_widen_ranges(const double values[VLM_AXES], double factor, double ranges[VLM_AXES][2]) {
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    double *range = ranges[axis];
    const double middle = vlm_clamp(values[axis], range[0], range[1]);
    for (int side = 0; side < 2; ++side)
      range[side] = middle + factor * (range[side] - middle);
  }
}
