/* Applies the table of labels, as surfaces or as a tint. vlm_label_shapes.h explains the method,
 * and Labels.glsl does the same on the GPU. */
#ifndef VLM_KERNEL_LABELS_H
#define VLM_KERNEL_LABELS_H

#include "vlm_kernel_classify.h"
#include "vlm_kernel_volume.h"

enum { CORNERS = 8, LABEL_BISECTIONS = 3 };

typedef struct {
  uints levels[CORNERS], shapes[CORNERS];
  floats nearness[CORNERS]; /* the weights of linear interpolation */
} label_cell;

VLM_INLINE size_t offset_of_row(const grid_shape *grid, int row) {
  return (size_t)(row & 1) * grid->row + (size_t)(row >> 1) * grid->slice;
}

/* Returns the lanes whose corners differ. */
VLM_INLINE mask load_label_levels(const grid_shape *grid, const cell_packet *cell,
                                  label_cell *labels) {
  const uint16_t *levels = grid->scene->aux_arrays[grid->scene->effects.palette_array].levels;
  uints differences = {0};
  for (int corner = 0; corner < CORNERS; corner += 2) {
    const uints pair =
        (uints)load_one(levels + offset_of_row(grid, corner / 2), &cell->corner, sizeof *levels);
    labels->levels[corner] = pair & 0xffff;
    labels->levels[corner + 1] = pair >> 16;
    differences |=
        (labels->levels[corner] ^ labels->levels[0]) | ((pair >> 16) ^ labels->levels[0]);
  }
  return ~equal(differences, (uints){0});
}

VLM_INLINE void load_label_shapes(const grid_shape *grid, const cell_packet *cell,
                                  label_cell *labels) {
  const vlm_label_shape *shapes =
      grid->scene->on_demand->label_shapes[grid->scene->effects.palette_array];
  floats far[3];
  for (int axis = 0; axis < 3; ++axis)
    far[axis] = high_word(cell->weights[axis]) * (1.0F / 65535);
  for (int corner = 0; corner < CORNERS; corner += 2) {
    ints pair[4];
    load_four(shapes + offset_of_row(grid, corner / 2), &cell->corner, sizeof *shapes, pair);
    const floats row = (corner & 2 ? far[1] : 1 - far[1]) * (corner & 4 ? far[2] : 1 - far[2]);
    labels->shapes[corner] = (uints)pair[0];
    labels->shapes[corner + 1] = (uints)pair[1];
    labels->nearness[corner] = row * (1 - far[0]);
    labels->nearness[corner + 1] = row * far[0];
  }
}

VLM_INLINE floats byte_of(uints word, int byte) {
  return to_floats((ints)(word >> (8 * byte) & 0xff));
}

VLM_INLINE uints winning_label(const label_cell *labels) {
  floats weights[CORNERS], best = splat(-1);
  for (int corner = 0; corner < CORNERS; ++corner)
    weights[corner] = labels->nearness[corner] * byte_of(labels->shapes[corner], 3);
  uints winner = labels->levels[0];
  /* A label's first corner finds its whole weight among the later ones. */
  for (int corner = 0; corner < CORNERS; ++corner) {
    floats total = weights[corner];
    for (int later = corner + 1; later < CORNERS; ++later)
      total +=
          choose(equal(labels->levels[later], labels->levels[corner]), weights[later], splat(0));
    winner = choose_numbers(less(best, total), labels->levels[corner], winner);
    best = larger(best, total);
  }
  return winner;
}

static uints label_at(const grid_shape *grid, vectors position) {
  cell_packet cell;
  label_cell labels;
  locate_in_array(grid, position, &cell);
  if (!any(load_label_levels(grid, &cell, &labels)))
    return labels.levels[0];
  load_label_shapes(grid, &cell, &labels);
  return winning_label(&labels);
}

static int label_level_at(const vlm_scene *scene, vlm_vec3 position) {
  const grid_shape grid = shape_of_arrays(scene, VLM_LINEAR);
  float at[3];
  vlm_vec_store(position, at);
  return (int)label_at(&grid, splat3(at))[0];
}

