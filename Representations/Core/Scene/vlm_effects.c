#include "vlm_effects.h"

#include <string.h>

#define FAR 1e9 /* a distance in levels that is beyond any real one */

static vlm_window window_of(const vlm_traversal *traversal, const vlm_packed *packed,
                            const vlm_aux_array *aux_arrays, double progress) {
  const vlm_aux_array *aux_array = &aux_arrays[traversal->aux_array];
  const double range = vlm_aux_level(aux_array, aux_array->high),
               direction = traversal->speed < 0 ? -1 : 1;
  double period = 0;
  if (traversal->period > 0)
    period = traversal->period / aux_array->step;
  else if (traversal->loop)
    period = fmax(range, 1);
  double head = (traversal->start + traversal->speed * progress) * range;
  if (period > 0)
    head = fmod(head, period);
  vlm_window window = {
      .head = (float)vlm_clamp(head + direction / 2, -FAR, FAR),
      .direction = (float)direction,
      .period = (float)fmin(period, FAR),
      .length = (float)fmin(traversal->length / aux_array->step + 1, 4 * FAR),
      .per_falloff = (float)vlm_clamp(aux_array->step / traversal->falloff, 1 / FAR, 1),
      .radial_offset = 1,
      .iso_level = (float)vlm_clamp(vlm_level_of(&packed->scales[0], traversal->isovalue), -1, FAR),
      .aux_array = traversal->aux_array,
      .offset_array = traversal->offset_array,
      .fade = traversal->fade,
      .style = traversal->style,
      .overrides = traversal->overrides};
  if (traversal->whole)
    window.head = VLM_NO_VALUE;
  if (!traversal->visible)
    window = (vlm_window){.head = -1,
                          .direction = 1,
                          .per_falloff = 1,
                          .aux_array = traversal->aux_array,
                          .offset_array = -1};
  if (window.offset_array >= 0) {
    const vlm_aux_array *offsets = &aux_arrays[window.offset_array];
    const double outer = vlm_clamp(vlm_aux_level(offsets, traversal->radial[1]), -FAR, FAR);
    window.radial_gain =
        (float)(-1 / vlm_clamp(outer - vlm_aux_level(offsets, traversal->radial[0]), 1, FAR));
    window.radial_offset = (float)-outer * window.radial_gain;
  }
  return window;
}

static void place_focus(const vlm_focus *focus, const vlm_packed *packed,
                        const vlm_aux_array *aux_arrays, const vlm_animation *animation,
                        vlm_effects *effects) {
  vlm_matrix index_from_data = vlm_matrix_identity();
  vlm_matrix_invert(&animation->data_from_index, &index_from_data);
  effects->focused = focus->count > 0 || focus->aux_array >= 0;
  effects->focus_count = focus->count;
  effects->focus_array = focus->aux_array;
  effects->focus_shape = focus->shape;
  effects->focus_outside = (float)focus->outside;
  for (int i = 0; i < focus->count; ++i) {
    const vlm_vec3 point = vlm_transform_point(&index_from_data, vlm_vec_from(focus->points[i]));
    vlm_vec_store(vlm_vec(vlm_clamp(point.x, -FAR, FAR), vlm_clamp(point.y, -FAR, FAR),
                          vlm_clamp(point.z, -FAR, FAR)),
                  effects->focus_points[i]);
  }
  if (effects->focused)
    for (int row = 0; row < 3; ++row)
      for (int column = 0; column < 3; ++column)
        effects->focus_metric[row][column] =
            (float)vlm_clamp(packed->basis.m[row][column] / focus->radius, -1e6, 1e6);
  if (focus->aux_array >= 0) {
    effects->focus_gain = (float)fmin(aux_arrays[focus->aux_array].step / focus->radius, FAR);
    effects->focus_offset =
        (float)vlm_clamp(aux_arrays[focus->aux_array].low / focus->radius, -FAR, FAR);
  }
}

vlm_effects vlm_effects_at(const vlm_document *document, const vlm_packed *packed,
                           const vlm_aux_array *aux_arrays, const vlm_animation *animation) {
  vlm_effects effects = {
      .window_count = document->traversal_count,
      .cut_away = document->cut_away && document->traversal_count > 0,
      .windows_cut = document->traversal_count > 1 && document->traversals[0].whole ? 1 : 0,
      .label_array = document->parts_array >= 0 ? document->parts_array : document->label_array,
      .clip_array = document->clip_array,
      .palette_array = document->labels.aux_array,
      .label_surfaces =
          document->labels.aux_array >= 0 && document->labels.style == VLM_LABEL_SURFACES};
  for (int i = 0; i < document->traversal_count; ++i)
    effects.windows[i] = window_of(&document->traversals[i], packed, aux_arrays,
                                   isfinite(animation->progress) ? animation->progress : 0);
  place_focus(&document->focus, packed, aux_arrays, animation, &effects);
  effects.any = effects.window_count > 0 || effects.focused || effects.clip_array >= 0 ||
                effects.palette_array >= 0 || packed->colors;
  return effects;
}

bool vlm_window_reaches(const vlm_window *window, const uint16_t levels[2]) {
  const float width = (float)(levels[1] - levels[0]),
              reach = window->length + 1 / window->per_falloff;
  const uint16_t leading = window->direction > 0 ? levels[1] : levels[0];
  float nearest = (window->head - (float)leading) * window->direction;
  if (width < 0)
    return false;
  if (window->period == 0)
    return nearest + width >= 0 && nearest <= reach;
  nearest -= window->period * floorf(nearest / window->period);
  return nearest <= reach || nearest + width >= window->period;
}

