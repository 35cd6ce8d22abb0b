#include "vlm_feature_json.h"

#include "vlm_document.h"

#include <math.h>

#define COMMON_KEYS "shape name visible color colors opacity emphasis ranges labels "

/* Rows of a position and `columns - 1` further numbers. Unless they are `free_form`, positions
 * ascend and the other numbers lie in 0..1. */
static vlm_status read_rows(const vlm_json *list, int least, int columns, bool free_form,
                            void **rows, int *count) {
  VLM_TRY(vlm_json_array(list, least, VLM_MAX_POINTS));
  *count = (int)json_array_size(list->value);
  double *row = *rows = vlm_allocate(*count, columns * sizeof(double), "points", list->job);
  if (!row)
    return VLM_NO_MEMORY;
  for (int i = 0; i < *count; ++i, row += columns) {
    const vlm_json entry = vlm_json_element(list, i);
    VLM_TRY(vlm_json_numbers(&entry, NULL, columns, -INFINITY, INFINITY, row));
    for (int column = 1; column < columns && !free_form; ++column) {
      const vlm_json number = vlm_json_element(&entry, column);
      VLM_TRY(vlm_json_number(&number, NULL, 0, 1, &row[column]));
    }
    if (!free_form && i > 0 && row[0] < row[-columns])
      return vlm_json_fail(&entry, "is at %g, before the point above it; positions must ascend",
                           row[0]);
  }
  return VLM_OK;
}

static vlm_status read_points(const vlm_json *node, int least, vlm_feature *feature) {
  VLM_TRY(vlm_json_require(node, "points"));
  const vlm_json list = vlm_json_member(node, "points");
  void *rows = NULL;
  const vlm_status status =
      read_rows(&list, least, 2, feature->shape == VLM_POLYGON, &rows, &feature->point_count);
  feature->points = rows;
  return status;
}

static vlm_status read_axis_pair(const vlm_json *node, vlm_feature *feature) {
  const vlm_json pair = vlm_json_member(node, "axes");
  if (!vlm_json_present(&pair))
    return VLM_OK;
  VLM_TRY(vlm_json_array(&pair, 2, 2));
  const vlm_json first = vlm_json_element(&pair, 0), second = vlm_json_element(&pair, 1);
  VLM_TRY(vlm_json_integer(&first, NULL, 0, VLM_AXES - 1, &feature->axis));
  VLM_TRY(vlm_json_integer(&second, NULL, 0, VLM_AXES - 1, &feature->cross_axis));
  return feature->axis != feature->cross_axis ? VLM_OK
                                              : vlm_json_fail(&pair, "names one axis twice");
}

static vlm_status read_box(const vlm_json *node, vlm_feature *box) {
  int falloff = VLM_FALLOFF_CONSTANT;
  VLM_TRY(vlm_json_choice(node, "falloff", "constant ellipsoid ramp tent pyramid", &falloff));
  box->falloff = (vlm_falloff)falloff;
  const double *range = box->ranges[box->axis];
  if ((falloff == VLM_FALLOFF_RAMP || falloff == VLM_FALLOFF_TENT) && isinf(range[1] - range[0]))
    return vlm_json_fail(node, "falls off along axis %d, so that range needs both its ends",
                         box->axis);
  return VLM_OK;
}

static vlm_status read_center_and_width(const vlm_json *node, vlm_feature *feature) {
  VLM_TRY(vlm_json_require(node, "center width"));
  VLM_TRY(vlm_json_number(node, "center", -INFINITY, INFINITY, &feature->center));
  return vlm_json_positive(node, "width", &feature->width);
}

static vlm_status read_triangle(const vlm_json *node, vlm_feature *triangle) {
  VLM_TRY(read_center_and_width(node, triangle));
  VLM_TRY(vlm_json_require(node, "thresholds"));
  VLM_TRY(vlm_json_numbers(node, "thresholds", 2, 0, INFINITY, triangle->thresholds));
  const vlm_json thresholds = vlm_json_member(node, "thresholds");
  if (triangle->thresholds[0] >= triangle->thresholds[1])
    return vlm_json_fail(&thresholds, "must have the lower one first");
  return vlm_json_number(node, "shear", -INFINITY, INFINITY, &triangle->shear);
}

