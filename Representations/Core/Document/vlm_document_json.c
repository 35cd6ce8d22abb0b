#include "vlm_document_json.h"

#include "vlm_effects_json.h"
#include "vlm_function_json.h"
#include "vlm_layers_json.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static vlm_status read_measure(const vlm_json *node, vlm_axis *axis) {
  int space = 0, primaries = VLM_SRGB;
  VLM_TRY(vlm_json_choice(node, "space", VLM_SPACE_WORDS, &space));
  VLM_TRY(vlm_json_choice(node, "primaries", VLM_PRIMARIES_WORDS, &primaries));
  axis->color.in_rgb = space == 1;
  axis->color.primaries = (vlm_primaries)primaries;
  VLM_TRY(vlm_json_numbers(node, "weights", 2, 0, 1000, axis->color.weights));
  const vlm_json group = vlm_json_member(node, "arrays");
  if (vlm_json_present(&group))
    VLM_TRY(vlm_json_array(&group, 0, VLM_MAX_GROUP));
  for (; axis->group_size < (int)json_array_size(group.value); ++axis->group_size) {
    const vlm_json name = vlm_json_element(&group, axis->group_size);
    VLM_TRY(vlm_json_string(&name, NULL, axis->group[axis->group_size], VLM_MAX_NAME));
  }
  return VLM_OK;
}

static vlm_status read_tubes(const vlm_json *node, vlm_vesselness_options *tubes) {
  int dark = 0;
  VLM_TRY(vlm_json_choice(node, "tubes", VLM_TUBES_WORDS, &dark));
  tubes->dark = dark == 1;
  VLM_TRY(vlm_json_number(node, "contrast", 0, 1e300, &tubes->contrast));
  const vlm_json scales = vlm_json_member(node, "scales");
  VLM_TRY(vlm_json_numbers(node, "scales", 2, 0, 1e300, tubes->scales));
  if (vlm_json_present(&scales) && !(tubes->scales[0] > 0 && tubes->scales[0] <= tubes->scales[1]))
    return vlm_json_fail(&scales, "runs from %g to %g; it must ascend from above 0",
                         tubes->scales[0], tubes->scales[1]);
  return VLM_OK;
}

static vlm_status read_axis(const vlm_json *node, vlm_axis *axis) {
  VLM_TRY(vlm_json_object(
      node, "quantity array component range scale arrays space primaries weights scales tubes "
            "contrast sigma"));
  VLM_TRY(vlm_json_number(node, "sigma", 0, 1e300, &axis->sigma));
  VLM_TRY(read_tubes(node, &axis->tubes));
  VLM_TRY(read_measure(node, axis));
  VLM_TRY(vlm_json_string(node, "array", axis->array, sizeof axis->array));
  VLM_TRY(vlm_json_integer(node, "component", VLM_MAGNITUDE, SHRT_MAX, &axis->component));
  const bool names_data = axis->array[0] || axis->component != VLM_DEFAULT_COMPONENT;
  if (names_data)
    axis->quantity = VLM_VALUE;
  char quantities[VLM_MAX_WORDS_BYTES];
  vlm_quantity_words(quantities);
  int scale = 0;
  VLM_TRY(vlm_json_choice(node, "quantity", quantities, &axis->quantity));
  VLM_TRY(vlm_json_choice(node, "scale", VLM_SCALE_WORDS, &scale));
  axis->color.measure = vlm_quantities[axis->quantity].color_measure;
  axis->logarithmic = scale == 1;

  const vlm_json range = vlm_json_member(node, "range");
  if (!vlm_json_present(&range))
    return VLM_OK;
  VLM_TRY(vlm_json_numbers(&range, NULL, 2, -INFINITY, INFINITY, axis->range));
  if (axis->range[0] >= axis->range[1])
    return vlm_json_fail(&range, "runs from %g to %g; it must ascend", axis->range[0],
                         axis->range[1]);
  if (axis->logarithmic && axis->range[0] <= 0)
    return vlm_json_fail(&range, "starts at %g; a log scale must start above 0", axis->range[0]);
  return VLM_OK;
}

