#include "vlm_questions.h"

#include "vlm_interpolate.h"
#include "vlm_isolate.h"
#include "vlm_json.h"
#include "vlm_label_list.h"
#include "vlm_level_histogram.h"
#include "vlm_material_boundaries.h"
#include "vlm_pen_feature.h"

#include <stdlib.h>

enum { LINE_SAMPLES = 512 };

static json_t *triple(const double *values) {
  return json_pack("[fff]", values[0], values[1], values[2]);
}

static json_t *point_of(vlm_vec3 point) {
  return json_pack("[fff]", point.x, point.y, point.z);
}

static vlm_status set_bytes(json_t *answer, const char *key, const uint8_t *bytes, int64_t count,
                            vlm_job *job) {
  char *text = vlm_allocate(count, 2, "the answer", job);
  if (!text)
    return VLM_NO_MEMORY;
  static const char digits[] = "0123456789abcdef";
  for (int64_t i = 0; i < count; ++i) {
    text[2 * i] = digits[bytes[i] >> 4];
    text[2 * i + 1] = digits[bytes[i] & 15];
  }
  json_object_set_new(answer, key, json_stringn_nocheck(text, 2 * count));
  free(text);
  return VLM_OK;
}

static vlm_matrix world_from_index(const vlm_subject *subject) {
  return vlm_matrix_product(&subject->view.world_from_data, &subject->view.data_from_index);
}

static vlm_matrix index_from_world(const vlm_subject *subject) {
  const vlm_matrix forwards = world_from_index(subject);
  vlm_matrix backwards = vlm_matrix_identity();
  vlm_matrix_invert(&forwards, &backwards);
  return backwards;
}

/* Reads a position in world coordinates, and converts it to voxel coordinates. */
static vlm_status read_position(const vlm_subject *subject, const vlm_json *question,
                                const char *key, vlm_vec3 *position) {
  double world[3];
  VLM_TRY(vlm_json_require(question, key));
  VLM_TRY(vlm_json_numbers(question, key, 3, -1e100, 1e100, world));
  const vlm_matrix backwards = index_from_world(subject);
  *position = vlm_transform_point(&backwards, vlm_vec_from(world));
  return VLM_OK;
}

static vlm_status tell_axes(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  (void)question;
  json_t *axes = json_array();
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_axis_scale *scale = &subject->scene->packed.scales[axis];
    json_array_append_new(
        axes, json_pack("{sf sf sf sb}", "usual", vlm_usual_fraction(&subject->scene->packed, axis),
                        "low", scale->low, "high", scale->high, "log", scale->logarithmic));
  }
  json_object_set_new(answer, "axes", axes);
  return VLM_OK;
}

static vlm_status tell_histogram(const vlm_subject *subject, const vlm_json *question,
                                 json_t *answer) {
  vlm_histogram_side sides[2] = {{0, {NAN, NAN}}, {1, {NAN, NAN}}};
  for (int side = 0; side < 2; ++side) {
    const vlm_json node = vlm_json_member(question, side ? "y" : "x");
    if (!vlm_json_present(&node))
      continue;
    VLM_TRY(vlm_json_integer(&node, "axis", 0, VLM_AXES - 1, &sides[side].axis));
    VLM_TRY(vlm_json_numbers(&node, "range", 2, -INFINITY, INFINITY, sides[side].range));
  }
  vlm_level_histogram found;
  VLM_TRY(vlm_count_levels(&subject->scene->packed, sides, &found, question->job));
  json_object_set_new(answer, "filled",
                      json_pack("[[ii][ii]]", found.filled[0][0], found.filled[0][1],
                                found.filled[1][0], found.filled[1][1]));
  VLM_TRY(set_bytes(answer, "bar", found.bar, sizeof found.bar, question->job));
  return set_bytes(answer, "picture", found.picture, sizeof found.picture, question->job);
}

static vlm_status tell_label(const vlm_scene *scene, vlm_vec3 position, vlm_vec3 reach,
                             json_t *answer, vlm_job *job) {
  double id = NAN;
  VLM_TRY(vlm_probe_label(scene, position, reach, &id, job));
  if (!isnan(id))
    json_object_set_new(answer, "label", json_integer((json_int_t)id));
  return VLM_OK;
}