static vlm_status read_peak(const vlm_json *node, vlm_feature *peak) {
  VLM_TRY(read_center_and_width(node, peak));
  int profile = VLM_PROFILE_TRAPEZOID;
  VLM_TRY(vlm_json_choice(node, "profile", "trapezoid tent box ramp gaussian", &profile));
  peak->profile = (vlm_profile)profile;
  peak->slope = peak->width / 4;
  VLM_TRY(vlm_json_number(node, "slope", 0, INFINITY, &peak->slope));
  peak->slope = fmin(peak->slope, peak->width / 2);
  return VLM_OK;
}

static vlm_status read_look(const vlm_json *node, vlm_feature *feature) {
  char name[VLM_MAX_NAME];
  VLM_TRY(vlm_json_string(node, "name", name, sizeof name));
  VLM_TRY(vlm_json_boolean(node, "visible", &feature->visible));
  VLM_TRY(vlm_json_number(node, "opacity", 0, 1, &feature->opacity));
  VLM_TRY(vlm_json_number(node, "emphasis", 0, 1, &feature->emphasis));
  VLM_TRY(vlm_json_numbers(node, "color", 3, 0, 1, feature->color));
  const vlm_json stops = vlm_json_member(node, "colors"), color = vlm_json_member(node, "color");
  feature->colored = vlm_json_present(&stops) || vlm_json_present(&color);
  if (!vlm_json_present(&stops))
    return VLM_OK;
  void *rows = NULL;
  const vlm_status status = read_rows(&stops, 1, 4, false, &rows, &feature->color_stop_count);
  feature->color_stops = rows;
  return status;
}

static vlm_status read_placement(const vlm_json *node, vlm_feature *feature) {
  const vlm_json ranges = vlm_json_member(node, "ranges");
  if (vlm_json_present(&ranges))
    VLM_TRY(vlm_json_array(&ranges, 0, VLM_AXES));
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_json range = vlm_json_element(&ranges, axis);
    if (vlm_json_present(&range))
      VLM_TRY(vlm_json_range(&range, NULL, feature->ranges[axis]));
  }
  VLM_TRY(vlm_json_integer(node, "axis", 0, VLM_AXES - 1, &feature->axis));
  VLM_TRY(vlm_json_boolean(node, "reverse", &feature->reverse));
  VLM_TRY(vlm_json_whole_numbers(node, "labels", VLM_MAX_LABELS, &feature->labels,
                                 &feature->label_count));
  return read_axis_pair(node, feature);
}

vlm_status vlm_feature_read(const vlm_json *node, vlm_feature *feature) {
  static const char *const keys[] = {
      [VLM_BOX] = COMMON_KEYS "falloff axis reverse",
      [VLM_TRIANGLE] = COMMON_KEYS "center width thresholds shear axes",
      [VLM_PEAK] = COMMON_KEYS "center width slope profile axis reverse",
      [VLM_POLYGON] = COMMON_KEYS "points axes",
      [VLM_CURVE] = COMMON_KEYS "points axis",
      [VLM_POWER] = COMMON_KEYS "scale exponent axis"};
  *feature = vlm_feature_default();
  int shape = VLM_BOX;
  VLM_TRY(vlm_json_object(node, NULL));
  VLM_TRY(vlm_json_require(node, "shape"));
  VLM_TRY(vlm_json_choice(node, "shape", "box triangle peak polygon curve power", &shape));
  feature->shape = (vlm_shape)shape;
  VLM_TRY(vlm_json_object(node, keys[shape]));
  VLM_TRY(read_look(node, feature));
  VLM_TRY(read_placement(node, feature));
  switch (feature->shape) {
  case VLM_BOX:
    return read_box(node, feature);
  case VLM_TRIANGLE:
    return read_triangle(node, feature);
  case VLM_PEAK:
    return read_peak(node, feature);
  case VLM_POLYGON:
    return read_points(node, 3, feature);
  case VLM_CURVE:
    return read_points(node, 2, feature);
  case VLM_POWER:
    VLM_TRY(vlm_json_number(node, "scale", 0, 1e6, &feature->scale));
    return vlm_json_positive(node, "exponent", &feature->exponent);
  }
  return VLM_OK;
}
