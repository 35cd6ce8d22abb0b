#include "vlm_effects_json.h"

#include "vlm_function_json.h"
#include "vlm_labels_json.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static vlm_status use_array(const vlm_json *node, const char *name, vlm_document *document,
                            int *aux_array) {
  *aux_array = 0;
  while (*aux_array < document->aux_array_count &&
         strcmp(document->aux_arrays[*aux_array], name) != 0)
    ++*aux_array;
  if (*aux_array == VLM_MAX_AUX_ARRAYS)
    return vlm_json_fail(node, "brings the arrays beside the axes past the limit of %d",
                         VLM_MAX_AUX_ARRAYS);
  (void)snprintf(document->aux_arrays[*aux_array], VLM_MAX_NAME, "%s", name);
  document->aux_array_count = VLM_MAX(document->aux_array_count, *aux_array + 1);
  return VLM_OK;
}

static vlm_status read_array(const vlm_json *node, const char *key, const char *fallback,
                             vlm_document *document, int *aux_array) {
  char name[VLM_MAX_NAME];
  (void)snprintf(name, sizeof name, "%s", fallback);
  VLM_TRY(vlm_json_string(node, key, name, sizeof name));
  return *name ? use_array(node, name, document, aux_array) : vlm_json_fail(node, "names no array");
}

static vlm_status read_radial_falloff(const vlm_json *node, vlm_document *document,
                                      vlm_traversal *traversal) {
  const vlm_json radial = vlm_json_member(node, "radial_falloff");
  if (!vlm_json_present(&radial))
    return VLM_OK;
  VLM_TRY(json_is_number(radial.value)
              ? vlm_json_positive(&radial, NULL, &traversal->radial[1])
              : vlm_json_numbers(&radial, NULL, 2, 0, INFINITY, traversal->radial));
  if (traversal->radial[0] > traversal->radial[1])
    return vlm_json_fail(&radial, "must have the inner radius first");
  /* The default offset array is named after the distance array: PathDistance gives PathOffset. */
  const char *array = document->aux_arrays[traversal->aux_array],
             *suffix = strstr(array, "Distance");
  char fallback[VLM_MAX_NAME + 8];
  (void)snprintf(fallback, sizeof fallback, "%.*sOffset", suffix ? (int)(suffix - array) : 4,
                 suffix ? array : "Path");
  return read_array(node, "offset_array", fallback, document, &traversal->offset_array);
}

static vlm_status read_motion(const vlm_json *node, vlm_traversal *traversal) {
  int overlap = 0;
  VLM_TRY(vlm_json_number(node, "length", 0, INFINITY, &traversal->length));
  VLM_TRY(vlm_json_number(node, "falloff", 0, INFINITY, &traversal->falloff));
  VLM_TRY(vlm_json_number(node, "speed", -1e6, 1e6, &traversal->speed));
  traversal->start = traversal->speed < 0 ? 1 : 0;
  VLM_TRY(vlm_json_number(node, "start", -1e6, 1e6, &traversal->start));
  VLM_TRY(vlm_json_boolean(node, "loop", &traversal->loop));
  VLM_TRY(vlm_json_positive(node, "period", &traversal->period));
  VLM_TRY(vlm_json_choice(node, "overlap", VLM_OVERLAP_WORDS, &overlap));
  traversal->overrides = overlap == 1 || traversal->whole;
  return VLM_OK;
}

#define STRUCTURE_KEYS                                                                             \
  "name visible array features combine ramp style isovalue radial_falloff offset_array "           \
  "falloff_kind"

static vlm_status read_traversal(const vlm_json *node, bool whole, vlm_document *document) {
  vlm_traversal *traversal = &document->traversals[document->traversal_count];
  ++document->traversal_count;
  *traversal = (vlm_traversal){
      .visible = true, .whole = whole, .offset_array = -1, .length = INFINITY, .speed = 1};
  VLM_TRY(vlm_json_object(node, whole ? STRUCTURE_KEYS
                                      : STRUCTURE_KEYS
                                    " length falloff speed start loop period overlap"));
  char name[VLM_MAX_NAME];
  int fade = VLM_FADE_LINEAR, style = VLM_STYLE_SHADED;
  VLM_TRY(vlm_json_string(node, "name", name, sizeof name));
  VLM_TRY(vlm_json_boolean(node, "visible", &traversal->visible));
  VLM_TRY(vlm_json_choice(node, "falloff_kind", VLM_FADE_WORDS, &fade));
  VLM_TRY(vlm_json_choice(node, "style", VLM_STYLE_WORDS, &style));
  traversal->fade = (vlm_fade)fade;
  traversal->style = (vlm_style)style;
  if (style == VLM_STYLE_ISOSURFACE)
    VLM_TRY(vlm_json_require(node, "isovalue"));
  VLM_TRY(vlm_json_number(node, "isovalue", -INFINITY, INFINITY, &traversal->isovalue));
  VLM_TRY(read_array(node, "array", "PathDistance", document, &traversal->aux_array));
  VLM_TRY(read_radial_falloff(node, document, traversal));
  VLM_TRY(read_motion(node, traversal));
  return vlm_function_read(node, document, &traversal->function);
}

