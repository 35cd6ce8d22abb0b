#include "vlm_feature.h"

#include <math.h>
#include <stdlib.h>

vlm_feature vlm_feature_default(void) {
  return (vlm_feature){
      .visible = true,
      .opacity = 1,
      .scale = 1,
      .exponent = 1,
      .color = {1, 1, 1},
      .cross_axis = 1,
      .ranges = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}}};
}

void vlm_feature_release(vlm_feature *feature) {
  free(feature->color_stops);
  free(feature->points);
  free(feature->labels);
  *feature = vlm_feature_default();
}

static bool is_bounded(const double range[2]) {
  return isfinite(range[1] - range[0]);
}

/* -1 to 1 across the range. */
static double centred(const double range[2], double position) {
  return range[1] > range[0] ? 2 * (position - range[0]) / (range[1] - range[0]) - 1 : 0;
}

static double ramp(const vlm_feature *feature, double offset) {
  return vlm_clamp(0.5 + (feature->reverse ? -0.5 : 0.5) * offset, 0, 1);
}

static double box_weight(const vlm_feature *box, const double point[VLM_AXES]) {
  if (box->falloff == VLM_FALLOFF_CONSTANT)
    return 1;
  if (box->falloff == VLM_FALLOFF_RAMP || box->falloff == VLM_FALLOFF_TENT) {
    const double offset = centred(box->ranges[box->axis], point[box->axis]);
    return box->falloff == VLM_FALLOFF_RAMP ? ramp(box, offset) : 1 - fabs(offset);
  }
  double squares = 0, largest = 0;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    if (is_bounded(box->ranges[axis])) {
      const double offset = fabs(centred(box->ranges[axis], point[axis]));
      squares += offset * offset;
      largest = VLM_MAX(largest, offset);
    }
  return 1 - (box->falloff == VLM_FALLOFF_ELLIPSOID ? squares : largest);
}

static double triangle_weight(const vlm_feature *triangle, double position, double height) {
  const double rise = height / triangle->thresholds[1];
  const double offset = position - triangle->center - triangle->shear * rise;
  if (height < triangle->thresholds[0] || rise > 1 || rise <= 0)
    return 0;
  return 1 - fabs(offset) / (rise * triangle->width / 2);
}

static double peak_weight(const vlm_feature *peak, double position) {
  const double offset = 2 * (position - peak->center) / peak->width;
  if (peak->profile == VLM_PROFILE_RAMP)
    return ramp(peak, offset);
  if (fabs(offset) > 1)
    return 0;
  switch (peak->profile) {
  case VLM_PROFILE_TRAPEZOID:
    return peak->slope > 0 ? (1 - fabs(offset)) * peak->width / (2 * peak->slope) : 1;
  case VLM_PROFILE_TENT:
    return 1 - fabs(offset);
  case VLM_PROFILE_GAUSSIAN:
    return exp(-4.5 * offset * offset); /* the width spans six standard deviations */
  default:
    return 1;
  }
}

