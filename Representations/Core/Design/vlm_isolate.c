#include "vlm_isolate.h"

#include "vlm_document_json.h"
#include "vlm_material_fit.h"
#include "vlm_pack_plan.h"
#include "vlm_palettes.h"
#include "vlm_probe.h"

#include <stdlib.h>

static void add_place(const vlm_subject *subject, json_t *feature, const char *key,
                      vlm_vec3 position) {
  if (!json_is_array(json_object_get(feature, key)))
    json_object_set_new(feature, key, json_array());
  const vlm_vec3 at = vlm_transform_point(&subject->scene->data_from_index, position);
  json_array_append_new(json_object_get(feature, key), json_pack("[fff]", at.x, at.y, at.z));
}

/* Arrays of one integer type are taken for images of one subject, such as the contrasts of an MRI.
 * Plans a volume that has them on its axes, and writes those to `function`. Leaves `packed` empty
 * if there are none. */
static vlm_status use_further_images(const vlm_subject *subject, const vlm_display_data *data,
                                     json_t *function, vlm_packed *packed, vlm_job *job) {
  vlm_fields fields = *subject->fields;
  if (!data || json_object_get(function, "axes") || subject->document->array[0] ||
      subject->document->aux_array_count > 0 || fields.main.type >= VLM_FLOAT32 ||
      fields.main.components > 1)
    return VLM_OK;
  const char *names[VLM_AXES];
  vlm_named_array array;
  int count = 1;
  VLM_TRY(data->find(data->client, 0, &array, job));
  for (int index = 1; array.name && count < VLM_AXES; ++index) {
    VLM_TRY(data->find(data->client, index, &array, job));
    if (!array.name || array.tuples.type != fields.main.type || array.tuples.components > 1)
      continue;
    fields.sources[count] = array.tuples;
    fields.axes[count].quantity = VLM_VALUE;
    names[count++] = array.name;
  }
  if (count == 1)
    return VLM_OK;
  json_t *axes = json_pack("[{ss}]", "quantity", "value");
  for (int axis = 1; axis < count; ++axis)
    json_array_append_new(axes, json_pack("{so}", "array", vlm_json_any_string(names[axis])));
  json_object_set_new(function, "axes", axes);
  json_object_set_new(function, "features", json_array());
  return vlm_plan_packing(&fields, packed, job);
}

static json_t *ranges_of(const vlm_material_fit *fit) {
  json_t *ranges = json_array();
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    json_t *range = json_array();
    for (int side = 0; side < 2; ++side) {
      const double end = fit->ranges[axis][side],
                   digits = pow(10, 2 - floor(log10(fabs(end - fit->values[axis]))));
      json_array_append_new(
          range, isfinite(end) ? json_real(isfinite(digits) ? round(end * digits) / digits : end)
                               : json_null());
    }
    json_array_append_new(ranges, range);
  }
  return ranges;
}

/* The last visible box that is limited to connected parts and takes this material, or -1. */
static int isolated_like(const vlm_function *function, const vlm_material_fit *fit) {
  for (int index = function->count - 1; index >= 0; --index) {
    const vlm_feature *feature = &function->features[index];
    bool takes_it = feature->visible && feature->connected_to.count > 0 &&
                    feature->shape->domain == VLM_IN_RANGES;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      takes_it &= fit->values[axis] >= feature->ranges[axis][0] &&
                  fit->values[axis] <= feature->ranges[axis][1];
    if (takes_it)
      return index;
  }
  return -1;
}

static int append_isolated(const vlm_subject *subject, vlm_click_action action, json_t *features) {
  int earlier = 0;
  if (subject->document->automatic && action == VLM_SHOW_ONLY)
    json_array_clear(features);
  for (size_t i = 0; i < json_array_size(features); ++i) {
    earlier += json_object_get(json_array_get(features, i), "connected_to") != NULL;
    if (action == VLM_SHOW_ONLY)
      json_object_set_new(json_array_get(features, i), "visible", json_false());
  }
  json_t *feature = json_pack("{so ss sf}", "name", json_sprintf("isolated %d", earlier + 1),
                              "shape", "box", "opacity", 0.95);
  const double *color = vlm_palette(earlier);
  if (!subject->fields->data_color && !subject->document->look.colored)
    json_object_set_new(feature, "color", json_pack("[fff]", color[0], color[1], color[2]));
  json_array_append_new(features, feature);
  return (int)json_array_size(features) - 1;
}

static vlm_status show_material(const vlm_subject *subject, const vlm_click *click,
                                const vlm_function *current, json_t *function, int *index,
                                vlm_job *job) {
  vlm_packed further = {0};
  vlm_material_fit fit;
  vlm_status status = use_further_images(
      subject, click->action == VLM_SHOW_ONLY ? click->data : NULL, function, &further, job);
  if (status == VLM_OK)
    status = vlm_fit_material(further.field_count > 0 ? &further : &subject->scene->packed,
                              click->position, click->inwards, &fit, job);
  vlm_packed_release(&further);
  VLM_TRY(status);
  vlm_widen_ranges(fit.values, click->width, fit.ranges);
  json_t *features = json_object_get(function, "features");
  *index = click->action == VLM_ADD_TO ? isolated_like(current, &fit) : -1;
  if (*index < 0) {
    *index = append_isolated(subject, click->action, features);
    json_object_set_new(json_array_get(features, *index), "ranges", ranges_of(&fit));
  }
  add_place(subject, json_array_get(features, *index), "connected_to", fit.seed);
  return VLM_OK;
}

