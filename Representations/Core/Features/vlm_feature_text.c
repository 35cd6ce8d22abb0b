/* A dragged feature, back into the keys of a document. */
#include "vlm_plot.h"

#include <jansson.h>

static json_t *bound(double value) {
  return isfinite(value) ? json_real(value) : json_null();
}

static json_t *shape_keys(const vlm_feature *feature) {
  json_t *points = json_array();
  for (int i = 0; i < feature->point_count; ++i)
    json_array_append_new(points, json_pack("[ff]", feature->points[i][0], feature->points[i][1]));
  if (feature->shape == VLM_POLYGON)
    return json_pack("{so s[ii]}", "points", points, "axes", feature->axis, feature->cross_axis);
  if (feature->shape == VLM_CURVE)
    return json_pack("{so si}", "points", points, "axis", feature->axis);
  json_decref(points);
  if (feature->shape == VLM_TRIANGLE)
    return json_pack("{sf sf sf s[ff] s[ii]}", "center", feature->center, "width", feature->width,
                     "shear", feature->shear, "thresholds", feature->thresholds[0],
                     feature->thresholds[1], "axes", feature->axis, feature->cross_axis);
  if (feature->shape == VLM_PEAK)
    return json_pack("{sf sf sf si}", "center", feature->center, "width", feature->width, "slope",
                     feature->slope, "axis", feature->axis);
  if (feature->shape == VLM_POWER)
    return json_pack("{sf sf si}", "scale", feature->scale, "exponent", feature->exponent, "axis",
                     feature->axis);
  return json_pack("{si}", "axis", feature->axis);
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