bool vlm_effects_leave_opacity(const vlm_effects *effects, const vlm_aux_array *aux_arrays,
                               int64_t brick, const int64_t position[3]) {
  if (!effects->focused || effects->focus_outside > 0)
    return true;
  if (effects->focus_array >= 0) {
    const uint16_t least = aux_arrays[effects->focus_array].bricks[brick][0];
    if (least != VLM_NO_VALUE && (float)least * effects->focus_gain + effects->focus_offset <= 1)
      return true;
  }
  for (int i = 0; i < effects->focus_count; ++i) {
    float squares = 0;
    for (int row = 0; row < 3; ++row) {
      float offset = 0, half_brick = 0;
      for (int axis = row; axis < 3; ++axis) {
        const float centre = ((float)position[axis] + 0.5F) * VLM_BRICK;
        offset += (effects->focus_points[i][axis] - centre) * effects->focus_metric[row][axis];
        half_brick += 0.5F * (VLM_BRICK + 1) * fabsf(effects->focus_metric[row][axis]);
      }
      const float gap = VLM_MAX(fabsf(offset) - half_brick, 0);
      squares += gap * gap;
    }
    if (squares <= 1)
      return true;
  }
  return false;
}

/* Writes an array's index in the texture of all auxiliary arrays, and its jump. An index of -1 (no
 * array) is described as array 0, which the shader then never reads. */
static void describe_array(const vlm_aux_array *aux_arrays, int index, float described[2]) {
  described[0] = (float)VLM_MAX(index, 0);
  described[1] = aux_arrays[VLM_MAX(index, 0)].jump;
}

static void describe_windows(const vlm_effects *effects, const vlm_aux_array *aux_arrays,
                             const vlm_shader_inputs *shader) {
  float place[VLM_MAX_TRAVERSALS][4], look[VLM_MAX_TRAVERSALS][4], radial[VLM_MAX_TRAVERSALS][4],
      arrays[VLM_MAX_TRAVERSALS][4];
  const int count = effects->window_count;
  bool any_radial = false;
  for (int i = 0; i < count; ++i) {
    const vlm_window *window = &effects->windows[i];
    memcpy(place[i], (float[]){window->head, window->direction, window->period, window->length},
           sizeof place[i]);
    memcpy(look[i],
           (float[]){window->per_falloff, (float)window->fade, (float)window->style,
                     window->iso_level / VLM_TOP_LEVEL},
           sizeof look[i]);
    memcpy(radial[i], (float[]){window->radial_gain, window->radial_offset, window->overrides, 0},
           sizeof radial[i]);
    describe_array(aux_arrays, window->aux_array, arrays[i]);
    describe_array(aux_arrays, window->offset_array, arrays[i] + 2);
    any_radial |= window->offset_array >= 0;
  }
  /* One shader serves any number of traversals, so that adding one compiles nothing. */
  shader->set_switch(shader->client, "TRAVERSALS", count > 0);
  shader->set_switch(shader->client, "MAX_WINDOWS", count > 0 ? VLM_MAX_TRAVERSALS : 1);
  shader->set_switch(shader->client, "TABLES", count > 0 ? 1 + VLM_MAX_TRAVERSALS : 1);
  shader->set_switch(shader->client, "RADIAL", any_radial);
  shader->set_switch(shader->client, "CUT_AWAY", effects->cut_away);
  shader->set_integer(shader->client, "windowsCut", effects->windows_cut);
  if (count == 0)
    return;
  shader->set_vectors(shader->client, "windowPlace", place[0], 4, count);
  shader->set_vectors(shader->client, "windowLook", look[0], 4, count);
  shader->set_vectors(shader->client, "windowRadial", radial[0], 4, count);
  shader->set_vectors(shader->client, "windowArrays", arrays[0], 4, count);
}

static void describe_focus(const vlm_effects *effects, const vlm_aux_array *aux_arrays,
                           const vlm_shader_inputs *shader) {
  float array[4] = {0, 0, effects->focus_gain, effects->focus_offset};
  describe_array(aux_arrays, effects->focus_array, array);
  const float look[2] = {(float)effects->focus_shape, effects->focus_outside};
  shader->set_switch(shader->client, "FOCUS", effects->focused);
  shader->set_switch(shader->client, "FOCUS_ARRAY", effects->focus_array >= 0);
  shader->set_integer(shader->client, "focusCount", effects->focus_count);
  shader->set_vectors(shader->client, "focusPoints", effects->focus_points[0], 3,
                      effects->focus_count);
  shader->set_vectors(shader->client, "focusMetric", effects->focus_metric[0], 3, 3);
  shader->set_vectors(shader->client, "focusArray", array, 4, 1);
  shader->set_vectors(shader->client, "focusLook", look, 2, 1);
}

void vlm_describe_effects(const vlm_effects *effects, const vlm_aux_array *aux_arrays,
                          const vlm_shader_inputs *shader) {
  describe_windows(effects, aux_arrays, shader);
  describe_focus(effects, aux_arrays, shader);
  const float id_arrays[3] = {(float)VLM_MAX(effects->label_array, 0),
                              (float)VLM_MAX(effects->clip_array, 0),
                              (float)VLM_MAX(effects->palette_array, 0)};
  shader->set_switch(shader->client, "LABEL_SURFACES", effects->label_surfaces);
  shader->set_switch(shader->client, "LABEL_TINT",
                     effects->palette_array >= 0 && !effects->label_surfaces);
  shader->set_switch(shader->client, "LABELS", effects->label_array >= 0);
  shader->set_vectors(shader->client, "idArrays", id_arrays, 3, 1);
}