static vlm_status tell_probe(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  vlm_vec3 position;
  vlm_probe probe;
  VLM_TRY(read_position(subject, question, "position", &position));
  bool found = false;
  VLM_TRY(vlm_probe_at(&subject->scene->packed,
                       vlm_sampled_position(subject->view.settings.interpolation, position), &probe,
                       &found, question->job));
  if (!found)
    return vlm_fail(question->job, VLM_BAD_INPUT, "the volume has no value at that position");
  json_t *corners = json_array();
  for (int corner = 0; corner < 8; ++corner)
    json_array_append_new(corners, triple(probe.corners[corner]));
  json_object_update_new(
      answer, json_pack("{so so so so}", "values", triple(probe.values), "medians",
                        triple(probe.medians), "corners", corners, "data_position",
                        point_of(vlm_transform_point(&subject->view.data_from_index, position))));
  return tell_label(subject->scene, position, vlm_vec(0, 0, 0), answer, question->job);
}

static vlm_status tell_line(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  const vlm_packed *packed = &subject->scene->packed;
  vlm_vec3 from = {0, 0, 0}, to = {0, 0, 0};
  VLM_TRY(read_position(subject, question, "from", &from));
  VLM_TRY(read_position(subject, question, "to", &to));
  double values[LINE_SAMPLES][VLM_AXES];
  VLM_TRY(vlm_probe_line(packed, from, to, LINE_SAMPLES, values, question->job));
  json_t *samples = json_array();
  for (int i = 0; i < LINE_SAMPLES; ++i)
    json_array_append_new(samples, isfinite(values[i][0]) ? triple(values[i]) : json_null());
  json_object_set_new(answer, "values", samples);
  return VLM_OK;
}

static vlm_status pick_among(const vlm_subject *subjects, const vlm_layer *layers, int count,
                             const vlm_json *question, json_t *answer) {
  vlm_vec3 from = {0, 0, 0}, to = {0, 0, 0};
  bool on_plane = false;
  VLM_TRY(read_position(subjects, question, "from", &from));
  VLM_TRY(read_position(subjects, question, "to", &to));
  VLM_TRY(vlm_json_boolean(question, "plane", &on_plane));
  double fraction = NAN;
  if (count == 0)
    return VLM_OK;
  VLM_TRY(vlm_pick(layers, count, from, to, on_plane, &fraction, question->job));
  if (isnan(fraction))
    return VLM_OK;
  const vlm_matrix to_world = world_from_index(subjects);
  const vlm_vec3 position = vlm_lerp(from, to, fraction);
  json_object_set_new(answer, "position", point_of(vlm_transform_point(&to_world, position)));
  if (!on_plane || fraction != vlm_fraction_to_plane(layers->frame, from, to))
    json_object_set_new(answer, "inwards",
                        point_of(vlm_transform_vector(&to_world, vlm_sub(to, from))));
  const vlm_vec3 reach = vlm_scale(vlm_unit(vlm_sub(to, from)), on_plane ? 0 : 0.5);
  for (int i = 0; i < count && !json_object_get(answer, "label"); ++i)
    VLM_TRY(tell_label(layers[i].scene, position, reach, answer, question->job));
  return VLM_OK;
}

static vlm_status tell_pick(const vlm_subject *subjects, int count, const vlm_json *question,
                            json_t *answer) {
  vlm_frame *frames = vlm_allocate(count, sizeof *frames, "the layers' frames", question->job);
  if (!frames)
    return VLM_NO_MEMORY;
  vlm_layer layers[VLM_MAX_LAYERS];
  int drawn = 0;
  vlm_status status = VLM_OK;
  for (int i = 0; i < count && status == VLM_OK; ++i)
    if (subjects[i].drawn) {
      status = vlm_frame_prepare(subjects[i].scene, &subjects[i].view, &frames[i], question->job);
      layers[drawn++] = (vlm_layer){subjects[i].scene, &frames[i], NULL, 0, NULL};
    }
  if (status == VLM_OK)
    status = pick_among(subjects, layers, drawn, question, answer);
  for (int i = 0; i < count; ++i)
    vlm_frame_release(&frames[i]);
  free(frames);
  return status;
}

