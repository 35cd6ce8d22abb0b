#include "vlm_feature.h"

#include <stdlib.h>
#include <string.h>

vlm_feature vlm_feature_default(const vlm_shape *shape) {
  vlm_feature feature = {
      .shape = shape,
      .visible = true,
      .opacity = 1,
      .shade = true,
      .highlight = 1,
      .color = {1, 1, 1},
      .cross_axis = 1,
      .ranges = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}}};
  for (const vlm_shape_key *key = shape->keys; key->name; ++key)
    if (key->kind == VLM_KEY_NUMBER || key->kind == VLM_KEY_POSITIVE)
      memcpy((char *)&feature + key->field, &key->initial, sizeof key->initial);
  return feature;
}

void vlm_feature_release(vlm_feature *feature) {
  free(feature->color_stops);
  free(feature->points);
  free(feature->labels);
  free(feature->connected_to.at);
  free(feature->apart_from.at);
  *feature = (vlm_feature){0};
}

void vlm_feature_allocate_points(vlm_feature *feature, int count) {
  feature->points = calloc(count, sizeof *feature->points);
  feature->point_count = feature->points ? count : 0;
}

vlm_feature vlm_feature_on(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES]) {
  vlm_feature fitted = *feature;
  if (feature->shape->fit_to_axes)
    feature->shape->fit_to_axes(&fitted, scales);
  return fitted;
}

void vlm_interpolate_rows(const double *rows, int count, size_t columns, double position,
                          double *values) {
  int below = 0, above = count - 1;
  while (above - below > 1) {
    const int middle = (below + above) / 2;
    if (rows[middle * columns] <= position)
      below = middle;
    else
      above = middle;
  }
  const double *a = rows + below * columns, *b = rows + above * columns;
  const double t = position >= b[0] ? 1 : vlm_clamp((position - a[0]) / (b[0] - a[0]), 0, 1);
  for (size_t i = 1; i < columns; ++i)
    values[i - 1] = a[i] + t * (b[i] - a[i]);
}

double vlm_feature_weight(const vlm_feature *feature, const double point[VLM_AXES]) {
  return vlm_clamp(feature->shape->weight(feature, point), 0, 1);
}

bool vlm_feature_takes_label(const vlm_feature *feature, double label) {
  for (int i = 0; i < feature->label_count; ++i)
    if (feature->labels[i] == label)
      return true;
  return feature->label_count == 0;
}

double vlm_feature_peak(const vlm_feature *feature) {
  if (!vlm_feature_has_opacity_points(feature))
    return 1;
  double peak = 0;
  for (int i = 0; i < feature->point_count; ++i)
    peak = fmax(peak, feature->points[i][1]);
  return peak;
}

void vlm_feature_color(const vlm_feature *feature, double position, double color[3]) {
  if (feature->color_stop_count > 0)
    vlm_interpolate_rows(feature->color_stops[0], feature->color_stop_count, 4, position, color);
  else
    for (int channel = 0; channel < 3; ++channel)
      color[channel] = feature->color[channel];
}

static vlm_feature_span shape_along(const vlm_feature *feature, int axis) {
  const vlm_shape *shape = feature->shape;
  const bool uses_axis = shape->domain == VLM_IN_RANGES || axis == feature->axis ||
                         (shape->domain == VLM_IN_PLANE && axis == feature->cross_axis);
  return uses_axis ? shape->span(feature, axis) : vlm_span_everywhere();
}

vlm_feature_span vlm_feature_along(const vlm_feature *feature, int axis) {
  vlm_feature_span span = shape_along(feature, axis);
  const double *range = feature->ranges[axis];
  if (range[0] > span.support[0]) {
    span.support[0] = range[0];
    span.fades_out[0] = false;
  }
  if (range[1] < span.support[1]) {
    span.support[1] = range[1];
    span.fades_out[1] = false;
  }
  span.detail = fmin(span.detail, span.support[1] - span.support[0]);
  /* A run of colours, or a long curve, needs several times the cells of a single peak. */
  const int stops = axis == 0 ? feature->color_stop_count : 0;
  const double colored =
      stops > 1 ? feature->color_stops[stops - 1][0] - feature->color_stops[0][0] : 0;
  const double curved =
      vlm_feature_has_opacity_points(feature) ? span.varying[1] - span.varying[0] : 0;
  span.detail =
      fmin(span.detail, fmin(colored > 0 ? colored : INFINITY, curved > 0 ? curved : INFINITY) / 8);
  return span;
}