static vlm_status read_focus(const vlm_json *node, vlm_document *document) {
  vlm_focus *focus = &document->focus;
  int shape = VLM_FOCUS_LINEAR;
  VLM_TRY(vlm_json_object(node, "points array radius shape outside"));
  VLM_TRY(vlm_json_require(node, "radius"));
  VLM_TRY(vlm_json_positive(node, "radius", &focus->radius));
  VLM_TRY(vlm_json_choice(node, "shape", VLM_FOCUS_SHAPE_WORDS, &shape));
  VLM_TRY(vlm_json_number(node, "outside", 0, 1, &focus->outside));
  focus->shape = (vlm_focus_shape)shape;
  const vlm_json points = vlm_json_member(node, "points"), array = vlm_json_member(node, "array");
  if (vlm_json_present(&points))
    VLM_TRY(vlm_json_array(&points, 0, VLM_MAX_FOCUS_POINTS));
  for (; focus->count < (int)json_array_size(points.value); ++focus->count) {
    const vlm_json point = vlm_json_element(&points, focus->count);
    VLM_TRY(vlm_json_numbers(&point, NULL, 3, -1e100, 1e100, focus->points[focus->count]));
  }
  return vlm_json_present(&array) ? read_array(node, "array", "", document, &focus->aux_array)
                                  : VLM_OK;
}

static vlm_status read_label_array(const vlm_json *node, vlm_document *document) {
  return read_array(node->parent, node->key, "", document, &document->label_array);
}

static vlm_status read_labels(const vlm_json *node, vlm_document *document) {
  VLM_TRY(vlm_label_table_read(node, &document->labels));
  char name[VLM_MAX_NAME] = "";
  if (document->label_array >= 0)
    memcpy(name, document->aux_arrays[document->label_array], sizeof name);
  VLM_TRY(vlm_json_string(node, "array", name, sizeof name));
  /* A skeleton numbers its bones from 0. */
  if (strcmp(name, "PathBone") == 0 && isnan(document->labels.background))
    document->labels.background = -1;
  return use_array(node, name, document, &document->labels.aux_array);
}

static vlm_status read_structure(const vlm_json *node, vlm_document *document) {
  return read_traversal(node, true, document);
}

static vlm_status read_traversals(const vlm_json *node, vlm_document *document) {
  VLM_TRY(vlm_json_array(node, 0, VLM_MAX_TRAVERSALS - document->traversal_count));
  for (size_t i = 0; i < json_array_size(node->value); ++i) {
    const vlm_json traversal = vlm_json_element(node, i);
    VLM_TRY(read_traversal(&traversal, false, document));
  }
  return VLM_OK;
}

static vlm_status read_cut_away(const vlm_json *node, vlm_document *document) {
  return vlm_json_boolean(node, NULL, &document->cut_away);
}

static vlm_status read_clip(const vlm_json *node, vlm_document *document) {
  VLM_TRY(vlm_json_object(node, "bones array"));
  VLM_TRY(vlm_json_require(node, "bones"));
  VLM_TRY(vlm_json_whole_numbers(node, "bones", VLM_MAX_POINTS, &document->clip_bones,
                                 &document->clip_bone_count));
  return read_array(node, "array", "PathBone", document, &document->clip_array);
}

static bool has_label_array(const vlm_document *document) {
  return document->label_array >= 0;
}

static bool has_labels(const vlm_document *document) {
  return document->labels.aux_array >= 0;
}

static bool has_traversals(const vlm_document *document) {
  return document->traversal_count > 0;
}

static bool has_focus(const vlm_document *document) {
  return document->focus.count > 0 || document->focus.aux_array >= 0;
}

/* The keys are read in this order, so the labels are known before the features that name them. */
const vlm_effect_key vlm_effect_keys[] = {
    {"label_array", read_label_array, has_label_array, "the labels"},
    {"labels", read_labels, has_labels, "the table of labels"},
    {"structure", read_structure, NULL, NULL},
    {"traversals", read_traversals, has_traversals, "the traversals"},
    {"cut_away", read_cut_away, NULL, NULL},
    {"clip", read_clip, NULL, NULL},
    {"focus", read_focus, has_focus, "the spatial focus"},
    {0}};
