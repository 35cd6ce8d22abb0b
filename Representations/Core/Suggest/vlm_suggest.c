#include "vlm_suggest.h"

#include "vlm_field_design.h"
#include "vlm_json.h"
#include "vlm_limits.h"
#include "vlm_tissue_design.h"

#include <string.h>

typedef struct {
  const vlm_display_data *data;
  vlm_named_array main;
  vlm_data_kind of_reader;
  vlm_verdict verdict;
  vlm_findings findings; /* of what the display shows of the main array */
  double smoothing;
  json_t *function;
} suggestion;

typedef struct {
  const char *array;
  int component; /* -1 if the array has only one */
  vlm_findings findings;
} channel;

static vlm_status list_channels(const suggestion *work, channel *channels, int *count,
                                vlm_job *job) {
  vlm_named_array array = work->main;
  for (int index = 1; array.name; ++index) {
    const int components = array.tuples.components;
    /* Arrays of another type were computed from the channels, and are none themselves. */
    const bool is_channel =
        array.tuples.type == work->main.tuples.type && components == work->main.tuples.components;
    for (int i = 0; is_channel && i < components && *count < VLM_MAX_LAYERS; ++i) {
      const vlm_volume one = vlm_component_of(&array.tuples, i);
      channel *next = &channels[(*count)++];
      *next = (channel){.array = array.name, .component = components > 1 ? i : -1};
      VLM_TRY(vlm_examine(&one, work->data->unit_distance, &next->findings, job));
    }
    if (components > 1)
      break;
    VLM_TRY(work->data->find(work->data->client, index, &array, job));
  }
  return VLM_OK;
}

static bool is_blank(const channel *stain) {
  const vlm_sample *sample = &stain->findings.sample;
  return vlm_sample_quantile(sample, 0) == vlm_sample_quantile(sample, 1);
}

static vlm_status add_stains(suggestion *work, channel *channels, int count, vlm_job *job) {
  work->smoothing = 0;
  for (int i = 0; i < count; ++i) {
    double needed = 0;
    VLM_TRY(vlm_needed_smoothing(&channels[i].findings, &needed, job));
    work->smoothing = fmax(work->smoothing, needed);
  }
  for (int i = 0; i < count; ++i)
    VLM_TRY(vlm_examine_smoothed(&channels[i].findings, work->smoothing, job));
  if (count == 1)
    return vlm_design_stain(&channels->findings, 0, 1, work->function, job);
  json_t *layers = json_array();
  json_object_set_new(work->function, "layers", layers);
  for (int i = 0; i < count; ++i) {
    json_t *layer = json_pack("{so}", "array", vlm_json_any_string(channels[i].array));
    json_array_append_new(layers, layer);
    if (channels[i].component >= 0)
      json_object_set_new(layer, "component", json_integer(channels[i].component));
    /* Such as an alpha channel, which would be drawn as a solid block. */
    if (is_blank(&channels[i]) && vlm_sample_quantile(&channels[i].findings.sample, 0) != 0)
      json_object_set_new(layer, "visible", json_false());
    VLM_TRY(vlm_design_stain(&channels[i].findings, i, count, layer, job));
  }
  return VLM_OK;
}

static vlm_status design_stains(suggestion *work, vlm_job *job) {
  channel channels[VLM_MAX_LAYERS];
  int count = 0;
  vlm_status status = list_channels(work, channels, &count, job);
  if (status == VLM_OK)
    status = add_stains(work, channels, count, job);
  for (int i = 0; i < count; ++i)
    vlm_findings_release(&channels[i].findings);
  return status;
}

static vlm_status design_labels(suggestion *work, vlm_job *job) {
  const vlm_sample *sample = &work->findings.sample;
  for (int i = 0; i < sample->count; ++i)
    if (sample->sorted[i] != floor(sample->sorted[i]))
      return vlm_fail(job, VLM_BAD_INPUT, "labels are whole numbers, and the array holds %g",
                      sample->sorted[i]);
  json_object_set_new(work->function, "labels", json_object());
  return VLM_OK;
}

static vlm_status design_photograph(suggestion *work, vlm_job *job) {
  const int components = work->main.tuples.components;
  if (components != 3 && components != 4)
    return vlm_fail(job, VLM_BAD_INPUT, "a photograph has 3 or 4 components, and the array has %d",
                    components);
  json_object_update_new(work->function,
                         json_pack("{ss s[{ss ss sf}]}", "background", "auto", "features", "name",
                                   "subject", "shape", "box", "opacity", 0.98));
  return VLM_OK;
}