/* The even-odd rule. */
static double polygon_weight(const vlm_feature *polygon, double x, double y) {
  bool inside = false;
  for (int i = 0, j = polygon->point_count - 1; i < polygon->point_count; j = i++) {
    const double *a = polygon->points[i], *b = polygon->points[j];
    if ((a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
      inside = !inside;
  }
  return inside;
}

/* Interpolates sorted rows of (position, values...); the ends extend outwards. */
static void interpolate(const double *rows, int count, size_t columns, double position,
                        double *out) {
  int below = 0, above = count - 1;
  while (above - below > 1) {
    const int middle = (below + above) / 2;
    *(rows[middle * columns] <= position ? &below : &above) = middle;
  }
  const double *a = rows + below * columns, *b = rows + above * columns;
  const double t = position >= b[0] ? 1 : vlm_clamp((position - a[0]) / (b[0] - a[0]), 0, 1);
  for (size_t i = 1; i < columns; ++i)
    out[i - 1] = a[i] + t * (b[i] - a[i]);
}

double vlm_feature_weight(const vlm_feature *feature, const double point[VLM_AXES]) {
  const double along = point[feature->axis], across = point[feature->cross_axis];
  double weight = 0;
  switch (feature->shape) {
  case VLM_BOX:
    weight = box_weight(feature, point);
    break;
  case VLM_TRIANGLE:
    weight = triangle_weight(feature, along, across);
    break;
  case VLM_PEAK:
    weight = peak_weight(feature, along);
    break;
  case VLM_POLYGON:
    weight = polygon_weight(feature, along, across);
    break;
  case VLM_CURVE:
    interpolate(feature->points[0], feature->point_count, 2, along, &weight);
    break;
  case VLM_POWER:
    weight =
        pow(vlm_clamp(((along - feature->center) / feature->width + 0.5) * feature->scale, 0, 1),
            feature->exponent);
    break;
  }
  return vlm_clamp(weight, 0, 1);
}

bool vlm_feature_takes_label(const vlm_feature *feature, double label) {
  for (int i = 0; i < feature->label_count; ++i)
    if (feature->labels[i] == label)
      return true;
  return feature->label_count == 0;
}

double vlm_feature_peak(const vlm_feature *feature) {
  double peak = feature->shape != VLM_CURVE;
  for (int i = 0; feature->shape == VLM_CURVE && i < feature->point_count; ++i)
    peak = fmax(peak, feature->points[i][1]);
  return peak;
}

void vlm_feature_color(const vlm_feature *feature, double position, double color[3]) {
  if (feature->color_stop_count > 0)
    interpolate(feature->color_stops[0], feature->color_stop_count, 4, position, color);
  else
    for (int channel = 0; channel < 3; ++channel)
      color[channel] = feature->color[channel];
}

static const vlm_feature_span everywhere = {
    {-INFINITY, INFINITY}, {false, false}, {INFINITY, -INFINITY}, INFINITY};

static vlm_feature_span between(double low, double high, bool fades_out) {
  return (vlm_feature_span){{low, high}, {fades_out, fades_out}, {low, high}, high - low};
}

static vlm_feature_span box_along(const vlm_feature *box, int axis) {
  const bool one_way = box->falloff == VLM_FALLOFF_RAMP || box->falloff == VLM_FALLOFF_TENT;
  if (box->falloff == VLM_FALLOFF_CONSTANT || (one_way && axis != box->axis) ||
      !is_bounded(box->ranges[axis]))
    return everywhere;
  const double *range = box->ranges[axis];
  vlm_feature_span span = between(range[0], range[1], range[0] < range[1]);
  if (box->falloff == VLM_FALLOFF_RAMP)
    span.fades_out[!box->reverse] = false;
  return span;
}

static vlm_feature_span peak_along(const vlm_feature *peak) {
  const bool fades_out = peak->profile == VLM_PROFILE_TENT || peak->profile == VLM_PROFILE_RAMP ||
                         (peak->profile == VLM_PROFILE_TRAPEZOID && peak->slope > 0);
  vlm_feature_span span =
      between(peak->center - peak->width / 2, peak->center + peak->width / 2, fades_out);
  if (peak->profile == VLM_PROFILE_RAMP)
    span.support[!peak->reverse] = everywhere.support[!peak->reverse];
  return span;
}

static vlm_feature_span triangle_along(const vlm_feature *triangle, int axis) {
  if (axis == triangle->cross_axis)
    return between(triangle->thresholds[0], triangle->thresholds[1], false);
  const double rise = triangle->thresholds[0] / triangle->thresholds[1];
  const double left = triangle->shear - triangle->width / 2, right = left + triangle->width;
  vlm_feature_span span = between(triangle->center + fmin(left, left * rise),
                                  triangle->center + fmax(right, right * rise), true);
  span.detail = triangle->width / 2;
  return span;
}

static vlm_feature_span polygon_along(const vlm_feature *polygon, int coordinate) {
  double low = INFINITY, high = -INFINITY;
  for (int i = 0; i < polygon->point_count; ++i) {
    low = fmin(low, polygon->points[i][coordinate]);
    high = fmax(high, polygon->points[i][coordinate]);
  }
  vlm_feature_span span = between(low, high, false);
  span.detail /= 2;
  return span;
}

static vlm_feature_span curve_along(const vlm_feature *curve) {
  double(*points)[2] = curve->points;
  const int last = curve->point_count - 1;
  vlm_feature_span span = between(points[0][0], points[last][0], true);
  int first_lit = 0, last_lit = last;
  while (first_lit < last && points[first_lit][1] == 0)
    ++first_lit;
  while (last_lit > first_lit && points[last_lit][1] == 0)
    --last_lit;
  span.support[0] = first_lit > 0 ? points[first_lit - 1][0] : -INFINITY;
  span.support[1] = last_lit < last ? points[last_lit + 1][0] : INFINITY;
  span.fades_out[0] = span.support[0] < points[first_lit][0];
  span.fades_out[1] = span.support[1] > points[last_lit][0];

  /* The narrowest hill or valley: from the start of one slope to the end of the opposite one. */
  span.detail = INFINITY;
  double direction = 0, slope_start = -INFINITY, turn_start = -INFINITY;
  for (int i = 0; i <= last; ++i) {
    const double change = i < last ? points[i + 1][1] - points[i][1] : 0;
    const double now = (change > 0) - (change < 0);
    if (now == direction)
      continue;
    if (direction != 0 && points[i][0] > turn_start)
      span.detail = fmin(span.detail, points[i][0] - turn_start);
    if (now != 0) {
      turn_start = slope_start;
      slope_start = points[i][0];
    }
    direction = now;
  }
  return span;
}

static vlm_feature_span power_along(const vlm_feature *power) {
  const double low = power->center - power->width / 2;
  vlm_feature_span span = between(low, low + power->width / fmax(power->scale, 1), true);
  span.support[1] = INFINITY;
  span.detail /= 8;
  return span;
}

static vlm_feature_span shape_along(const vlm_feature *feature, int axis) {
  const bool along = axis == feature->axis, across = axis == feature->cross_axis;
  switch (feature->shape) {
  case VLM_BOX:
    return box_along(feature, axis);
  case VLM_TRIANGLE:
    return along || across ? triangle_along(feature, axis) : everywhere;
  case VLM_PEAK:
    return along ? peak_along(feature) : everywhere;
  case VLM_POLYGON:
    return along || across ? polygon_along(feature, across) : everywhere;
  case VLM_CURVE:
    return along ? curve_along(feature) : everywhere;
  case VLM_POWER:
    return along ? power_along(feature) : everywhere;
  }
  return everywhere;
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
  const double curved = feature->shape == VLM_CURVE ? span.varying[1] - span.varying[0] : 0;
  span.detail =
      fmin(span.detail, fmin(colored > 0 ? colored : INFINITY, curved > 0 ? curved : INFINITY) / 8);
  return span;
}
