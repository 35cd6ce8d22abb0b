/* Corrects a step's medium where the first axis does not run straight from one sample to the next:
 * over a peak, and between the cubes of nearest interpolation. Refine.glsl does the same on the
 * GPU. */
#ifndef VLM_KERNEL_REFINE_H
#define VLM_KERNEL_REFINE_H

#include "vlm_kernel_classify.h"
#include "vlm_kernel_cubic.h"
#include "vlm_kernel_ray.h"

/* A step, and the one before it. Lengths are in voxels. */
typedef struct {
  floats start, length, length_before;
  vectors from, to;
  floats rise_before, label_class;
} step_pair;

/* `sum` must have a scale of 1. */
VLM_INLINE void add_medium(medium_packet *sum, medium_packet part, floats weight) {
  weight *= part.scale;
  sum->red += part.red * weight;
  sum->green += part.green * weight;
  sum->blue += part.blue * weight;
  sum->extinction += part.extinction * weight;
}

VLM_INLINE medium_packet weighted_medium(medium_packet medium, floats weight) {
  medium_packet sum = {.scale = splat(1)};
  add_medium(&sum, medium, weight);
  return sum;
}

/* Whether the first axis turns back at the sample between two steps, sharply enough and near enough
 * to a steep part of the table for the true peak to matter. */
VLM_INLINE mask turns_at(const vlm_table *table, float least_turn, floats level, floats rise_before,
                         floats rise) {
  const floats reach = larger(absolute(rise_before), absolute(rise));
  return less(flipped_by(rise, rise_before), smaller(absolute(rise_before), splat(0.5F))) &
         less(splat(least_turn), reach) & less(splat(table->steep[0]), level + reach) &
         less(level - reach, splat(table->steep[1]));
}

/* A sample outside any run. */
VLM_INLINE sample_packet sample_at(const grid_shape *grid, const ray_packet *ray, floats along,
                                   mask wanted, bool with_normal) {
  cell_packet cell;
  const uints page =
      locate_in_page(grid, sampled_at(grid, moved(ray->origin, ray->direction, along)), &cell);
  find_pages(grid, 1, &page, wanted, &cell);
  sample_packet sample;
  if (grid->interpolation == VLM_CUBIC) {
    sample_cubic(grid, &cell, &sample);
    if ((grid->scene->baked.axes_used & VLM_THIRD_AXIS) || (with_normal && !grid->one_axis))
      add_cubic_low_bytes(grid, &cell, &sample);
  } else if (grid->narrow) {
    sample = sample_one_axis(grid, &cell, true);
  } else if (grid->one_axis && with_normal) {
    sample = sample_one_axis(grid, &cell, false);
  } else {
    sample = sample_cell(grid, &cell);
  }
  return sample;
}

static vectors levels_at(const grid_shape *grid, const ray_packet *ray, floats along, mask wanted) {
  const sample_packet sample = sample_at(grid, ray, along, wanted, false);
  vectors levels = levels_of(&sample);
  levels.x = only_level_of(grid, &sample);
  return levels;
}

/* The distance along the ray from a point to the nearest plane of voxels, ahead or behind. */
VLM_INLINE floats to_nearest_plane(vectors position, vectors direction) {
  const floats at[3] = {position.x, position.y, position.z},
               towards[3] = {direction.x, direction.y, direction.z};
  floats nearest = splat(1e9F);
  for (int axis = 0; axis < 3; ++axis) {
    const floats offset = (floored(at[axis] + 0.5F) - at[axis]) / towards[axis];
    nearest = choose(less(absolute(offset), absolute(nearest)), offset, nearest);
  }
  return nearest;
}

/* The peak lies in one of the two steps, which missed what is beyond both of its ends. The later
 * step makes up for that. Two places are tried: the tip of an even tent through the three samples,
 * and the plane of voxels nearest to it, since linear interpolation bends only there. */
__attribute__((noinline)) static void add_missed_peak(const grid_shape *grid, const ray_packet *ray,
                                                      float least_turn, const step_pair *step,
                                                      medium_packet *medium) {
  const vlm_table *table = &grid->scene->baked.tables[0];
  const floats level = step->from.x, rise = step->to.x - level;
  mask turning = turns_at(table, least_turn, level, step->rise_before, rise) &
                 less(splat(1e-3F), smaller(step->length, step->length_before));
  const floats up = absolute(step->rise_before) / larger(step->length_before, splat(1e-3F)),
               down = absolute(rise) / larger(step->length, splat(1e-3F));
  floats offsets[2], offset = splat(0), peak = level;
  offsets[0] = 0.5F * (up - down) / larger(larger(up, down), splat(1e-3F)) *
               choose(less(down, up), step->length, step->length_before);
  offsets[1] = clamped(
      offsets[0] + to_nearest_plane(moved(ray->origin, ray->direction, step->start + offsets[0]),
                                    ray->direction),
      -step->length_before, step->length);
  for (int i = 0; i < 2; ++i) {
    const floats found = levels_at(grid, ray, step->start + offsets[i], turning).x;
    const mask further = less(splat(0), flipped_by(found - peak, step->rise_before));
    peak = choose(further, found, peak);
    offset = choose(further, offsets[i], offset);
  }
  turning &= less(splat(0), absolute(peak - level));
  if (!any(turning))
    return;

  const mask earlier = less(offset, splat(0));
  vectors outer = step->to, tip = step->from;
  outer.x = choose(earlier, level - step->rise_before, outer.x);
  tip.x = peak;
  const floats per_length = choose(turning, 1 / larger(step->length, splat(1e-3F)), splat(0));
  const floats whole = choose(earlier, step->length_before, step->length) * per_length,
               inner = absolute(offset) * per_length;
  const vectors ends[3][2] = {{step->from, tip}, {tip, outer}, {step->from, outer}};
  const floats weights[3] = {inner, whole - inner, -whole};
  medium_packet sum = weighted_medium(*medium, splat(1));
  for (int i = 0; i < 3; ++i)
    add_medium(&sum, medium_between(table, ends[i][0], ends[i][1], step->label_class), weights[i]);
  const floats extinction = larger(sum.extinction, splat(0));
  *medium = (medium_packet){clamped(sum.red, splat(0), extinction),
                            clamped(sum.green, splat(0), extinction),
                            clamped(sum.blue, splat(0), extinction), extinction, splat(1)};
}

/* With nearest interpolation, `medium` is that of the voxel in which the step ends. The rest of the
 * step lies in the voxel in which it starts. */
__attribute__((noinline)) static void mix_in_first_voxel(const grid_shape *grid,
                                                         const ray_packet *ray,
                                                         const step_pair *step,
                                                         medium_packet *medium) {
  const vectors end = moved(ray->origin, ray->direction, step->start + step->length);
  const floats at[3] = {end.x, end.y, end.z},
               towards[3] = {ray->direction.x, ray->direction.y, ray->direction.z};
  floats inside = step->length;
  for (int axis = 0; axis < 3; ++axis)
    inside = smaller((0.5F + flipped_by(at[axis] - floored(at[axis] + 0.5F), towards[axis])) /
                         absolute(towards[axis]),
                     inside);
  const floats fraction = saturated(inside / larger(step->length, splat(1e-6F)));
  *medium = weighted_medium(*medium, fraction);
  add_medium(
      medium,
      medium_between(&grid->scene->baked.tables[0], step->from, step->from, step->label_class),
      1 - fraction);
}

#endif
