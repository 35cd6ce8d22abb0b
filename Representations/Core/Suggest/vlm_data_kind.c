#include "vlm_data_kind.h"

#include "vlm_color.h"

static const vlm_verdict unknown = {VLM_UNKNOWN_KIND, ""};

/* Over the voxels where either is brighter than its mean. It is 1 if one of them is constant. */
static double correlation(const vlm_sample *a, const vlm_sample *b) {
  const int count = VLM_MIN(a->count, b->count);
  const double dark[2] = {vlm_sample_quantile(a, 0.25), vlm_sample_quantile(b, 0.25)};
  double products = 0, squares[2] = {0, 0};
  for (int i = 0; i < count; ++i) {
    const double x = a->voxels[i].value - dark[0], y = b->voxels[i].value - dark[1];
    products += x * y;
    squares[0] += x * x;
    squares[1] += y * y;
  }
  return squares[0] > 0 && squares[1] > 0 ? products / sqrt(squares[0] * squares[1]) : 1;
}

/* In a photograph the colour channels rise and fall together. Stains go their own ways. */
static vlm_status look_like_stains(const vlm_colors *colors, bool *stains, vlm_job *job) {
  vlm_sample samples[3] = {{0}};
  vlm_status status = VLM_OK;
  for (int i = 0; i < 3 && status == VLM_OK; ++i) {
    const vlm_volume channel = vlm_component_of(&colors->tuples, i);
    status = vlm_draw_sample(&channel, 1 << 13, 0, &samples[i], job);
  }
  double least = 1, background = 0;
  for (int i = 0; i < 3; ++i) {
    least = fmin(least, correlation(&samples[i], &samples[(i + 1) % 3]));
    background = fmax(background, vlm_sample_quantile(&samples[i], 0.4));
  }
  *stains = least < 0.5 && background < 0.15 * colors->full_scale;
  for (int i = 0; i < 3; ++i)
    vlm_sample_release(&samples[i]);
  return status;
}

vlm_status vlm_judge_components(const vlm_volume *tuples, vlm_data_kind of_reader,
                                vlm_verdict *verdict, vlm_job *job) {
  *verdict = unknown;
  const bool counts = tuples->type == VLM_UINT8 || tuples->type == VLM_UINT16;
  if (tuples->components != 3 && tuples->components != 4) {
    if (tuples->components > 1 && (counts || of_reader == VLM_FLUORESCENCE))
      *verdict = (vlm_verdict){VLM_FLUORESCENCE, "it has several channels that are not colours"};
    return VLM_OK;
  }
  vlm_colors colors;
  bool plausible = false, stains = false;
  VLM_TRY(vlm_colors_of(tuples, &colors, &plausible, job));
  if (!plausible)
    return VLM_OK;
  VLM_TRY(look_like_stains(&colors, &stains, job));
  if (stains)
    *verdict = (vlm_verdict){VLM_FLUORESCENCE,
                             "its channels are bright in different places, on a dark ground"};
  else
    *verdict = (vlm_verdict){VLM_PHOTOGRAPH, "its channels are those of a colour picture"};
  return VLM_OK;
}

static bool is_whole(const vlm_sample *sample) {
  bool whole = true;
  for (int i = 0; i < sample->count; ++i)
    whole &= sample->sorted[i] == floor(sample->sorted[i]) && fabs(sample->sorted[i]) <= UINT32_MAX;
  return whole;
}

/* A scan passes through the values between two materials, and labels do not. */
static bool is_label_map(const vlm_sample *sample) {
  const double usual = vlm_sample_quantile(sample, 0.5);
  int others = 0, inside = 0, edges = 0, alone = 0, by_one = 0, distinct = 1;
  for (int i = 0; i < sample->count; ++i) {
    const vlm_sampled_voxel *at = &sample->voxels[i];
    const bool on_edge = at->equal_neighbours < 6;
    others += at->value != usual;
    inside += at->value != usual && !on_edge;
    edges += on_edge;
    alone += at->equal_neighbours < 3;
    by_one += on_edge && at->greatest - at->least <= 2;
    distinct += i > 0 && sample->sorted[i] != sample->sorted[i - 1];
  }
  return is_whole(sample) && others > 0 && inside >= 0.1 * others && alone <= 0.2 * edges &&
         (distinct <= 24 || by_one < 0.7 * edges);
}

static bool is_signed(const vlm_findings *findings) {
  const vlm_sample *sample = &findings->sample;
  const double low = -vlm_sample_quantile(sample, 0.001), high = vlm_sample_quantile(sample, 0.999);
  return fmin(low, high) > fmax(0.15 * fmax(low, high), 6 * sample->noise) &&
         fabs(vlm_sample_quantile(sample, 0.5)) < 0.7 * fmin(low, high);
}

/* The blur around a solid object falls through decades too, but the object is full of high values.
 */
