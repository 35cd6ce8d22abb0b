#include "vlm_questions.h"

#include "vlm_design.h"
#include "vlm_json.h"
#include "vlm_suggest.h"

#include <stdlib.h>
#include <string.h>

enum {
  BINS = VLM_HISTOGRAM_BINS,
  VOXELS_A_TASK = 1 << 18,
  LINE_SAMPLES = 512,
  WIDEST_COMB = 16,
  SPARSE = 22
};

static json_t *triple(const double *values) {
  return json_pack("[fff]", values[0], values[1], values[2]);
}

static json_t *point_of(vlm_vec3 point) {
  return json_pack("[fff]", point.x, point.y, point.z);
}

static vlm_status set_bytes(json_t *answer, const char *key, const uint8_t *bytes, int64_t count,
                            vlm_job *job) {
  char *text = vlm_allocate(count, 2, "the answer", job);
  for (int64_t i = 0; text && i < 2 * count; ++i)
    text[i] = "0123456789abcdef"[bytes[i / 2] >> (i % 2 ? 0 : 4) & 15];
  if (text)
    json_object_set_new(answer, key, json_stringn_nocheck(text, 2 * count));
  free(text);
  return text ? VLM_OK : VLM_NO_MEMORY;
}

static vlm_matrix world_from_index(const vlm_subject *subject) {
  return vlm_matrix_product(&subject->view.world_from_data, &subject->view.data_from_index);
}

/* From the world to voxels. */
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
        axes, json_pack("{sf sf sf sb}", "usual", vlm_usual_share(&subject->scene->packed, axis),
                        "low", scale->low, "high", scale->high, "log", scale->logarithmic));
  }
  json_object_set_new(answer, "axes", axes);
  return VLM_OK;
}

typedef struct {
  const vlm_packed *packed;
  int axes[2];
  uint16_t bin_of[2][VLM_TOP_LEVEL + 1]; /* BINS for a level outside the window */
  int64_t (*counts)[BINS + 1][BINS + 1]; /* for each thread */
} counting;

static void count_voxels(const void *context, int64_t task, const vlm_worker *worker) {
  const counting *work = context;
  const vlm_packed *packed = work->packed;
  const int64_t end = VLM_MIN((task + 1) * VOXELS_A_TASK, vlm_packed_count(packed));
  for (int64_t i = task * VOXELS_A_TASK; i < end; ++i) {
    const vlm_voxel *voxel = &packed->voxels[i];
    const int levels[VLM_AXES] = {voxel->level[0], voxel->level[1], voxel->third * VLM_THIRD_STEP};
    work->counts[worker->thread][work->bin_of[1][levels[work->axes[1]]]]
                [work->bin_of[0][levels[work->axes[0]]]] += !packed->valid || packed->valid[i];
  }
}

/* Whole numbers leave empty lines between finer bins. Each takes the line before it. */
static void close_combs(uint8_t *picture, int along, int across) {
  for (int line = 0, filled = -1; line < BINS; ++line) {
    int sum = 0;
    for (int i = 0; i < BINS; ++i)
      sum += picture[line * along + i * across];
    for (int gap = filled + 1; sum > 0 && filled >= 0 && line - filled <= WIDEST_COMB && gap < line;
         ++gap)
      for (int i = 0; i < BINS; ++i)
        picture[gap * along + i * across] =
            picture[(2 * gap < filled + line ? filled : line) * along + i * across];
    filled = sum > 0 ? line : filled;
  }
}

