#include "vlm_feature_text.h"

#include <jansson.h>

static json_t *bound(double value) {
  return isfinite(value) ? json_real(value) : json_null();
}

/* Returns NULL for a key that dragging does not change. */
static json_t *value_of(const vlm_feature *feature, const vlm_shape_key *key) {
  if (key->kind == VLM_KEY_CHOICE || key->kind == VLM_KEY_FLAG)
    return NULL;
  if (key->kind == VLM_KEY_POINTS) {
    json_t *points = json_array();
    for (int i = 0; i < feature->point_count; ++i)
      json_array_append_new(points,
                            json_pack("[ff]", feature->points[i][0], feature->points[i][1]));
    return points;
  }
  const double *numbers = (const double *)((const char *)feature + key->field);
  return key->kind == VLM_KEY_PAIR ? json_pack("[ff]", numbers[0], numbers[1])
                                   : json_real(*numbers);
}

static json_t *shape_keys(const vlm_feature *feature) {
  json_t *keys = feature->shape->domain == VLM_IN_PLANE
                     ? json_pack("{s[ii]}", "axes", feature->axis, feature->cross_axis)
                     : json_pack("{si}", "axis", feature->axis);
  for (const vlm_shape_key *key = feature->shape->keys; key->name; ++key) {
    json_t *value = value_of(feature, key);
    if (value)
      json_object_set_new(keys, key->name, value);
  }
  return keys;
}

char *vlm_feature_geometry_text(const vlm_feature *feature) {
  json_t *keys = shape_keys(feature), *ranges = json_array();
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const double *range = feature->ranges[axis];
    json_array_append_new(ranges, isinf(range[0]) && isinf(range[1])
                                      ? json_null()
                                      : json_pack("[oo]", bound(range[0]), bound(range[1])));
  }
  json_object_set_new(keys, "ranges", ranges);
  json_object_set_new(keys, "opacity", json_real(feature->opacity));
  char *text = json_dumps(keys, JSON_REAL_PRECISION(17));
  json_decref(keys);
  return text;
}
