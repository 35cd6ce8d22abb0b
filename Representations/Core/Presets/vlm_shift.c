#include "vlm_shift.h"

static json_t *moved(const json_t *number, double amount) {
  return json_real(json_number_value(number) + amount);
}

/* Anything but a number, such as the null of an open end, stays as it is. */
static void shift_entry(json_t *list, size_t index, double amount) {
  if (json_is_number(json_array_get(list, index)))
    json_array_set_new(list, index, moved(json_array_get(list, index), amount));
}

static void shift_pair(json_t *pair, double amount) {
  shift_entry(pair, 0, amount);
  shift_entry(pair, 1, amount);
}

static void shift_column(const json_t *rows, size_t column, double amount) {
  for (size_t i = 0; i < json_array_size(rows); ++i)
    shift_entry(json_array_get(rows, i), column, amount);
}

static void shift_feature(json_t *feature, double amount) {
  const json_t *axes = json_object_get(feature, "axes"),
               *center = json_object_get(feature, "center");
  const json_t *along = axes ? json_array_get(axes, 0) : json_object_get(feature, "axis");
  if (json_number_value(along) == 0) {
    if (json_is_number(center))
      json_object_set_new(feature, "center", moved(center, amount));
    shift_column(json_object_get(feature, "points"), 0, amount);
  } else if (axes && json_number_value(json_array_get(axes, 1)) == 0) {
    shift_column(json_object_get(feature, "points"), 1, amount);
  }
  shift_column(json_object_get(feature, "colors"), 0, amount);
  shift_pair(json_array_get(json_object_get(feature, "ranges"), 0), amount);
}

void vlm_shift_function(json_t *function, double amount) {
  json_t *features = json_object_get(function, "features");
  shift_pair(json_object_get(function, "window"), amount);
  for (size_t i = 0; i < json_array_size(features); ++i) {
    /* Features may share their lists, which must move only once. */
    json_t *own = json_deep_copy(json_array_get(features, i));
    shift_feature(own, amount);
    json_array_set_new(features, i, own);
  }
}