static vlm_status shade_counts(const counting *work, int threads, json_t *answer, vlm_job *job) {
  int64_t(*counts)[BINS + 1] = work->counts[0], most = 1, columns[BINS] = {0}, fullest = 1;
  for (int y = 0; y <= BINS; ++y)
    for (int x = 0; x < BINS; ++x) {
      for (int thread = 1; thread < threads; ++thread)
        counts[y][x] += work->counts[thread][y][x];
      most = VLM_MAX(most, y < BINS ? counts[y][x] : 0);
      columns[x] += counts[y][x];
      fullest = VLM_MAX(fullest, columns[x]);
    }
  uint8_t picture[BINS * BINS], bar[BINS];
  for (int y = 0; y < BINS; ++y)
    for (int x = 0; x < BINS; ++x)
      picture[y * BINS + x] =
          (uint8_t)(UINT8_MAX * log1p((double)counts[y][x]) / log1p((double)most));
  for (int x = 0; x < BINS; ++x)
    bar[x] = (uint8_t)(UINT8_MAX * log1p((double)columns[x]) / log1p((double)fullest));
  int filled[4] = {BINS, 0, BINS, 0};
  for (int i = 0; i < 2 * BINS * BINS; ++i) {
    const int side = i % 2, bin = side ? i / 2 / BINS : i / 2 % BINS, end = 2 * side;
    if (picture[i / 2] > SPARSE) {
      filled[end] = VLM_MIN(filled[end], bin);
      filled[end + 1] = VLM_MAX(filled[end + 1], bin + 1);
    }
  }
  json_object_set_new(answer, "filled",
                      json_pack("[[ii][ii]]", filled[0], filled[1], filled[2], filled[3]));
  close_combs(picture, 1, BINS);
  close_combs(picture, BINS, 1);
  VLM_TRY(set_bytes(answer, "bar", bar, BINS, job));
  return set_bytes(answer, "picture", picture, sizeof picture, job);
}

static vlm_status place_bins(const vlm_json *question, int side, counting *work) {
  const vlm_json node = vlm_json_member(question, side ? "y" : "x");
  work->axes[side] = side;
  double range[2] = {NAN, NAN};
  if (vlm_json_present(&node)) {
    VLM_TRY(vlm_json_integer(&node, "axis", 0, VLM_AXES - 1, &work->axes[side]));
    VLM_TRY(vlm_json_numbers(&node, "range", 2, -INFINITY, INFINITY, range));
  }
  const vlm_axis_scale *scale = &work->packed->scales[work->axes[side]];
  const double low = isnan(range[0]) ? 0 : vlm_level_of(scale, range[0]),
               high = isnan(range[0]) ? VLM_TOP_LEVEL : vlm_level_of(scale, range[1]);
  for (int level = 0; level <= VLM_TOP_LEVEL; ++level) {
    const double bin = (level - low + 0.5) / (high - low + 1) * BINS;
    work->bin_of[side][level] = bin >= 0 && bin < BINS ? (uint16_t)bin : BINS;
  }
  return VLM_OK;
}

static vlm_status tell_histogram(const vlm_subject *subject, const vlm_json *question,
                                 json_t *answer) {
  vlm_job *job = question->job;
  const int threads = vlm_job_threads(job);
  counting *work = vlm_allocate(1, sizeof *work, "the histogram", job);
  if (!work)
    return VLM_NO_MEMORY;
  work->packed = &subject->scene->packed;
  work->counts = vlm_allocate(threads, sizeof *work->counts, "the histogram", job);
  vlm_status status = work->counts ? VLM_OK : VLM_NO_MEMORY;
  for (int side = 0; side < 2 && status == VLM_OK; ++side)
    status = place_bins(question, side, work);
  if (status == VLM_OK)
    status = vlm_parallel_for(vlm_packed_count(work->packed) / VOXELS_A_TASK + 1, count_voxels,
                              work, 0, job);
  if (status == VLM_OK)
    status = shade_counts(work, threads, answer, job);
  free(work->counts);
  free(work);
  return status;
}

static vlm_status tell_probe(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  vlm_vec3 position;
  vlm_probe probe;
  VLM_TRY(read_position(subject, question, "position", &position));
  if (!vlm_probe_at(&subject->scene->packed, position, &probe))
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
  json_t *samples = json_array();
  for (int i = 0; i < LINE_SAMPLES; ++i) {
    double values[VLM_AXES];
    const bool inside = vlm_levels_at(packed, vlm_lerp(from, to, i / (LINE_SAMPLES - 1.0)), values);
    for (int axis = 0; inside && axis < VLM_AXES; ++axis)
      values[axis] = vlm_value_at(&packed->scales[axis], values[axis]);
    json_array_append_new(samples, inside ? triple(values) : json_null());
  }
  json_object_set_new(answer, "values", samples);
  return VLM_OK;
}