/* The normals of other labels point the other way. */
static vectors label_normal_at(const grid_shape *grid, vectors position, const float scale[3]) {
  cell_packet cell;
  label_cell labels;
  locate_in_array(grid, position, &cell);
  const mask mixed = load_label_levels(grid, &cell, &labels);
  load_label_shapes(grid, &cell, &labels);
  const uints winner = any(mixed) ? winning_label(&labels) : labels.levels[0];
  floats sums[3] = {splat(0), splat(0), splat(0)};
  for (int corner = 0; corner < CORNERS; ++corner) {
    const floats weight = choose(equal(labels.levels[corner], winner), labels.nearness[corner],
                                 -labels.nearness[corner]);
    for (int axis = 0; axis < 3; ++axis)
      sums[axis] += weight * (byte_of(labels.shapes[corner], axis) - (float)VLM_NORMAL_ZERO);
  }
  const float gain = VLM_LABEL_NORMAL_GAIN / VLM_NORMAL_UNIT;
  return (vectors){sums[0] * (gain * scale[0]), sums[1] * (gain * scale[1]),
                   sums[2] * (gain * scale[2])};
}

typedef struct {
  vectors color;
  floats opacity;
} label_look;

VLM_INLINE label_look look_of_label(const grid_shape *grid, uints level) {
  indices entry;
  set_indices(&entry, level);
  const uints rgba = (uints)load_one(grid->scene->baked.label_palette, &entry, 4);
  const floats root = byte_of(rgba, 3) * (1.0F / 255);
  return (label_look){
      scaled((vectors){byte_of(rgba, 0), byte_of(rgba, 1), byte_of(rgba, 2)}, splat(1.0F / 255)),
      root * root};
}

/* The label's colour takes the place of the medium's, at the same brightness. */
VLM_INLINE void tint_by_label(const grid_shape *grid, vectors position, medium_packet *medium) {
  const label_look look = look_of_label(grid, label_at(grid, position));
  const floats brightness = larger(larger(medium->red, medium->green), medium->blue);
  medium->red = mix(medium->red, look.color.x * brightness, look.opacity);
  medium->green = mix(medium->green, look.color.y * brightness, look.opacity);
  medium->blue = mix(medium->blue, look.color.z * brightness, look.opacity);
}

/* The scale of the medium within a label. */
VLM_INLINE floats scale_in_label(medium_packet medium, floats opacity) {
  const floats whole = medium.scale;
  if (any(less(splat(0), opacity) & less(opacity, splat(0.999F))))
    scale_opacity(&medium, opacity);
  else
    medium.scale *= opacity;
  return choose(less(opacity, splat(0.999F)), medium.scale, whole);
}

/* Shares the step between the labels at its two ends, by bisecting for their border. Returns where
 * to take the normal, as a fraction of the way back from `end`. */
VLM_INLINE floats fill_with_labels(const grid_shape *grid, vectors end, vectors backwards,
                                   medium_packet *medium) {
  const uints before = label_at(grid, moved(end, backwards, splat(1)));
  uints after = label_at(grid, end);
  floats in_before = splat(1), in_after = splat(0);
  const mask crosses = ~equal(before, after);
  for (int i = 0; i < LABEL_BISECTIONS && any(crosses); ++i) {
    const floats middle = 0.5F * (in_before + in_after);
    const uints found = label_at(grid, moved(end, backwards, middle));
    const mask past = crosses & ~equal(found, before);
    after = choose_numbers(past, found, after);
    in_after = choose(past, middle, in_after);
    in_before = choose(past, in_before, middle);
  }
  const floats part_after = 0.5F * (in_before + in_after);
  const label_look first = look_of_label(grid, before), second = look_of_label(grid, after);
  const floats of_first = scale_in_label(*medium, first.opacity) * (1 - part_after),
               of_second = scale_in_label(*medium, second.opacity) * part_after;
  const vectors color = moved(scaled(first.color, of_first), second.color, of_second);
  *medium = (medium_packet){medium->red * color.x, medium->green * color.y, medium->blue * color.z,
                            medium->extinction * (of_first + of_second), splat(1)};
  return choose(crosses, choose(less(of_second, of_first), in_before, in_after), splat(1));
}

#endif