static bool spans_decades(const vlm_sample *sample) {
  const double high = vlm_sample_quantile(sample, 1), usual = vlm_sample_quantile(sample, 0.5);
  const int tops[2] = {sample->count - vlm_count_below(sample, high / 2),
                       sample->count - vlm_count_below(sample, high / 30)};
  return sample->sorted[0] >= 0 && vlm_sample_quantile(sample, 0.1) > 0 && !is_whole(sample) &&
         high > 300 * vlm_sample_quantile(sample, 0.05) && high > 15 * usual &&
         sample->noise < 0.1 * usual && tops[1] > 3 * tops[0];
}

vlm_verdict vlm_judge_values(const vlm_findings *findings, vlm_data_kind of_reader) {
  const vlm_sample *sample = &findings->sample;
  const vlm_materials *materials = &findings->materials;
  if (!(vlm_sample_quantile(sample, 0) < vlm_sample_quantile(sample, 1)) &&
      of_reader == VLM_UNKNOWN_KIND)
    return (vlm_verdict){VLM_SMOOTH_FIELD, "nearly all its values are the same"};
  if (of_reader == VLM_CT || of_reader == VLM_MRI ||
      (of_reader == VLM_LABEL_MAP && is_whole(sample)))
    return (vlm_verdict){of_reader, "its file says so"};
  if (fabs(materials->all[0].value + 1000) < 100 && materials->all[0].flat_fraction > 0.02 &&
      vlm_sample_quantile(sample, 0.001) > -1300 - 4 * sample->noise)
    return (vlm_verdict){VLM_CT, "it has air at -1000, as Hounsfield units do"};
  if (is_label_map(sample))
    return (vlm_verdict){VLM_LABEL_MAP,
                         "it holds whole numbers in patches, with no values between them"};
  /* A micro-CT may be stored as a microscope's stack too, but it shows a large, even body. */
  if (of_reader == VLM_FLUORESCENCE && materials->background == 0 &&
      (materials->count == 1 || materials->all[materials->main].flat_fraction < 0.05))
    return (vlm_verdict){VLM_FLUORESCENCE,
                         "its file is a microscope's, and its background is dark"};
  if (is_signed(findings))
    return (vlm_verdict){VLM_SIGNED_FIELD, "its values lie on both sides of zero"};
  if (spans_decades(sample))
    return (vlm_verdict){VLM_DECADES, "its values are positive and span several powers of ten"};
  return unknown;
}

/* How much of the signal's height its edges climb in one voxel. */
static double sharpness(const vlm_findings *findings) {
  const vlm_sample *sample = &findings->sample;
  const vlm_signal signal = vlm_find_signal(sample, vlm_sample_quantile(sample, 1));
  const double height = signal.window[1] - signal.background;
  return vlm_gradient_between(sample, signal.background + 0.2 * height,
                              signal.background + 0.6 * height) *
         vlm_volume_finest_spacing(&findings->volume) / height;
}

static bool is_body_on_dark_ground(const vlm_materials *materials) {
  const vlm_material *background = materials->all, *body = &materials->all[materials->main];
  const double contrast = body->value - background->value;
  return materials->background == 0 && background->value > -0.05 * contrast &&
         background->value < 0.25 * contrast &&
         body->fraction > fmax(0.08, 0.6 * (1 - background->fraction));
}

vlm_verdict vlm_judge_materials(const vlm_findings *findings) {
  const vlm_sample *sample = &findings->sample;
  const vlm_materials *materials = &findings->materials;
  const vlm_material *body = &materials->all[materials->main];
  const double unevenness = body->spread / vlm_main_contrast(materials);
  if (is_body_on_dark_ground(materials) && (vlm_has_mixed_body(materials) || unevenness > 0.06))
    return (vlm_verdict){VLM_MRI,
                         "a large body of uneven brightness stands on a background near zero"};
  if (vlm_has_solid_body(materials) && unevenness < 0.15 &&
      (sample->noise > 0 || sharpness(findings) > 0.08))
    return (vlm_verdict){VLM_CT, "it is made of materials that each have a value of their own"};
  const double median = vlm_sample_quantile(sample, 0.5);
  const bool sparse = median - vlm_sample_quantile(sample, 0.01) <
                      0.5 * (vlm_sample_quantile(sample, 0.999) - median);
  const bool noisy = !sample->masked && sample->noise > (is_whole(sample) ? 0.6 : 0) &&
                     sample->noise > 0.15 * materials->all[materials->background].spread;
  if (noisy && (sparse || materials->count == 1))
    return (vlm_verdict){VLM_FLUORESCENCE, "its signal stands on a dark and noisy background"};
  if (sparse && sharpness(findings) > 0.22)
    return (vlm_verdict){VLM_CT,
                         "it has thin, dense structures with sharp edges, as an angiogram does"};
  if (noisy)
    return (vlm_verdict){VLM_MRI, "it is a noisy scan whose materials are uneven"};
  return (vlm_verdict){VLM_SMOOTH_FIELD, "its values change gradually, without distinct materials"};
}
