/* Applies traversals, the cut-away, focus and data colours, after the table and before opacity
 * correction. Effects.glsl does the same on the GPU. */
#ifndef VLM_KERNEL_EFFECTS_H
#define VLM_KERNEL_EFFECTS_H

#include "vlm_frame.h"
#include "vlm_kernel_labels.h"

/* One step of a packet's rays. */
typedef struct {
  vectors position, from, to; /* where it ends, and the levels at both ends */
  vectors backwards;          /* from its end to its start */
  floats covered, label_class;
  cell_packet cell;
} step_packet;

/* How a step is to be shaded. */
typedef struct {
  floats shaded;      /* how much of the medium is */
  floats label_point; /* see fill_with_labels */
} step_surface;

VLM_INLINE floats nearest_level(const vlm_aux_array *aux_array, const grid_shape *grid,
                                vectors position) {
  indices voxel;
  locate_nearest(grid, position, &voxel);
  return to_floats(load_one(aux_array->levels, &voxel, sizeof(uint16_t)) & 0xffff);
}

VLM_INLINE floats id_entry(const uint16_t *by_level, floats level) {
  indices entry;
  set_indices(&entry, (uints)truncated(level));
  return to_floats(load_one(by_level, &entry, sizeof *by_level) & 0xffff);
}

VLM_INLINE floats label_class_at(const grid_shape *grid, vectors position) {
  const vlm_scene *scene = grid->scene;
  if (scene->effects.label_array < 0)
    return splat(0);
  return id_entry(scene->baked.label_classes,
                  nearest_level(&scene->aux_arrays[scene->effects.label_array], grid, position));
}

/* Interpolates an auxiliary array. Where it jumps or has no value, the nearest voxel is used. */
VLM_INLINE floats smooth_level(const vlm_aux_array *aux_array, const grid_shape *grid,
                               const cell_packet *cell) {
  words rows[4];
  for (int row = 0; row < 4; ++row)
    rows[row] = (words)load_one(aux_array->levels + offset_of_row(grid, row), &cell->corner,
                                sizeof(uint16_t));
  const words *weights = cell->weights;
  const words pair = between(between(rows[0], rows[1], weights[1]),
                             between(rows[2], rows[3], weights[1]), weights[2]);
  const floats smooth =
      mix(low_word(pair), high_word(pair), high_word(weights[0]) * (1.0F / 65535));
  mask far[3];
  for (int axis = 0; axis < 3; ++axis)
    far[axis] = less(splat(32767), high_word(weights[axis]));
  const words near_pair = (words)choose(far[2], choose(far[1], (floats)rows[3], (floats)rows[2]),
                                        choose(far[1], (floats)rows[1], (floats)rows[0]));
  const floats nearest = choose(far[0], high_word(near_pair), low_word(near_pair));
  return choose(less(absolute(smooth - nearest), splat(aux_array->jump)) &
                    less(nearest, splat(VLM_NO_VALUE)),
                smaller(smooth, splat(VLM_TOP_VALUE)), nearest);
}

VLM_INLINE floats faded(vlm_fade fade, floats fraction) {
  fraction = saturated(fraction);
  return fade == VLM_FADE_LINEAR     ? fraction
         : fade == VLM_FADE_GAUSSIAN ? 1 - decay(12.5F * fraction * fraction)
                                     : choose(less(splat(0), fraction), splat(1), splat(0));
}

VLM_INLINE floats window_weight(const vlm_window *window, floats level) {
  floats behind = (window->head - level) * window->direction;
  if (window->period > 0)
    behind -= window->period * floored(behind * (1 / window->period));
  return choose(less(behind, splat(0)) | less(splat(VLM_TOP_VALUE + 0.5F), level), splat(0),
                faded(window->fade, 1 - (behind - window->length) * window->per_falloff));
}

/* The same with the fall across the path. */
VLM_INLINE floats weight_in(const vlm_scene *scene, const grid_shape *grid,
                            const vlm_window *window, floats level, const cell_packet *cell) {
  const floats weight = window_weight(window, level);
  if (window->offset_array < 0 || !any(less(splat(0), weight)))
    return weight;
  const floats offset = smooth_level(&scene->aux_arrays[window->offset_array], grid, cell);
  return weight * faded(window->fade, offset * window->radial_gain + window->radial_offset);
}

/* The quantities that traversals blend, each over a unit distance: premultiplied colour,
 * transparency, and the part of the opacity that is shaded. */
enum { RED, GREEN, BLUE, CLEAR, SHADED, PARTS };

