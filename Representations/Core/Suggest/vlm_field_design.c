#include "vlm_field_design.h"

#include "vlm_palettes.h"
#include "vlm_range.h"
#include "vlm_surfaces.h"

enum { SHELLS = 4 };

/* From the outside in. */
static const double shell_colors[SHELLS][3] = {
    {0.25, 0.50, 1.00}, {0.85, 0.35, 0.75}, {1.00, 0.58, 0.22}, {1.00, 0.94, 0.66}};
static const double shell_opacities[SHELLS] = {0.2, 0.32, 0.55, 0.95};

static json_t *new_features(json_t *layer) {
  json_t *features = json_array();
  json_object_set_new(layer, "features", features);
  return features;
}

/* The value below which this fraction of the area of all level surfaces lies. */
static double surface_quantile(const vlm_sample *sample, double fraction) {
  double low = vlm_sample_quantile(sample, 0), high = vlm_sample_quantile(sample, 1), limits[2];
  vlm_subject_limits(sample, limits);
  for (int halving = 0; halving < 16; ++halving) {
    const double middle = low + (high - low) / 2;
    double balance = 0;
    for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at)
      if (at->value >= limits[0] && at->value <= limits[1])
        balance += at->gradient * ((at->value < middle) - fraction);
    if (balance < 0)
      low = middle;
    else
      high = middle;
  }
  return low;
}

vlm_status vlm_design_smooth_field(const vlm_findings *findings, json_t *layer, vlm_job *job) {
  const vlm_sample *sample = &findings->sample;
  double ends[2] = {surface_quantile(sample, 0.03), surface_quantile(sample, 0.95)};
  if (!(ends[0] < ends[1])) {
    vlm_range range;
    VLM_TRY(vlm_inlier_range(&findings->volume, &range, job));
    ends[0] = range.low;
    ends[1] = range.high;
  }
  const double step = (ends[1] - ends[0]) / SHELLS;
  /* A simulation often starts uniform. The default function adapts to its later steps. */
  if (!isnormal(step))
    return VLM_OK;
  json_t *features = new_features(layer);
  const double background = findings->materials.all[findings->materials.background].value;
  const bool falls_inwards = background > ends[0] + 0.7 * (ends[1] - ends[0]);
  for (int i = 0; i < SHELLS; ++i) {
    const double level = falls_inwards ? ends[1] - (i + 0.5) * step : ends[0] + (i + 0.5) * step;
    json_array_append_new(features, vlm_veil(json_sprintf("shell %d", i + 1), level - step / 4,
                                             level + step / 4, shell_opacities[i], shell_colors[i],
                                             findings));
  }
  return VLM_OK;
}

vlm_status vlm_design_signed_field(const vlm_findings *findings, json_t *layer, vlm_job *job) {
  (void)job;
  static const double colors[2][2][3] = {{{0.15, 0.42, 1}, {0.55, 0.88, 1}},
                                         {{1, 0.30, 0.14}, {1, 0.82, 0.40}}};
  const vlm_sample *sample = &findings->sample;
  const double extremes[2] = {-vlm_sample_quantile(sample, 0.001),
                              vlm_sample_quantile(sample, 0.999)},
               usual = fmax(-vlm_sample_quantile(sample, 0.03), vlm_sample_quantile(sample, 0.97));
  const double largest = fmax(extremes[0], extremes[1]);
  json_t *features = new_features(layer);
  for (int side = 0; side < 2; ++side) {
    /* Both signs have the same levels, unless the weaker would then not show. */
    const double core = (side ? 1 : -1) * fmin(vlm_clamp(usual, 0.4 * largest, 0.75 * largest),
                                               0.75 * extremes[side]);
    const char *sign = side ? "positive" : "negative";
    if (extremes[side] <= 0.02 * largest)
      continue;
    json_array_append_new(
        features, vlm_veil(json_sprintf("weakly %s", sign), fmin(0.42 * core, 0.58 * core),
                           fmax(0.42 * core, 0.58 * core), 0.18, colors[side][0], findings));
    json_array_append_new(
        features, vlm_solid(json_string(sign), 0.9 * core, 1.1 * core, 1.6 * core, colors[side]));
  }
  return json_array_size(features) > 0 ? VLM_OK : vlm_design_smooth_field(findings, layer, job);
}

/* The mean thickness of the matter between two values, or 0 if there is none. */
static double thickness_between(const vlm_sample *sample, double low, double high) {
  double count = 0, gradients = 0;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at)
    if (at->value >= low && at->value < high) {
      ++count;
      gradients += at->gradient;
    }
  return gradients > 0 ? (high - low) * count / gradients : 0;
}