static vlm_status tell_pick(const vlm_subject *subject, const vlm_json *question, json_t *answer) {
  vlm_vec3 from, to, found = {0, 0, 0};
  bool on_plane = false;
  VLM_TRY(read_position(subject, question, "from", &from));
  VLM_TRY(read_position(subject, question, "to", &to));
  VLM_TRY(vlm_json_boolean(question, "plane", &on_plane));
  vlm_frame frame = {0};
  const vlm_status status =
      vlm_frame_prepare(subject->scene, &subject->view, &frame, question->job);
  const vlm_matrix to_world = world_from_index(subject);
  if (status == VLM_OK && vlm_pick(subject->scene, &frame, from, to, on_plane, &found))
    json_object_set_new(answer, "position", point_of(vlm_transform_point(&to_world, found)));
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
  return vlm_suggest(&subject->fields->main, &subject->scene->packed.main, answer, question->job);
}

static bool shares_arrays(const vlm_document *a, const vlm_document *b) {
  for (int i = 0; i < a->channel_count; ++i)
    if (strcmp(a->channels[i], b->channels[i]) != 0)
      return false;
  return a->channel_count <= b->channel_count && vlm_axes_equal(a->axes, b->axes);
}

/* The thumbnail's scene borrows the volume and the channels, and bakes its own function. */
static vlm_status draw_thumbnail(const vlm_subject *subject, const vlm_document *document,
                                 const vlm_view *view, json_t *answer, vlm_job *job) {
  if (!shares_arrays(document, subject->document))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "a thumbnail's function must use the axes and arrays of the display's");
  vlm_scene scene = {.packed = subject->scene->packed};
  memcpy(scene.channels, subject->scene->channels, sizeof scene.channels);
  const int64_t pixels = (int64_t)view->width * view->height;
  uint8_t *rgba = vlm_allocate(pixels, 4, "the thumbnail", job);
  vlm_status status = rgba ? vlm_scene_set_function(&scene, document, job) : VLM_NO_MEMORY;
  if (status == VLM_OK)
    status = vlm_scene_set_moment(&scene, document, &subject->moment, true, job);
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
  VLM_TRY(vlm_json_boolean(question, "shade", &view.lighting.shade));
  view.height = view.width;
  view.samples_per_voxel = view.width > 256 ? view.samples_per_voxel : 1;
  const char *text = json_string_value(json_object_get(question->value, "function"));
  vlm_document document = vlm_document_default();
  VLM_TRY(vlm_document_parse(text ? text : subject->shown, &document, question->job));
  const vlm_status status = draw_thumbnail(subject, &document, &view, answer, question->job);
  vlm_document_release(&document);
  return status;
}

bool vlm_question_reads_voxels(const char *question) {
  json_t *root = json_loads(question, 0, NULL);
  const char *kind = json_string_value(json_object_get(root, "ask"));
  const bool reads = !kind || (strcmp(kind, "axes") != 0 && strcmp(kind, "shown") != 0 &&
                               strcmp(kind, "suggest") != 0);
  json_decref(root);
  return reads;
}

char *vlm_answer(const vlm_subject *subject, const char *question, vlm_job *job) {
  vlm_status (*const tellers[])(const vlm_subject *, const vlm_json *, json_t *) = {
      tell_axes, tell_histogram, tell_probe,      tell_line,
      tell_pick, tell_shown,     tell_suggestion, tell_thumbnail};
  vlm_json root = {0};
  int kind = 0;
  json_t *answer = json_object();
  if (vlm_json_parse(question, &root, job) != VLM_OK || vlm_json_object(&root, NULL) != VLM_OK ||
      vlm_json_choice(&root, "ask", "axes histogram probe line pick shown suggest thumbnail",
                      &kind) != VLM_OK ||
      tellers[kind](subject, &root, answer) != VLM_OK)
    json_object_set_new(answer, "error", json_string(job->message));
  char *text = json_dumps(answer, JSON_COMPACT);
  json_decref(answer);
  json_decref(root.value);
  return text;
}
