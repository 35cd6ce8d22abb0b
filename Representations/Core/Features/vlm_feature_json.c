#include "vlm_feature_json.h"

#include "vlm_shapes.h"

#include <math.h>

/* Reads rows of a position and `columns - 1` further numbers. Unless the rows are `free_form`, the
 * positions must ascend and the other numbers must lie in 0..1. */
static vlm_status read_rows(const vlm_json *list, int least, int columns, bool free_form,
                            void **rows, int *count) {
  VLM_TRY(vlm_json_array(list, least, VLM_MAX_POINTS));
  *count = (int)json_array_size(list->value);
  double *row = vlm_allocate(*count, columns * sizeof(double), "points", list->job);
  *rows = row;
  if (!row)
    return VLM_NO_MEMORY;
  for (int i = 0; i < *count; ++i, row += columns) {
    const vlm_json entry = vlm_json_element(list, i);
    VLM_TRY(vlm_json_numbers(&entry, NULL, columns, -INFINITY, INFINITY, row));
    if (free_form)
      continue;
    for (int column = 1; column < columns; ++column) {
      const vlm_json number = vlm_json_element(&entry, column);
      VLM_TRY(vlm_json_number(&number, NULL, 0, 1, &row[column]));
    }
    if (i > 0 && row[0] < row[-columns])
      return vlm_json_fail(&entry, "is at %g, before the point above it; positions must ascend",
                           row[0]);
  }
  return VLM_OK;
}

static vlm_status read_points(const vlm_json *list, vlm_feature *feature) {
  void *rows = NULL;
  const vlm_status status =
      read_rows(list, feature->shape->least_points, 2, !vlm_feature_has_opacity_points(feature),
                &rows, &feature->point_count);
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

static vlm_status read_key(const vlm_json *node, const vlm_shape_key *key, vlm_feature *feature) {
  if (key->required)
    VLM_TRY(vlm_json_require(node, key->name));
  void *field = (char *)feature + key->field;
  const bool any = key->low == 0 && key->high == 0;
  const double low = any ? -INFINITY : key->low, high = any ? INFINITY : key->high;
  const vlm_json member = vlm_json_member(node, key->name);
  switch (key->kind) {
  case VLM_KEY_NUMBER:
    return vlm_json_number(node, key->name, low, high, field);
  case VLM_KEY_POSITIVE:
    return vlm_json_positive(node, key->name, field);
  case VLM_KEY_PAIR:
    return vlm_json_numbers(node, key->name, 2, low, high, field);
  case VLM_KEY_CHOICE:
    return vlm_json_choice(node, key->name, key->words, field);
  case VLM_KEY_FLAG:
    return vlm_json_boolean(node, key->name, field);
  case VLM_KEY_POINTS:
    return vlm_json_present(&member) ? read_points(&member, feature) : VLM_OK;
  }
  return VLM_OK;
}

static vlm_status read_look(const vlm_json *node, vlm_feature *feature) {
  char name[VLM_MAX_NAME];
  VLM_TRY(vlm_json_string(node, "name", name, sizeof name));
  VLM_TRY(vlm_json_boolean(node, "visible", &feature->visible));
  VLM_TRY(vlm_json_number(node, "opacity", 0, 1, &feature->opacity));
  VLM_TRY(vlm_json_number(node, "emphasis", 0, 1, &feature->emphasis));
  VLM_TRY(vlm_json_boolean(node, "shade", &feature->shade));
  VLM_TRY(vlm_json_number(node, "highlight", 0, VLM_MOST_FINISH, &feature->highlight));
  VLM_TRY(vlm_json_number(node, "glow", 0, VLM_MOST_FINISH, &feature->glow));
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

static vlm_status read_places(const vlm_json *node, const char *key, vlm_places *places) {
  const vlm_json list = vlm_json_member(node, key);
  void *rows = NULL;
  const vlm_status status =
      vlm_json_present(&list) ? read_rows(&list, 0, 3, true, &rows, &places->count) : VLM_OK;
  places->at = rows;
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
  VLM_TRY(vlm_json_whole_numbers(node, "labels", VLM_MAX_LABELS, &feature->labels,
                                 &feature->label_count));
  VLM_TRY(read_places(node, "connected_to", &feature->connected_to));
  VLM_TRY(read_places(node, "apart_from", &feature->apart_from));
  return read_axis_pair(node, feature);
}

static vlm_status read_shape(const vlm_json *node, const vlm_shape **shape) {
  char names[VLM_MAX_WORDS_BYTES] = "";
  for (int i = 0; vlm_shapes[i]; ++i)
    vlm_append_word(names, vlm_shapes[i]->name);
  int index = 0;
  VLM_TRY(vlm_json_object(node, NULL));
  VLM_TRY(vlm_json_require(node, "shape"));
  VLM_TRY(vlm_json_choice(node, "shape", names, &index));
  *shape = vlm_shapes[index];
  return VLM_OK;
}

vlm_status vlm_feature_read(const vlm_json *node, vlm_feature *feature) {
  const vlm_shape *shape = NULL;
  *feature = (vlm_feature){0};
  VLM_TRY(read_shape(node, &shape));
  *feature = vlm_feature_default(shape);
  char allowed[VLM_MAX_WORDS_BYTES] = "shape name visible color colors opacity emphasis shade "
                                      "highlight glow ranges labels connected_to apart_from";
  for (const vlm_shape_key *key = shape->keys; key->name; ++key)
    vlm_append_word(allowed, key->name);
  vlm_append_word(allowed, shape->domain == VLM_IN_PLANE ? "axes" : "axis");
  VLM_TRY(vlm_json_object(node, allowed));
  VLM_TRY(read_look(node, feature));
  VLM_TRY(read_placement(node, feature));
  for (const vlm_shape_key *key = shape->keys; key->name; ++key)
    VLM_TRY(read_key(node, key, feature));
  return shape->finish ? shape->finish(node, feature) : VLM_OK;
}