/* f' is stored on a linear scale, which is too coarse for the low decades. So these shells go by
 * the value alone, and take their opacity from their usual thickness. Nor are they shaded, so they
 * are kept faint enough to read as a glow. */
vlm_status vlm_design_decades(const vlm_findings *findings, json_t *layer, vlm_job *job) {
  static const double depths[SHELLS] = {0.08, 0.2, 0.45, 1.5};
  const vlm_sample *sample = &findings->sample;
  const int first = vlm_count_below(sample, nextafter(0, 1)), count = sample->count - first;
  if (count == 0)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "a log axis needs values above 0, and this array has hardly any");
  const double high = vlm_quantile(sample->sorted + first, count, 0.9995),
               low = vlm_clamp(vlm_quantile(sample->sorted + first, count, 0.9), 1e-8 * high,
                               high / 2);
  const double step = pow(high / low, 1.0 / (SHELLS - 1)), reach = pow(step, 0.2);
  vlm_range range;
  VLM_TRY(vlm_finite_range(&findings->volume, &range, job));
  json_object_set_new(layer, "axes",
                      json_pack("[{ss ss s[ff]}]", "quantity", "value", "scale", "log", "range",
                                vlm_clamp(range.least_positive, 1e-4 * low, low / step),
                                fmax(range.high, high * step)));
  json_t *features = new_features(layer);
  for (int i = 0; i < SHELLS; ++i) {
    const double level = low * pow(step, i), *color = shell_colors[i];
    /* A tent holds half the matter of a box. */
    const double thickness = thickness_between(sample, level / reach, level * reach) / 2,
                 opacity = thickness > 0 ? 1 - exp(-depths[i] * findings->unit_distance / thickness)
                                         : 0.5;
    json_array_append_new(features,
                          json_pack("{so ss s[[ff][ff][ff]] s[fff]}", "name",
                                    json_sprintf("around %.2g", level), "shape", "curve", "points",
                                    level / reach, 0.0, level, i + 1 < SHELLS ? opacity : 0.5,
                                    level * reach, i + 1 < SHELLS ? 0.0 : 0.9, "color", color[0],
                                    color[1], color[2]));
  }
  return VLM_OK;
}

void vlm_design_single_slice(const vlm_findings *findings, json_t *layer) {
  const double black = vlm_sample_quantile(&findings->sample, 0.01),
               white = vlm_sample_quantile(&findings->sample, 0.998);
  json_array_append_new(new_features(layer),
                        json_pack("{ss ss s[[fiii][fiii]]}", "name", "slice", "shape", "box",
                                  "colors", black, 0, 0, 0, white, 1, 1, 1));
}

/* The mean length of a ray within one object: four times its volume over its surface (Cauchy). */
static double mean_chord(const vlm_sample *sample, const double window[2]) {
  const double width = window[1] - window[0];
  double volume = 0, surface = 0;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at) {
    volume += vlm_clamp((at->value - window[0]) / width, 0, 1);
    if (at->value > window[0] && at->value < window[1])
      surface += at->gradient / width;
  }
  return surface > 0 ? 4 * volume / surface : 0;
}

vlm_status vlm_design_stain(const vlm_findings *findings, int index, int count, json_t *layer,
                            vlm_job *job) {
  vlm_signal signal;
  VLM_TRY(vlm_signal_of(findings, &signal, job));
  const double *window = signal.window, *color = vlm_stain_color(index);
  /* One stain must let the others shine through. */
  const double depth = count > 1 ? 1.8 : 3.5,
               chord = mean_chord(&findings->sample, window) / findings->unit_distance;
  json_object_update_new(layer,
                         json_pack("{s[ff] sf}", "window", window[0], window[1], "opacity",
                                   round(100 * vlm_clamp(1 - exp(-depth / chord), 0.03, 1)) / 100));
  if (count > 1)
    json_object_set_new(layer, "color", json_pack("[fff]", color[0], color[1], color[2]));
  else
    json_array_append_new(new_features(layer),
                          json_pack("{ss ss s[[ffff][ffff][ffff]]}", "name", "signal", "shape",
                                    "box", "colors", window[0], 0.05, 0.55, 0.45,
                                    (window[0] + window[1]) / 2, 0.3, 1.0, 0.3, window[1], 1.0, 1.0,
                                    0.7));
  return VLM_OK;
}