static vlm_status tell_labels(const vlm_subject *subject, const vlm_json *question,
                              json_t *answer) {
  json_t *labels = json_array();
  json_object_set_new(answer, "labels", labels);
  return vlm_list_labels(subject->scene, &subject->document->labels, labels, question->job);
}

static vlm_status tell_shown(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  (void)question;
  json_object_set_new(answer, "function", json_loads(subject->shown, 0, NULL));
  /* The first feature that the user keeps replaces the default function. */
  json_t *kept = json_loads(subject->shown, 0, NULL), *features = json_object_get(kept, "features");
  while (subject->document->automatic && json_array_size(features) > 1)
    json_array_remove(features, 0);
  json_object_set_new(answer, "kept", kept);
  return VLM_OK;
}

/* A photograph's stored field is its relief, and not its values. */
static const vlm_volume *values_of(const vlm_subject *subject) {
  return subject->fields->data_color ? &subject->fields->main
                                     : &subject->scene->packed.fields[0].volume;
}

static vlm_status tell_boundaries(const vlm_subject *subject, const vlm_json *question,
                                  json_t *answer) {
  vlm_statistics statistics = subject->scene->packed.main;
  if (subject->fields->data_color)
    VLM_TRY(vlm_measure_statistics(values_of(subject), true, &statistics, question->job));
  vlm_material_boundary found[VLM_MAX_BOUNDARIES];
  int count = 0;
  VLM_TRY(vlm_find_boundaries(values_of(subject), &statistics, found, &count, question->job));
  json_t *list = json_array();
  for (int i = 0; i < count; ++i)
    json_array_append_new(list, json_pack("{s[ff] sf sf}", "materials", found[i].materials[0],
                                          found[i].materials[1], "sigma", found[i].sigma, "share",
                                          found[i].area_fraction));
  json_object_set_new(answer, "boundaries", list);
  return VLM_OK;
}

static json_t *describe_scale(const vlm_ct_scale *scale) {
  if (!scale->found)
    return json_string("The data is not in Hounsfield units, and its air and water were not found, "
                       "so CT presets may not fit.");
  if (!scale->hounsfield)
    return json_sprintf(
        "The data is not in Hounsfield units. CT presets take %.3g for air and %.3g for water.",
        scale->air, scale->water);
  return scale->water == 0
             ? json_string("The data is in Hounsfield units.")
             : json_sprintf("The data is in Hounsfield units plus %.0f.", scale->water);
}

static vlm_status tell_water(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  vlm_findings findings;
  const vlm_status status = vlm_examine(values_of(subject), 0, &findings, question->job);
  if (status == VLM_OK) {
    const vlm_ct_scale scale = vlm_find_air_and_water(&findings.materials);
    json_object_update_new(answer, json_pack("{sb sb sf sf so}", "found", scale.found, "hounsfield",
                                             scale.hounsfield, "air", scale.air, "water",
                                             scale.water, "note", describe_scale(&scale)));
  }
  vlm_findings_release(&findings);
  return status;
}

static vlm_status tell_suggestion(const vlm_display_data *data, const vlm_json *question,
                                  json_t *answer) {
  int kind = VLM_UNKNOWN_KIND;
  VLM_TRY(vlm_json_choice(question, "kind", VLM_DATA_KIND_WORDS, &kind));
  return vlm_suggest(data, (vlm_data_kind)kind, answer, question->job);
}

static vlm_status tell_isolation(const vlm_subject *subject, const vlm_display_data *data,
                                 const vlm_json *question, json_t *answer) {
  vlm_click click = {.width = 1, .data = data};
  int action = VLM_SHOW_ONLY;
  double inwards[3] = {0, 0, 0};
  VLM_TRY(read_position(subject, question, "position", &click.position));
  VLM_TRY(vlm_json_numbers(question, "inwards", 3, -1e100, 1e100, inwards));
  VLM_TRY(vlm_json_choice(question, "action", VLM_CLICK_ACTION_WORDS, &action));
  VLM_TRY(vlm_json_number(question, "width", 0.01, 100, &click.width));
  click.action = (vlm_click_action)action;
  const vlm_matrix backwards = index_from_world(subject);
  click.inwards = vlm_transform_vector(&backwards, vlm_vec_from(inwards));
  return vlm_isolate(subject, &click, answer, question->job);
}

