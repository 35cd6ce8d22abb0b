#include "vlm_questions.h"

#include "vlm_default_function.h"
#include "vlm_document_json.h"
#include "vlm_interpolate.h"
#include "vlm_json.h"
#include "vlm_level_histogram.h"
#include "vlm_pen_feature.h"
#include "vlm_render.h"
#include "vlm_suggest.h"

#include <stdlib.h>
#include <string.h>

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

/* Reads a position in world coordinates, and converts it to voxel coordinates. */
static vlm_status read_position(const vlm_subject *subject, const vlm_json *question,
                                const char *key, vlm_vec3 *position) {
  double world[3];
  VLM_TRY(vlm_json_require(question, key));
  VLM_TRY(vlm_json_numbers(question, key, 3, -1e100, 1e100, world));
  const vlm_matrix forwards = world_from_index(subject);
  vlm_matrix backwards = vlm_matrix_identity();
  vlm_matrix_invert(&forwards, &backwards);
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
  return VLM_OK;
}

static vlm_status tell_line(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  const vlm_packed *packed = &subject->scene->packed;
  vlm_vec3 from, to;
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

static vlm_status tell_pick(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  vlm_vec3 from, to;
  bool on_plane = false;
  VLM_TRY(read_position(subject, question, "from", &from));
  VLM_TRY(read_position(subject, question, "to", &to));
  VLM_TRY(vlm_json_boolean(question, "plane", &on_plane));
  vlm_frame frame = {0};
  double fraction = NAN;
  vlm_status status = vlm_frame_prepare(subject->scene, &subject->view, &frame, question->job);
  if (status == VLM_OK)
    status = vlm_pick(subject->scene, &frame, from, to, on_plane, &fraction, question->job);
  const vlm_matrix to_world = world_from_index(subject);
  if (status == VLM_OK && !isnan(fraction))
    json_object_set_new(answer, "position",
                        point_of(vlm_transform_point(&to_world, vlm_lerp(from, to, fraction))));
  vlm_frame_release(&frame);
  return status;
}

static vlm_status tell_shown(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  (void)question;
  json_object_set_new(answer, "function", json_loads(subject->shown, 0, NULL));
  return VLM_OK;
}

static vlm_status tell_suggestion(const vlm_subject *subject, const vlm_json *question,
                                  json_t *answer) {
  vlm_statistics statistics = subject->scene->packed.main;
  /* A photograph's stored statistics describe its relief and not its values, so measure those
   * now. */
  if (subject->fields->data_color)
    VLM_TRY(vlm_measure_statistics(&subject->fields->main, true, &statistics, question->job));
  return vlm_suggest(&subject->fields->main, &statistics, answer, question->job);
}

static bool uses_same_arrays(const vlm_document *a, const vlm_document *b) {
  for (int i = 0; i < a->aux_array_count; ++i)
    if (strcmp(a->aux_arrays[i], b->aux_arrays[i]) != 0)
      return false;
  return a->aux_array_count <= b->aux_array_count && vlm_axes_equal(a->axes, b->axes);
}

/* The thumbnail's scene borrows the volume and the auxiliary arrays, and bakes its own function. */
static vlm_status draw_thumbnail(const vlm_subject *subject, const vlm_document *document,
                                 const vlm_view *view, json_t *answer, vlm_job *job) {
  if (!uses_same_arrays(document, subject->document))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "a thumbnail's function must use the axes and arrays of the display's");
  vlm_scene scene = vlm_scene_beside(subject->scene);
  const int64_t pixels = (int64_t)view->width * view->height;
  uint8_t *rgba = vlm_allocate(pixels, 4, "the thumbnail", job);
  vlm_status status = rgba ? vlm_scene_set_function(&scene, document, job) : VLM_NO_MEMORY;
  if (status == VLM_OK)
    status = vlm_scene_set_animation(&scene, document, &subject->animation, true, job);
  if (status == VLM_OK)
    status = vlm_render(&scene, view, &(vlm_raycast_options){0}, rgba, job);
  if (status == VLM_OK)
    status = set_bytes(answer, "picture", rgba, 4 * pixels, job);
  vlm_scene_release_function(&scene);
  free(rgba);
  return status;
}

static vlm_status tell_thumbnail(const vlm_subject *subject, const vlm_json *question,
                                 json_t *answer) {
  vlm_view view = subject->view;
  view.width = 128;
  VLM_TRY(vlm_json_integer(question, "side", 8, VLM_MAX_THUMBNAIL_SIDE, &view.width));
  VLM_TRY(vlm_json_boolean(question, "shade", &view.settings.shade));
  view.height = view.width;
  if (view.width <= 256)
    view.settings.samples_per_voxel = 1;
  const char *text = json_string_value(json_object_get(question->value, "function"));
  if (!text)
    text = subject->shown;
  vlm_document document = vlm_document_default();
  VLM_TRY(vlm_document_parse(text, &document, question->job));
  vlm_status status = VLM_OK;
  if (document.automatic) {
    char *completed = vlm_with_default_features(text, document.axes, subject->scene);
    status = completed ? vlm_document_parse(completed, &document, question->job)
                       : vlm_fail(question->job, VLM_NO_MEMORY,
                                  "not enough memory for the default function");
    free(completed);
  }
  if (status == VLM_OK)
    status = draw_thumbnail(subject, &document, &view, answer, question->job);
  vlm_document_release(&document);
  return status;
}

static vlm_status tell(const vlm_subject *subject, const char *question, vlm_json *root,
                       json_t *answer, vlm_job *job) {
  vlm_status (*const tellers[])(const vlm_subject *, const vlm_json *, json_t *) = {
      tell_axes, tell_histogram, tell_probe,      tell_line,
      tell_pick, tell_shown,     tell_suggestion, tell_thumbnail};
  int kind = 0;
  VLM_TRY(vlm_json_parse(question, root, job));
  VLM_TRY(vlm_json_object(root, NULL));
  VLM_TRY(vlm_json_choice(root, "ask", "axes histogram probe line pick shown suggest thumbnail",
                          &kind));
  return tellers[kind](subject, root, answer);
}

char *vlm_answer(const vlm_subject *subject, const char *question, vlm_job *job) {
  vlm_json root = {0};
  json_t *answer = json_object();
  if (vlm_agree(subject->scene->packed.part.team, tell(subject, question, &root, answer, job),
                job) != VLM_OK)
    json_object_set_new(answer, "error", vlm_json_any_string(job->message));
  char *text = json_dumps(answer, JSON_COMPACT);
  json_decref(answer);
  json_decref(root.value);
  return text;
}