static bool takes(const vlm_feature *feature, const vlm_axis_scale *scales,
                  const double values[VLM_AXES]) {
  bool inside = feature->visible && isfinite(values[0]);
  for (int axis = 0; axis < VLM_AXES; ++axis)
    inside &= values[axis] >= feature->ranges[axis][0] && values[axis] <= feature->ranges[axis][1];
  const vlm_feature fitted = vlm_feature_on(feature, scales);
  return inside && vlm_feature_weight(&fitted, values) > 0;
}

/* Gives each feature that shows on this line its first point there. */
static vlm_status remove_along(const vlm_subject *subject, vlm_vec3 from, vlm_vec3 to,
                               const vlm_function *current, json_t *function, int *index,
                               vlm_job *job) {
  enum { SAMPLES = 64 };
  const vlm_packed *packed = &subject->scene->packed;
  double values[SAMPLES][VLM_AXES];
  VLM_TRY(vlm_probe_line(packed, from, to, SAMPLES, values, job));
  for (int i = 0; i < current->count; ++i) {
    int sample = 0;
    while (sample < SAMPLES && !takes(&current->features[i], packed->scales, values[sample]))
      ++sample;
    if (sample == SAMPLES)
      continue;
    add_place(subject, json_array_get(json_object_get(function, "features"), i), "apart_from",
              vlm_lerp(from, to, sample / (SAMPLES - 1.0)));
    *index = i;
  }
  return VLM_OK;
}

/* One object may be drawn by several features, such as a veil around a solid. So this takes every
 * feature that shows between the inside of the material and its surface, or else within two voxels.
 */
static vlm_status remove_material(const vlm_subject *subject, const vlm_click *click,
                                  const vlm_function *current, json_t *function, int *index,
                                  vlm_job *job) {
  vlm_material_fit fit;
  VLM_TRY(vlm_fit_material(&subject->scene->packed, click->position, click->inwards, &fit, job));
  const vlm_vec3 outside = vlm_length(click->inwards) > 0
                               ? vlm_sub(click->position, vlm_scale(vlm_unit(click->inwards), 0.5))
                               : click->position;
  VLM_TRY(remove_along(subject, fit.seed, outside, current, function, index, job));
  for (int axis = 0; axis < 3 && *index < 0; ++axis) {
    const vlm_vec3 reach = vlm_scale(vlm_vec(axis == 0, axis == 1, axis == 2), 2);
    VLM_TRY(remove_along(subject, vlm_sub(click->position, reach), vlm_add(click->position, reach),
                         current, function, index, job));
  }
  return *index >= 0
             ? VLM_OK
             : vlm_fail(job, VLM_BAD_INPUT, "no feature of this layer shows anything there");
}

vlm_status vlm_isolate(const vlm_subject *subject, const vlm_click *click, json_t *answer,
                       vlm_job *job) {
  vlm_document current = vlm_document_default();
  VLM_TRY(vlm_document_parse(subject->effective, &current, job));
  json_t *function = json_loads(subject->effective, 0, NULL);
  int index = -1;
  const vlm_status status = (click->action == VLM_REMOVE ? remove_material : show_material)(
      subject, click, &current.function, function, &index, job);
  if (status == VLM_OK)
    json_object_update_new(answer, json_pack("{sO si}", "function", function, "feature", index));
  json_decref(function);
  vlm_document_release(&current);
  return status;
}

static vlm_status count_shown(const vlm_subject *subject, const vlm_document *document,
                              const vlm_feature *feature, int64_t *count, vlm_job *job) {
  const vlm_packed *packed = &subject->scene->packed;
  const vlm_member_source source = vlm_members_of(subject->scene, document);
  uint8_t *members = vlm_allocate(vlm_packed_count(packed), 1, "the feature's voxels", job);
  const vlm_status status =
      members ? vlm_find_members(&source, feature, members, job) : VLM_NO_MEMORY;
  const vlm_extent *owned = &packed->part.owned;
  for (int64_t z = owned->begin[2]; status == VLM_OK && z < owned->end[2]; ++z)
    for (int64_t y = owned->begin[1]; y < owned->end[1]; ++y)
      for (int64_t x = owned->begin[0]; x < owned->end[0]; ++x)
        *count +=
            vlm_is_shown_member(feature, members[(z * packed->size[1] + y) * packed->size[0] + x]);
  free(members);
  VLM_TRY(status);
  return vlm_reduce(packed->part.team, VLM_SUM_INT64, count, 1, job);
}

vlm_status vlm_count_members(const vlm_subject *subject, int feature, int64_t *count,
                             vlm_job *job) {
  vlm_document current = vlm_document_default();
  VLM_TRY(vlm_document_parse(subject->effective, &current, job));
  *count = 0;
  const vlm_status status =
      feature < current.function.count
          ? count_shown(subject, &current, &current.function.features[feature], count, job)
          : vlm_fail(job, VLM_BAD_INPUT, "there is no feature %d; the layer has %d", feature,
                     current.function.count);
  vlm_document_release(&current);
  return status;
}
