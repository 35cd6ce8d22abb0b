#include "vlm_default_function.h"

#include "vlm_json.h"
#include "vlm_surfaces.h"

#include <string.h>

/* Neighbouring hues from blue to ivory. Opposite hues would add up to grey where layers overlap. */
static const double palette[][3] = {{0.20, 0.50, 1.00},
                                    {0.95, 0.42, 0.50},
                                    {1.00, 0.72, 0.34},
                                    {1.00, 0.93, 0.68},
                                    {1.00, 1.00, 0.96}};

static json_t *color_stops(const vlm_axis *axis, const vlm_statistics *statistics,
                           const vlm_axis_scale *scale) {
  double levels[2] = {0, VLM_TOP_LEVEL};
  if (axis->quantity == VLM_VALUE && !scale->logarithmic)
    for (int end = 0; end < 2; ++end)
      levels[end] =
          vlm_clamp(vlm_level_of(scale, statistics->boundary_values[end]), 0, VLM_TOP_LEVEL);
  json_t *stops = json_array();
  for (int i = 0; i < VLM_COUNT_OF(palette); ++i) {
    const double fraction = (double)i / (VLM_COUNT_OF(palette) - 1);
    json_array_append_new(
        stops,
        json_pack("[ffff]", vlm_value_at(scale, levels[0] + fraction * (levels[1] - levels[0])),
                  palette[i][0], palette[i][1], palette[i][2]));
  }
  return stops;
}

/* A white ramp. A ray's mean or least value seldom comes near the top of the range. */
static json_t *projection_feature(const vlm_scene *scene) {
  const vlm_axis_scale *scale = &scene->packed.scales[0];
  const double top = VLM_TOP_LEVEL * (scene->blend_mode == VLM_MAXIMUM ? 1 : 0.5);
  return json_pack("{ss ss s[[ff][ff]]}", "name", "projection", "shape", "curve", "points",
                   scale->low, 0.0, vlm_value_at(scale, top), 1.0);
}

static json_t *default_feature(const vlm_axis axes[VLM_AXES], const vlm_scene *scene) {
  const vlm_packed *packed = &scene->packed;
  if (scene->blend_mode != VLM_COMPOSITE && !packed->colors)
    return projection_feature(scene);
  if (packed->colors && vlm_quantities[axes[0].quantity].compute)
    return json_pack("{ss ss sf sf}", "name", "measure", "shape", "power", "scale", 2.0, "exponent",
                     1.5);
  if (packed->colors)
    return json_pack("{ss ss sf}", "name", "subject", "shape", "box", "opacity", 0.98);
  int ramp_axis = 0;
  for (int axis = VLM_AXES - 1; axis >= 0; --axis)
    if (axes[axis].quantity == VLM_GRADIENT || axes[axis].quantity == VLM_MULTI_GRADIENT)
      ramp_axis = axis;
  const vlm_statistics *statistics = &packed->axis_statistics[ramp_axis];
  json_t *colors = color_stops(&axes[0], &packed->axis_statistics[0], &packed->scales[0]);
  /* A constant field has no boundaries, so show the whole block. */
  if (statistics->constant)
    return json_pack("{ss ss sf so}", "name", "volume", "shape", "box", "opacity", 0.5, "colors",
                     colors);

  double low = packed->scales[ramp_axis].low, high = packed->scales[ramp_axis].high, opacity = 0.1;
  if (axes[ramp_axis].quantity == VLM_GRADIENT) {
    high = statistics->gradient_strong;
    low = fmin(0.5 * statistics->gradient_median, 0.25 * high) / pow(packed->thick_slice_blur, 1.5);
    low = fmax(low, fmin(statistics->gradient_noise, 0.6 * high));
    opacity = 0.5;
  } else if (axes[ramp_axis].quantity == VLM_MULTI_GRADIENT) {
    low = 0.02 * high;
    high *= 0.3;
    opacity = 0.5;
  }
  return json_pack("{ss ss ss si sf sf sf sf so}", "name", "boundaries", "shape", "peak", "profile",
                   "ramp", "axis", ramp_axis, "center", (low + high) / 2, "width", high - low,
                   "opacity", opacity, "emphasis", vlm_emphasis_axis(axes) < 0 ? 0.0 : 1.0,
                   "colors", colors);
}

static vlm_status find_window(const vlm_packed *packed, double window[2], vlm_job *job) {
  const vlm_axis_scale *scale = &packed->scales[0];
  window[0] = scale->low;
  window[1] = scale->high;
  if (packed->derivative_order[0] > 0 || scale->logarithmic)
    return VLM_OK;
  const vlm_distinct_field *field = &packed->fields[packed->field_of[0]];
  vlm_sample sample;
  const vlm_status status = vlm_draw_sample(&field->volume, 1 << 15, 0, &sample, job);
  if (status == VLM_OK)
    memcpy(window, vlm_find_signal(&sample, field->statistics.values.high).window,
           sizeof(double[2]));
  vlm_sample_release(&sample);
  return status;
}

/* Whether the default axes hold so much noise that only the values show the subject. */
static bool is_drowned(const vlm_axis axes[VLM_AXES], const vlm_scene *scene) {
  const vlm_packed *packed = &scene->packed;
  return packed->axis_statistics[0].drowned && !packed->colors &&
         scene->blend_mode == VLM_COMPOSITE && axes[0].quantity == VLM_VALUE &&
         !axes[0].logarithmic && axes[1].quantity == VLM_GRADIENT &&
         packed->field_of[0] == packed->field_of[1];
}

static json_t *signal_feature(const double window[2]) {
  static const double colors[2][3] = {{0.95, 0.42, 0.50}, {1.00, 0.93, 0.68}};
  return vlm_solid(json_string("signal"), window[0], window[1], window[1], colors);
}

vlm_status vlm_with_default_features(const char *text, const vlm_document *document,
                                     const vlm_scene *scene, char **completed, vlm_job *job) {
  const vlm_look *look = &document->look;
  const bool surfaces =
      document->labels.aux_array >= 0 && document->labels.style == VLM_LABEL_SURFACES;
  const bool needs_window = look->colored && !vlm_has_window(look) && !surfaces;
  double window[2] = {0, 1};
  const bool plain = surfaces || look->colored || vlm_has_window(look),
             drowned = !plain && is_drowned(document->axes, scene);
  if (needs_window || drowned)
    VLM_TRY(find_window(&scene->packed, window, job));

  vlm_job quiet = {0};
  vlm_json root = {0};
  if (vlm_json_parse(text, &root, &quiet) != VLM_OK)
    root.value = json_pack("{si}", "voxlume", VLM_FORMAT_VERSION);
  if (needs_window)
    json_object_set_new(root.value, "window", json_pack("[ff]", window[0], window[1]));
  json_t *feature = NULL;
  if (plain)
    feature = json_pack("{ss ss}", "name", "all", "shape", "box");
  else
    feature = drowned ? signal_feature(window) : default_feature(document->axes, scene);
  json_object_set_new(root.value, "features", json_pack("[o]", feature));
  /* A document that lists features has its background removed only if it asks for that. */
  if (scene->packed.colors && !json_object_get(root.value, "background"))
    json_object_set_new(root.value, "background", json_string("auto"));
  *completed = json_dumps(root.value, JSON_REAL_PRECISION(17));
  json_decref(root.value);
  return *completed ? VLM_OK
                    : vlm_fail(job, VLM_NO_MEMORY, "not enough memory for the default function");
}
