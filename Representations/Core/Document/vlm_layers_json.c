#include "vlm_layers_json.h"

#include <stdlib.h>

static json_t *given(const json_t *object, const char *key) {
  json_t *value = json_object_get(object, key);
  return json_is_null(value) ? NULL : value;
}

bool vlm_has_own_layer(const json_t *root) {
  if (json_array_size(given(root, "layers")) == 0 || json_array_size(given(root, "features")) > 0 ||
      json_array_size(given(root, "traversals")) > 0 || given(root, "structure"))
    return true;
  static const char *const ask_for_default[] = {"axes",  "array",  "component",
                                                "color", "window", "labels"};
  bool asks = false;
  for (int i = 0; i < VLM_COUNT_OF(ask_for_default); ++i)
    asks |= given(root, ask_for_default[i]) != NULL;
  return asks && !given(root, "features");
}

static json_t *first_axis_key(const json_t *layer, const char *key) {
  return given(json_array_get(given(layer, "axes"), 0), key);
}

/* In a listed layer, the main array is that of the first axis unless the layer names one. At the
 * top level it is not, so the choice is written out, and the layer means the same in both places.
 */
static void name_main_array(json_t *layer, bool listed) {
  json_t *array = first_axis_key(layer, "array"), *component = first_axis_key(layer, "component");
  if (given(layer, "array") || given(layer, "component") || !(array || component))
    return;
  if (listed && array)
    json_object_set(layer, "array", array);
  if (listed && component)
    json_object_set(layer, "component", component);
  if (!listed)
    json_object_set_new(layer, "array", json_string(""));
}

static vlm_status add_text(char *text, vlm_layer_texts *layers, vlm_job *job) {
  layers->texts[layers->count++] = text;
  return text ? VLM_OK : vlm_fail(job, VLM_NO_MEMORY, "not enough memory for the layers");
}

static char *text_of(const json_t *document) {
  return json_dumps(document, JSON_COMPACT | JSON_REAL_PRECISION(17));
}

static vlm_status split(json_t *root, json_t *list, vlm_layer_texts *layers, vlm_job *job) {
  const bool own = vlm_has_own_layer(root);
  json_object_del(root, "layers");
  name_main_array(root, false);
  if (own)
    VLM_TRY(add_text(text_of(root), layers, job));
  for (size_t i = 0; i < json_array_size(list); ++i) {
    json_t *layer = json_array_get(list, i);
    json_object_set(layer, "voxlume", given(root, "voxlume"));
    if (!own && given(root, "focus") && !given(layer, "focus"))
      json_object_set(layer, "focus", given(root, "focus"));
    name_main_array(layer, true);
    VLM_TRY(add_text(text_of(layer), layers, job));
  }
  return VLM_OK;
}

vlm_status vlm_split_layers(const char *text, vlm_layer_texts *layers, vlm_job *job) {
  vlm_job quiet = {0};
  vlm_json root = {0};
  (void)vlm_json_parse(text, &root, &quiet);
  json_t *list = json_incref(given(root.value, "layers"));
  layers->listed = json_array_size(list) > 0;
  const vlm_status status = layers->listed ? split(root.value, list, layers, job)
                                           : add_text(vlm_copy_text(text), layers, job);
  json_decref(list);
  json_decref(root.value);
  return status;
}

void vlm_layer_texts_release(vlm_layer_texts *layers) {
  for (int i = 0; i < layers->count; ++i)
    free(layers->texts[i]);
  *layers = (vlm_layer_texts){0};
}

char *vlm_join_layers(const char *const *texts, int count) {
  json_t *list = json_array();
  for (int i = 0; i < count; ++i) {
    json_t *layer = json_loads(texts[i], 0, NULL);
    json_object_del(layer, "voxlume");
    json_array_append_new(list, layer);
  }
  json_t *root = json_pack("{si so}", "voxlume", VLM_FORMAT_VERSION, "layers", list);
  char *text = text_of(root);
  json_decref(root);
  return text;
}