static vlm_status read_axes(const vlm_json *root, vlm_axis axes[VLM_AXES]) {
  const vlm_json list = vlm_json_member(root, "axes");
  if (vlm_json_present(&list))
    VLM_TRY(vlm_json_array(&list, 0, VLM_AXES));
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_json node = vlm_json_element(&list, axis);
    if (vlm_json_present(&node))
      VLM_TRY(read_axis(&node, &axes[axis]));
  }
  return VLM_OK;
}

static vlm_status read_coloring(const vlm_json *root, vlm_document *document) {
  const vlm_json background = vlm_json_member(root, "background"),
                 wanted = vlm_json_member(root, "data_color");
  int found = document->automatic;
  if (json_is_string(background.value))
    VLM_TRY(vlm_json_choice(&background, NULL, VLM_BACKGROUND_WORDS, &found));
  else
    VLM_TRY(vlm_json_numbers(root, "background", 3, 0, 1, document->background.color));
  if (json_is_array(background.value))
    document->background.kind = VLM_GIVEN_BACKGROUND;
  else if (found)
    document->background.kind = VLM_FOUND_BACKGROUND;
  else
    document->background.kind = VLM_NO_BACKGROUND;
  VLM_TRY(
      vlm_json_number(root, "background_tolerance", 0.01, 1000, &document->background.tolerance));
  if (document->look.colored || document->component >= 0)
    document->data_color = VLM_NEVER;
  for (int i = 0; i < document->function.count; ++i)
    if (document->function.features[i].colored)
      document->data_color = VLM_NEVER;
  bool on = vlm_json_present(&background) && document->background.kind != VLM_NO_BACKGROUND;
  VLM_TRY(vlm_json_boolean(root, "data_color", &on));
  if (on || vlm_json_present(&wanted))
    document->data_color = on ? VLM_ALWAYS : VLM_NEVER;
  return VLM_OK;
}

static vlm_status read_look(const vlm_json *root, vlm_look *look) {
  const vlm_json color = vlm_json_member(root, "color"), window = vlm_json_member(root, "window");
  look->colored = vlm_json_present(&color);
  VLM_TRY(vlm_json_numbers(root, "color", 3, 0, 1, look->color));
  VLM_TRY(vlm_json_number(root, "opacity", 0, 1, &look->opacity));
  VLM_TRY(vlm_json_numbers(root, "window", 2, -1e300, 1e300, look->window));
  if (vlm_json_present(&window) && look->window[0] >= look->window[1])
    return vlm_json_fail(&window, "runs from %g to %g; it must ascend", look->window[0],
                         look->window[1]);
  return VLM_OK;
}

static vlm_status place_parts_array(const vlm_json *root, vlm_document *document) {
  int count = 0;
  for (int index = 0; index <= document->traversal_count; ++index)
    for (int i = 0; i < vlm_function_at(document, index)->count; ++i)
      count += vlm_feature_picks_parts(&vlm_function_at(document, index)->features[i]);
  if (count > VLM_MAX_CONNECTED_FEATURES)
    return vlm_json_fail(
        root, "shows %d features with connected_to or apart_from; at most %d may have them", count,
        VLM_MAX_CONNECTED_FEATURES);
  if (count > 0 && document->aux_array_count == VLM_MAX_AUX_ARRAYS)
    return vlm_json_fail(root, "names %d arrays, which leaves no room for connected parts",
                         VLM_MAX_AUX_ARRAYS);
  document->parts_array = count > 0 ? document->aux_array_count : -1;
  return VLM_OK;
}