static vlm_status design(suggestion *work, vlm_job *job) {
  const vlm_part part = vlm_volume_part(&work->main.tuples);
  const int64_t *whole = part.whole;
  switch (work->verdict.kind) {
  case VLM_CT:
  case VLM_MRI:
    if (whole[0] == 1 || whole[1] == 1 || whole[2] == 1) {
      vlm_design_single_slice(&work->findings, work->function);
      return VLM_OK;
    }
    json_object_set_new(work->function, "features", json_array());
    return vlm_design_tissues(&work->findings, work->verdict.kind,
                              json_object_get(work->function, "features"), job);
  case VLM_FLUORESCENCE:
    return design_stains(work, job);
  case VLM_LABEL_MAP:
    return design_labels(work, job);
  case VLM_PHOTOGRAPH:
    return design_photograph(work, job);
  case VLM_SIGNED_FIELD:
    return vlm_design_signed_field(&work->findings, work->function, job);
  case VLM_DECADES:
    return vlm_design_decades(&work->findings, work->function, job);
  default:
    return vlm_design_smooth_field(&work->findings, work->function, job);
  }
}

static vlm_status judge(suggestion *work, vlm_job *job) {
  const vlm_display_data *data = work->data;
  const vlm_volume *tuples = &work->main.tuples;
  const bool one_component = data->component >= 0 && data->component < tuples->components;
  const vlm_data_kind *kind = &work->verdict.kind;
  if (*kind == VLM_UNKNOWN_KIND && !one_component)
    VLM_TRY(vlm_judge_components(tuples, work->of_reader, &work->verdict, job));
  const vlm_volume shown = one_component ? vlm_component_of(tuples, data->component) : *tuples;
  VLM_TRY(vlm_examine(&shown, data->unit_distance, &work->findings, job));
  if (*kind == VLM_UNKNOWN_KIND)
    work->verdict = vlm_judge_values(&work->findings, work->of_reader);
  if (*kind == VLM_LABEL_MAP || *kind == VLM_PHOTOGRAPH || *kind == VLM_DECADES ||
      *kind == VLM_FLUORESCENCE)
    return VLM_OK;
  VLM_TRY(vlm_needed_smoothing(&work->findings, &work->smoothing, job));
  VLM_TRY(vlm_examine_smoothed(&work->findings, work->smoothing, job));
  if (*kind == VLM_UNKNOWN_KIND)
    work->verdict = vlm_judge_materials(&work->findings);
  return VLM_OK;
}

/* Rounds every real number in `json` to this many significant digits. */
static void round_numbers(json_t *json, int digits) { /* NOLINT(misc-no-recursion): a few levels */
  const double number = json_real_value(json), exponent = digits - 1 - floor(log10(fabs(number)));
  const double power = pow(10, fabs(exponent));
  if (isfinite(power))
    json_real_set(json,
                  exponent > 0 ? round(number * power) / power : round(number / power) * power);
  for (size_t i = 0; i < json_array_size(json); ++i)
    round_numbers(json_array_get(json, i), digits);
  for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at))
    round_numbers(json_object_iter_value(at), digits);
}

static json_t *word_for(vlm_data_kind kind) {
  const char *word = VLM_DATA_KIND_WORDS;
  for (int i = 0; i < (int)kind; ++i)
    word = strchr(word, ' ') + 1;
  return json_stringn(word, strcspn(word, " "));
}

vlm_status vlm_suggest(const vlm_display_data *data, vlm_data_kind wanted, json_t *answer,
                       vlm_job *job) {
  suggestion work = {.data = data, .verdict = {wanted, "you chose that"}};
  VLM_TRY(data->find(data->client, 0, &work.main, job));
  double of_reader = data->of_reader;
  VLM_TRY(vlm_reduce(vlm_volume_part(&work.main.tuples).team, VLM_MAX_DOUBLE, &of_reader, 1, job));
  work.of_reader = (vlm_data_kind)of_reader;
  work.function = json_pack("{si}", "voxlume", VLM_FORMAT_VERSION);
  vlm_status status = judge(&work, job);
  if (status == VLM_OK)
    status = design(&work, job);
  /* Values far from zero need more digits to stay apart. */
  const double low = vlm_sample_quantile(&work.findings.sample, 0.01),
               high = vlm_sample_quantile(&work.findings.sample, 0.99);
  const double more = high > low ? log10(fmax(fabs(low), fabs(high)) / (high - low)) : 6;
  round_numbers(work.function, 4 + (int)vlm_clamp(more + 0.7, 0, 12));
  if (status == VLM_OK)
    json_object_update_new(answer,
                           json_pack("{so ss sO s{sf}}", "kind", word_for(work.verdict.kind),
                                     "reason", work.verdict.reason, "function", work.function,
                                     "properties", "VoxlumeSmoothing", work.smoothing));
  json_decref(work.function);
  vlm_findings_release(&work.findings);
  return status;
}