static vlm_status tell_size(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  int feature = 0;
  int64_t count = 0;
  VLM_TRY(vlm_json_integer(question, "feature", 0, INT32_MAX, &feature));
  VLM_TRY(vlm_count_members(subject, feature, &count, question->job));
  const vlm_basis *basis = &subject->scene->packed.basis;
  json_object_update_new(
      answer, json_pack("{sI sf}", "voxels", (json_int_t)count, "volume",
                        (double)count * basis->m[0][0] * basis->m[1][1] * basis->m[2][2]));
  return VLM_OK;
}

static vlm_status tell_thumbnail(const vlm_subject *subjects, int count, const vlm_json *question,
                                 json_t *answer) {
  vlm_view view = subjects->view;
  view.width = 128;
  VLM_TRY(vlm_json_integer(question, "side", 8, VLM_MAX_THUMBNAIL_SIDE, &view.width));
  VLM_TRY(vlm_json_boolean(question, "shade", &view.settings.shade));
  view.height = view.width;
  if (view.width <= 256)
    view.settings.samples_per_voxel = 1;
  const char *text = json_string_value(json_object_get(question->value, "function"));
  const int64_t pixels = (int64_t)view.width * view.height;
  uint8_t *rgba = vlm_allocate(pixels, 4, "the thumbnail", question->job);
  vlm_status status =
      rgba ? vlm_draw_thumbnail(subjects, count, text, &view, rgba, question->job) : VLM_NO_MEMORY;
  if (status == VLM_OK)
    status = set_bytes(answer, "picture", rgba, 4 * pixels, question->job);
  free(rgba);
  return status;
}

/* Without "layer", a pick or a thumbnail is of all layers, and any other question of the first. */
static vlm_status tell(const vlm_subject *layers, int count, const vlm_display_data *data,
                       const char *question, vlm_json *root, json_t *answer, vlm_job *job) {
  enum { PICK, THUMBNAIL, SUGGEST, ISOLATE, FIRST_OF_ONE_LAYER };
  vlm_status (*const of_one_layer[])(const vlm_subject *, const vlm_json *, json_t *) = {
      tell_axes,       tell_histogram, tell_probe,  tell_line, tell_shown,
      tell_boundaries, tell_water,     tell_labels, tell_size};
  int kind = 0, layer = -1;
  VLM_TRY(vlm_json_parse(question, root, job));
  VLM_TRY(vlm_json_object(root, NULL));
  VLM_TRY(vlm_json_choice(
      root, "ask",
      "pick thumbnail suggest isolate axes histogram probe line shown boundaries water labels size",
      &kind));
  VLM_TRY(vlm_json_integer(root, "layer", 0, count - 1, &layer));
  const vlm_subject *first = layers + VLM_MAX(layer, 0);
  if (kind >= FIRST_OF_ONE_LAYER)
    return of_one_layer[kind - FIRST_OF_ONE_LAYER](first, root, answer);
  if (kind == ISOLATE)
    return tell_isolation(first, count == 1 ? data : NULL, root, answer);
  if (kind == SUGGEST)
    return tell_suggestion(data, root, answer);
  return (kind == PICK ? tell_pick : tell_thumbnail)(first, layer < 0 ? count : 1, root, answer);
}

char *vlm_answer(const vlm_subject *layers, int count, const vlm_display_data *data,
                 const char *question, vlm_job *job) {
  vlm_json root = {0};
  json_t *answer = json_object();
  if (vlm_agree(layers->scene->packed.part.team,
                tell(layers, count, data, question, &root, answer, job), job) != VLM_OK)
    json_object_set_new(answer, "error", vlm_json_any_string(job->message));
  char *text = json_dumps(answer, JSON_COMPACT);
  json_decref(answer);
  json_decref(root.value);
  return text;
}
