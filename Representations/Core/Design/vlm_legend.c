#include "vlm_legend.h"

#include "vlm_document_json.h"
#include "vlm_layers_json.h"

#include <string.h>

enum { MOST_ENTRIES = 32 };

typedef struct {
  json_t *entries, *stops;
  const char *color_by;
} listing;

static json_t *row(json_t *first, const double color[3], const vlm_look *look) {
  return json_pack("[offf]", first, color[0] * look->color[0], color[1] * look->color[1],
                   color[2] * look->color[2]);
}

/* The first of these keys that the object has. */
static json_t *name_of(const json_t *object, const char *key, const char *other_key) {
  json_t *name = json_object_get(object, key);
  return json_incref(json_is_string(name) ? name : json_object_get(object, other_key));
}

static json_t *stops_of(const vlm_feature *feature, const vlm_look *look) {
  json_t *stops = json_array();
  for (int i = 0; i < feature->color_stop_count; ++i)
    json_array_append_new(
        stops, row(json_real(feature->color_stops[i][0]), feature->color_stops[i] + 1, look));
  if (feature->color_stop_count == 0)
    json_array_append_new(stops, row(json_real(0), feature->color, look));
  return stops;
}

static void list_features(const vlm_document *layer, const vlm_function *function,
                          const json_t *given, json_t *layer_name, listing *list) {
  for (int i = 0; i < function->count; ++i) {
    const vlm_feature *feature = &function->features[i];
    if (!feature->visible || feature->opacity == 0)
      continue;
    const int last = feature->color_stop_count - 1;
    double color[3];
    vlm_feature_color(
        feature, last < 0 ? 0 : (feature->color_stops[0][0] + feature->color_stops[last][0]) / 2,
        color);
    json_t *name =
        layer_name && function->count == 1
            ? json_incref(layer_name)
            : name_of(json_array_get(json_object_get(given, "features"), i), "name", "shape");
    json_array_append_new(list->entries, row(name, color, &layer->look));
    const char *array = layer->axes[0].array[0] ? layer->axes[0].array : layer->array;
    const bool of_color_by = layer->axes[0].quantity == VLM_VALUE &&
                             (!*array || (last > 0 && strcmp(array, list->color_by) == 0));
    const bool named =
        json_object_get(json_array_get(json_object_get(given, "features"), i), "name") != NULL;
    json_decref(list->stops);
    list->stops = of_color_by && (last > 0 || !named) ? stops_of(feature, &layer->look) : NULL;
  }
}

static void list_labels(const vlm_document *layer, const json_t *labels, listing *list) {
  const json_t *table = json_object_get(labels, "table");
  const double background = json_number_value(json_object_get(labels, "background"));
  for (size_t i = 0; i < json_array_size(table); ++i) {
    const json_t *label = json_array_get(table, i), *id = json_object_get(label, "id");
    double color[3];
    if (json_is_false(json_object_get(label, "visible")) || json_number_value(id) == background ||
        json_unpack(json_object_get(label, "color"), "[FFF]", color, color + 1, color + 2) != 0)
      continue;
    json_t *name = name_of(label, "name", "name");
    json_array_append_new(
        list->entries,
        row(name ? name : json_sprintf("%.0f", json_number_value(id)), color, &layer->look));
  }
}

static void list_layer(const vlm_document *layer, const char *text, bool among_others,
                       listing *list) {
  json_t *given = json_loads(text, 0, NULL),
         *name = among_others ? name_of(given, "name", "array") : NULL;
  if (name && layer->component >= 0 && !json_object_get(given, "name")) {
    json_t *numbered = json_sprintf("%s %d", json_string_value(name), layer->component);
    json_decref(name);
    name = numbered;
  }
  const bool surfaces = layer->labels.aux_array >= 0 && layer->labels.style == VLM_LABEL_SURFACES;
  if (layer->data_color != VLM_ALWAYS && !surfaces)
    list_features(layer, &layer->function, given, json_string_length(name) > 0 ? name : NULL, list);
  const json_t *structure = json_object_get(given, "structure");
  for (int i = 0, listed = 0; i < layer->traversal_count; ++i) {
    const vlm_traversal *traversal = &layer->traversals[i];
    const json_t *own = traversal->whole
                            ? structure
                            : json_array_get(json_object_get(given, "traversals"), listed++);
    if (traversal->visible)
      list_features(layer, &traversal->function, own, json_object_get(own, "name"), list);
  }
  list_labels(layer, json_object_get(given, "labels"), list);
  json_decref(name);
  json_decref(given);
}

json_t *vlm_legend_of(const char *text, const char *color_by) {
  vlm_job quiet = {0};
  vlm_layer_texts layers = {0};
  listing list = {json_array(), NULL, color_by};
  vlm_document layer = vlm_document_default();
  const bool split = vlm_split_layers(text, &layers, &quiet) == VLM_OK;
  bool any_solo = false;
  for (int i = 0; split && i < layers.count; ++i)
    any_solo |= vlm_document_parse(layers.texts[i], &layer, &quiet) == VLM_OK && layer.solo;
  for (int i = 0; split && i < layers.count; ++i)
    if (vlm_document_parse(layers.texts[i], &layer, &quiet) == VLM_OK &&
        vlm_is_drawn(&layer, any_solo))
      list_layer(&layer, layers.texts[i], layers.count > 1, &list);
  vlm_document_release(&layer);
  vlm_layer_texts_release(&layers);
  if (json_array_size(list.entries) > MOST_ENTRIES)
    json_array_clear(list.entries);
  const bool is_ramp = list.stops && json_array_size(list.entries) == 1;
  json_t *legend =
      json_pack("{sO}", is_ramp ? "stops" : "entries", is_ramp ? list.stops : list.entries);
  json_decref(list.stops);
  json_decref(list.entries);
  return legend;
}