/* `more_keys` are allowed too, and left to the caller. */
static vlm_status read_layer(const vlm_json *root, const char *more_keys, vlm_document *document) {
  char allowed[VLM_MAX_WORDS_BYTES] = "", name[VLM_MAX_NAME];
  vlm_append_word(allowed, more_keys);
  vlm_append_word(allowed, "axes combine ramp features data_color background background_tolerance "
                           "name visible solo array component color window opacity blend_mode "
                           "padding shading");
  for (const vlm_effect_key *effect = vlm_effect_keys; effect->key; ++effect)
    vlm_append_word(allowed, effect->key);
  VLM_TRY(vlm_json_object(root, allowed));
  VLM_TRY(vlm_json_string(root, "name", name, sizeof name));
  VLM_TRY(vlm_json_boolean(root, "visible", &document->visible));
  VLM_TRY(vlm_json_boolean(root, "solo", &document->solo));
  VLM_TRY(vlm_json_string(root, "array", document->array, sizeof document->array));
  VLM_TRY(vlm_json_integer(root, "component", VLM_MAGNITUDE, SHRT_MAX, &document->component));
  VLM_TRY(vlm_json_choice(root, "blend_mode", VLM_BLEND_MODE_WORDS, &document->blend_mode));
  int padding = 0;
  VLM_TRY(vlm_json_choice(root, "padding", VLM_PADDING_WORDS, &padding));
  document->keeps_padding = padding == 1;
  int shading = 0;
  VLM_TRY(vlm_json_choice(root, "shading", VLM_SHADING_WORDS, &shading));
  document->joint_shading = shading == 1;
  VLM_TRY(read_look(root, &document->look));
  VLM_TRY(read_axes(root, document->axes));
  const vlm_json features = vlm_json_member(root, "features");
  document->automatic = !vlm_json_present(&features);
  for (const vlm_effect_key *effect = vlm_effect_keys; effect->key; ++effect) {
    const vlm_json node = vlm_json_member(root, effect->key);
    if (vlm_json_present(&node))
      VLM_TRY(effect->read(&node, document));
  }
  VLM_TRY(vlm_function_read(root, document, &document->function));
  VLM_TRY(place_parts_array(root, document));
  return read_coloring(root, document);
}

static vlm_status check_version(const vlm_json *root) {
  int version = 0;
  VLM_TRY(vlm_json_object(root, NULL));
  const vlm_json stamp = vlm_json_member(root, "voxlume");
  if (!vlm_json_present(&stamp))
    return vlm_json_fail(root, "lacks \"voxlume\": %d, so it is not a Voxlume transfer function",
                         VLM_FORMAT_VERSION);
  VLM_TRY(vlm_json_integer(&stamp, NULL, 1, INT_MAX, &version));
  if (version > VLM_FORMAT_VERSION)
    return vlm_json_fail(&stamp,
                         "is format version %d, newer than the %d that this Voxlume reads; "
                         "update Voxlume",
                         version, VLM_FORMAT_VERSION);
  return VLM_OK;
}

/* A listed layer may carry the version, so that a whole document can be pasted in as one. */
static vlm_status check_layers(const vlm_json *root, int *count) {
  const vlm_json list = vlm_json_member(root, "layers");
  if (!vlm_json_present(&list))
    return VLM_OK;
  VLM_TRY(vlm_json_array(&list, 0, VLM_MAX_LAYERS - vlm_has_own_layer(root->value)));
  for (; *count < (int)json_array_size(list.value); ++*count) {
    const vlm_json node = vlm_json_element(&list, *count);
    if (json_object_get(node.value, "voxlume"))
      VLM_TRY(check_version(&node));
    vlm_document layer = vlm_document_default();
    const vlm_status status = read_layer(&node, "voxlume", &layer);
    vlm_document_release(&layer);
    VLM_TRY(status);
  }
  return VLM_OK;
}

static vlm_status read_document(const vlm_json *root, vlm_document *document) {
  VLM_TRY(check_version(root));
  VLM_TRY(read_layer(root, "voxlume layers", document));
  return check_layers(root, &document->listed_layers);
}

vlm_status vlm_document_parse(const char *text, vlm_document *document, vlm_job *job) {
  vlm_document parsed = vlm_document_default();
  if (text[strspn(text, " \t\r\n")] != 0) {
    vlm_json root;
    VLM_TRY(vlm_json_parse(text, &root, job));
    const vlm_status status = read_document(&root, &parsed);
    json_decref(root.value);
    if (status != VLM_OK) {
      vlm_document_release(&parsed);
      return status;
    }
  }
  vlm_document_release(document);
  *document = parsed;
  return VLM_OK;
}