VLM_INLINE void to_parts(const medium_packet *medium, bool shaded, floats parts[PARTS]) {
  parts[CLEAR] = decay(medium->extinction * medium->scale);
  const floats gain = (1 - parts[CLEAR]) * reciprocal(larger(medium->extinction, splat(1e-9F)));
  parts[RED] = medium->red * gain;
  parts[GREEN] = medium->green * gain;
  parts[BLUE] = medium->blue * gain;
  parts[SHADED] = shaded ? 1 - parts[CLEAR] : splat(0);
}

VLM_INLINE void window_parts(const vlm_window *window, const vlm_table *table,
                             const step_packet *step, bool nearest, floats parts[PARTS]) {
  vectors from = nearest ? step->to : step->from, to = step->to;
  const bool surface = window->style == VLM_STYLE_ISOSURFACE;
  if (surface)
    from.x = to.x = splat(window->iso_level);
  medium_packet medium = medium_between(table, from, to, step->label_class);
  /* A surface has its opacity once for each crossing, however long the step. */
  if (surface)
    medium.scale = choose(less(step->from.x, from.x) ^ less(step->to.x, from.x),
                          medium.scale / larger(step->covered, splat(1e-4F)), splat(0));
  to_parts(&medium, window->style != VLM_STYLE_VOLUME, parts);
}

VLM_INLINE floats kept_by_cut_away(const vlm_cut_away *cut, vectors position) {
  floats at[4];
  for (int row = 0; row < 4; ++row)
    at[row] = dot(splat3(cut->project[row]), position) + cut->project[row][3];
  const floats per_w = 1 / larger(at[3], splat(1e-6F));
  const floats x = clamped(at[0] * per_w, splat(0), splat((float)cut->size[0] - 1)),
               y = clamped(at[1] * per_w, splat(0), splat((float)cut->size[1] - 1));
  indices tile;
  set_indices(&tile, (uints)(truncated(x) + truncated(y) * cut->size[0]));
  ints below[4], above[4];
  load_four(cut->depths, &tile, sizeof(float), below);
  load_four(cut->depths + cut->size[0], &tile, sizeof(float), above);
  const floats across = x - floored(x);
  return saturated(at[2] - mix(mix((floats)below[0], (floats)below[1], across),
                               mix((floats)above[0], (floats)above[1], across), y - floored(y)));
}

/* The result is a A_i + (1 - a) A_0 (Correa and Silver 2005, eq. 3), where A_i is the weighted mean
 * of the windows that blend. Returns how much of it is shaded. */
VLM_INLINE floats traverse(const vlm_scene *scene, const grid_shape *grid, const step_packet *step,
                           floats kept, medium_packet *medium) {
  const vlm_effects *effects = &scene->effects;
  const int64_t *size = scene->packed.brick_size;
  const vectors inside = scaled(within_grid(grid, step->position), splat(1.0F / VLM_BRICK));
  indices brick;
  set_indices(&brick, (uints)(truncated(inside.x) + truncated(inside.y) * (int32_t)size[0] +
                              truncated(inside.z) * (int32_t)(size[0] * size[1])));
  unsigned active = 0;
  for (int lane = 0; lane < LANES; ++lane)
    active |= scene->active[brick.lane[lane]];

  floats base[PARTS] = {0}, blended[PARTS] = {0}, total = splat(0), uncovered = splat(1),
         level = total;
  mask changed = {0};
  for (int loaded = -1; active; active &= active - 1) {
    const int index = __builtin_ctz(active);
    const vlm_window *window = &effects->windows[index];
    if (loaded != window->aux_array)
      level = smooth_level(&scene->aux_arrays[loaded = window->aux_array], grid, &step->cell);
    floats weight = weight_in(scene, grid, window, level, &step->cell), parts[PARTS];
    if (index < effects->windows_cut)
      weight *= kept;
    if (!any(less(splat(0), weight * step->covered)))
      continue;
    if (!any(changed))
      to_parts(medium, true, base);
    changed |= less(splat(0), weight);
    window_parts(window, &scene->baked.tables[1 + index], step, grid->interpolation == VLM_NEAREST,
                 parts);
    for (int part = 0; part < PARTS; ++part)
      if (window->overrides)
        base[part] = base[part] * (1 - weight) + parts[part] * weight;
      else
        blended[part] += weight * parts[part];
    total += window->overrides ? splat(0) : weight;
    uncovered = window->overrides ? mix(uncovered, splat(1), weight) : uncovered * (1 - weight);
  }
  if (!any(changed))
    return splat(1);
  const floats fraction = (1 - uncovered) / larger(total, splat(1e-20F));
  for (int part = 0; part < PARTS; ++part)
    base[part] = base[part] * uncovered + blended[part] * fraction;
  const floats opacity = choose(less(base[CLEAR], splat(0.9999995F)), 1 - base[CLEAR], splat(0)),
               per_opacity = 1 / larger(opacity, splat(1e-9F));
  *medium = (medium_packet){
      choose(changed, base[RED], medium->red), choose(changed, base[GREEN], medium->green),
      choose(changed, base[BLUE], medium->blue), choose(changed, opacity, medium->extinction),
      choose(changed, -logarithm(larger(base[CLEAR], splat(1e-34F))) * per_opacity, medium->scale)};
  return choose(changed, base[SHADED] * per_opacity, splat(1));
}

VLM_INLINE floats focus_at(const vlm_scene *scene, const grid_shape *grid,
                           const step_packet *step) {
  const vlm_effects *effects = &scene->effects;
  floats squared = splat(4);
  for (int i = 0; i < effects->focus_count; ++i) {
    const float *point = effects->focus_points[i], (*metric)[3] = effects->focus_metric;
    const floats x = step->position.x - point[0], y = step->position.y - point[1],
                 z = step->position.z - point[2];
    const vectors offset = {x * metric[0][0] + y * metric[0][1] + z * metric[0][2],
                            y * metric[1][1] + z * metric[1][2], z * metric[2][2]};
    squared = smaller(squared, dot(offset, offset));
  }
  floats radii = square_root(squared);
  if (effects->focus_array >= 0) {
    const floats level = smooth_level(&scene->aux_arrays[effects->focus_array], grid, &step->cell);
    radii = choose(less(level, splat(VLM_NO_VALUE)),
                   smaller(radii, level * effects->focus_gain + effects->focus_offset), radii);
  }
  floats near = saturated(1 - radii);
  if (effects->focus_shape != VLM_FOCUS_LINEAR)
    near = effects->focus_shape == VLM_FOCUS_SMOOTH ? near * near * (3 - 2 * near)
                                                    : faded(VLM_FADE_FLAT, near);
  return mix(splat(effects->focus_outside), splat(1), near);
}

/* 0 where the clip plane removes a listed bone, and else 1. */
VLM_INLINE floats kept_by_bone_clip(const vlm_scene *scene, const vlm_frame *frame,
                                    const grid_shape *grid, vectors position) {
  const floats listed =
      id_entry(scene->baked.clipped_bones,
               nearest_level(&scene->aux_arrays[scene->effects.clip_array], grid, position));
  return choose(
      less(dot(splat3(frame->first_clip_plane), position) + frame->first_clip_plane[3], splat(0)),
      1 - listed, splat(1));
}

VLM_INLINE color_words data_color(const vlm_packed *packed, const grid_shape *grid,
                                  const cell_packet *cell) {
  color_words rows[4];
  for (int row = 0; row < 4; ++row) {
    ints pair[4];
    load_four(packed->colors + offset_of_row(grid, row), &cell->corner, sizeof *packed->colors,
              pair);
    rows[row] = colors_between(split_color(pair[0]), split_color(pair[1]), cell->weights[0]);
  }
  return colors_between(colors_between(rows[0], rows[1], cell->weights[1]),
                        colors_between(rows[2], rows[3], cell->weights[1]), cell->weights[2]);
}

VLM_INLINE step_surface apply_effects(const vlm_scene *scene, const vlm_frame *frame,
                                      const grid_shape *grid, const step_packet *step,
                                      medium_packet *medium) {
  const vlm_effects *effects = &scene->effects;
  step_surface surface = {splat(1), splat(0)};
  floats factor = splat(1);
  if (effects->window_count > 0) {
    const floats kept =
        frame->cut.depths ? kept_by_cut_away(&frame->cut, step->position) : splat(1);
    medium->scale *= kept;
    surface.shaded = traverse(scene, grid, step, kept, medium);
  }
  if (!any(less(splat(0), medium->extinction * medium->scale * step->covered)))
    return surface;
  if (frame->clips_bones)
    medium->scale *= kept_by_bone_clip(scene, frame, grid, step->position);
  if (effects->focused)
    factor = focus_at(scene, grid, step);
  if (scene->packed.colors) {
    const color_words color = data_color(&scene->packed, grid, &step->cell);
    const floats alpha = high_word(color.green_alpha) * (1.0F / (255 * 256));
    const vectors rgb = scaled(rgb_of(color), reciprocal(larger(alpha, splat(1e-4F))));
    medium->red *= rgb.x;
    medium->green *= rgb.y;
    medium->blue *= rgb.z;
    factor *= alpha;
  }
  const mask lessened = less(factor, splat(0.9999F));
  if (any(lessened)) {
    const floats before = medium->scale;
    scale_opacity(medium, factor);
    medium->scale = choose(lessened, medium->scale, before);
  }
  if (effects->label_surfaces)
    surface.label_point = fill_with_labels(grid, step->position, step->backwards, medium);
  else if (effects->palette_array >= 0)
    tint_by_label(grid, step->position, medium);
  return surface;
}

#endif
