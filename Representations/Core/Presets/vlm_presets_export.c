#include "vlm_presets_export.h"

#include "vlm_effects_json.h"
#include "vlm_feature_projection.h"
#include "vlm_range.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 32, MOST_HALVINGS = 7 };

/* Writes the positions at which the feature may bend, and returns their number. `knots` needs room
 * for SAMPLES + 3 positions, plus one for each point and colour stop. */
static int add_knots(const vlm_feature *feature, const double range[2], double *knots) {
  const vlm_feature_span span = vlm_feature_along(feature, 0);
  int count = 0;
  for (int end = 0; end < 2; ++end)
    if (isfinite(span.support[end]))
      knots[count++] = span.support[end];
  for (int i = 0; i < feature->color_stop_count; ++i)
    knots[count++] = feature->color_stops[i][0];
  if (vlm_feature_has_opacity_points(feature)) {
    if (feature->axis == 0)
      for (int i = 0; i < feature->point_count; ++i)
        knots[count++] = feature->points[i][0];
    return count;
  }
  const double *varying = feature->shape->fit_to_axes ? range : span.varying;
  if (varying[0] < varying[1])
    for (int i = 0; i <= SAMPLES; ++i)
      knots[count++] = varying[0] + (varying[1] - varying[0]) * i / SAMPLES;
  return count;
}

static double best_opacity(const vlm_feature *feature, const double range[2], double value,
                           double gradient) {
  const vlm_axis_scale scales[VLM_AXES] = {{range[0], range[1], false},
                                           {0, range[1] - range[0], false},
                                           {range[0] - range[1], range[1] - range[0], false}};
  return vlm_feature_best(feature, scales, (double[]){value, gradient, NAN});
}

static void mixed_at(const vlm_function *function, const double range[2], double position,
                     double rgba[4]) {
  double sum = 0, weights = 0;
  memset(rgba, 0, sizeof(double[4]));
  for (const vlm_feature *feature = function->features;
       feature < function->features + function->count; ++feature) {
    if (!feature->visible)
      continue;
    const double opacity = best_opacity(feature, range, position, NAN);
    /* Where every feature is clear, the nearest one gives the colour, so that no edge fades through
     * black. */
    const vlm_feature_span span = vlm_feature_along(feature, 0);
    const double gap = fmax(0, fmax(span.support[0] - position, position - span.support[1])) /
                       (range[1] - range[0]);
    const double weight = opacity + 1e-12 / (1 + 1e6 * gap);
    double color[3];
    vlm_feature_color(feature, position, color);
    for (int channel = 0; channel < 3; ++channel)
      rgba[channel] += weight * color[channel];
    weights += weight;
    sum += opacity;
    rgba[3] = fmax(rgba[3], opacity);
  }
  for (int channel = 0; channel < 3; ++channel)
    rgba[channel] = vlm_clamp(rgba[channel] / weights, 0, 1);
  if (function->combine == VLM_COMBINE_SUM)
    rgba[3] = fmin(sum, 1);
}

/* Returns the largest difference in any channel. Differences of colour are weighted by the lower
 * opacity, because the colour of something clear cannot be seen. */
static double difference(const double a[4], const double b[4]) {
  double most = fabs(a[3] - b[3]);
  for (int channel = 0; channel < 3; ++channel)
    most = fmax(most, fmin(a[3], b[3]) * fabs(a[channel] - b[channel]));
  return most;
}

static void add_row(json_t *rows, double position, const double rgba[4]) {
  json_array_append_new(rows, json_pack("[fffff]", position, rgba[0], rgba[1], rgba[2], rgba[3]));
}

/* The opacity of `layers` layers, each of which has this one. */
static double stacked(double opacity, double layers) {
  return layers == 1 ? opacity : 1 - pow(1 - opacity, layers);
}

/* Where features cross, the function bends between its knots. This finds such bends by halving the
 * interval, and adds rows for them. */
static void add_bends(const vlm_function *function, const double range[2], double layers,
                      double from, double to, json_t *rows) {
  const double least = (to - from) / (1 << MOST_HALVINGS);
  for (double end = to; to - from > least / 2;) {
    const double half = (from + end) / 2;
    double ends[2][4], middle[4], straight[4];
    mixed_at(function, range, from, ends[0]);
    mixed_at(function, range, end, ends[1]);
    mixed_at(function, range, half, middle);
    for (int channel = 0; channel < 3; ++channel)
      straight[channel] = (ends[0][channel] + ends[1][channel]) / 2;
    straight[3] =
        stacked((stacked(ends[0][3], layers) + stacked(ends[1][3], layers)) / 2, 1 / layers);
    /* Halving must also stop when `from` and `end` are adjacent doubles. */
    if (end - from > 1.5 * least && from < half && half < end &&
        difference(middle, straight) > 0.004) {
      end = half;
      continue;
    }
    if (end < to)
      add_row(rows, end, ends[1]);
    from = end;
    end = to;
  }
}

/* Samples the function into rows of position, red, green, blue and opacity. A step becomes two rows
 * a tiny distance apart, because ParaView merges points that have the same position. The rows will
 * be joined by straight lines after their opacities have been stacked in `layers`. */
static vlm_status sample(const vlm_function *function, const double range[2], double layers,
                         json_t *rows, vlm_job *job) {
  int64_t room = 2, count = 2;
  for (int i = 0; i < function->count; ++i)
    room +=
        SAMPLES + 3 + function->features[i].point_count + function->features[i].color_stop_count;
  double *knots = vlm_allocate(room, sizeof *knots, "the preset", job);
  if (!knots)
    return VLM_NO_MEMORY;
  memcpy(knots, range, sizeof(double[2]));
  for (int i = 0; i < function->count; ++i)
    count += add_knots(&function->features[i], range, knots + count);
  vlm_sort(knots, count);
  const double hair = 1e-7 * (range[1] - range[0]);
  double strongest = 0; /* A faint function has faint steps. */
  for (int64_t i = 0; i < count; ++i) {
    double rgba[4];
    mixed_at(function, range, knots[i], rgba);
    strongest = fmax(strongest, rgba[3]);
  }
  for (int64_t i = 0; i < count; ++i) {
    if (i > 0 && knots[i] - knots[i - 1] < 3 * hair)
      continue;
    if (i > 0 && knots[i] - knots[i - 1] > (3 << MOST_HALVINGS) * hair)
      add_bends(function, range, layers, knots[i - 1] + hair, knots[i] - hair, rows);
    double rgba[3][4];
    for (int side = 0; side < 3; ++side)
      mixed_at(function, range, knots[i] + (side - 1) * hair, rgba[side]);
    for (int side = 0; side < 3; ++side)
      if (side == 1 || difference(rgba[side], rgba[1]) > 1e-3 * strongest)
        add_row(rows, knots[i] + (side - 1) * hair, rgba[side]);
  }
  free(knots);
  return VLM_OK;
}

/* What a position along the second axis is multiplied by to give Slicer's gradient, the change over
 * the mean spacing. It is 0 if that axis is not the gradient of the first. */
static double to_slicer_gradient(const vlm_axis axes[VLM_AXES], const vlm_material *material) {
  if (strcmp(axes[0].array, axes[1].array) != 0 || axes[0].component != axes[1].component)
    return 0;
  if (axes[1].quantity == VLM_GRADIENT)
    return material->mean_spacing;
  return axes[1].quantity == VLM_VOXEL_GRADIENT ? 1 : 0;
}

/* Adds rows of Slicer's gradient and the factor on the opacity there, unless that is constant. */
static void sample_gradient(const vlm_function *function, const double range[2], double to_slicer,
                            json_t *rows) {
  enum { STEPS = 4 * SAMPLES };
  double steepest = 0, opacities[STEPS + 1] = {0}, most = 0, least = INFINITY;
  for (int i = 0; i < function->count; ++i) {
    const vlm_feature_span span = vlm_feature_along(&function->features[i], 1);
    const double ends[] = {span.support[0], span.support[1], span.varying[0], span.varying[1]};
    for (int end = 0; end < VLM_COUNT_OF(ends); ++end)
      if (function->features[i].visible && isfinite(ends[end]))
        steepest = fmax(steepest, 1.05 * ends[end]);
  }
  for (int step = 0; step <= STEPS; ++step) {
    for (int i = 0; i < function->count; ++i)
      if (function->features[i].visible)
        opacities[step] = fmax(opacities[step], best_opacity(&function->features[i], range, NAN,
                                                             steepest * step / STEPS));
    most = fmax(most, opacities[step]);
    least = fmin(least, opacities[step]);
  }
  for (int step = 0; step <= STEPS && least < most && to_slicer > 0; ++step)
    json_array_append_new(
        rows, json_pack("[ff]", to_slicer * steepest * step / STEPS, opacities[step] / most));
}

static void note_losses(const vlm_document *document, bool keeps_gradient, json_t *lost) {
  bool further = document->function.ramp[0] != document->function.ramp[1], materials = false;
  for (int i = 0; i < document->function.count; ++i) {
    const vlm_feature *feature = &document->function.features[i];
    materials |= vlm_feature_has_material(feature);
    if (!feature->visible)
      continue;
    for (int axis = 1; axis < VLM_AXES; ++axis) {
      const vlm_feature_span span = vlm_feature_along(feature, axis);
      further |= span.varying[0] <= span.varying[1] || isfinite(span.support[0]) ||
                 isfinite(span.support[1]) || feature->emphasis > 0;
    }
  }
  const struct {
    bool applies;
    const char *what;
  } losses[] = {
      {further && !keeps_gradient,
       "the second and third axes: each value keeps its greatest opacity"},
      {keeps_gradient, "the third axis, and how the gradient's opacity differs between values"},
      {document->function.count > 1, "the separate features: they are merged into one curve"},
      {document->axes[0].quantity != VLM_VALUE || document->axes[0].array[0],
       "what the first axis measures"},
      {document->look.colored || document->look.opacity < 1 || vlm_has_window(&document->look),
       "the layer's colour, opacity and window"},
      {materials, "the features' own shading, highlight and glow"},
      {document->function.combine == VLM_COMBINE_HLS, "the mixing in HLS"},
      {document->background.kind != VLM_NO_BACKGROUND, "the removal of the background"}};
  for (int i = 0; i < VLM_COUNT_OF(losses); ++i)
    if (losses[i].applies)
      json_array_append_new(lost, json_string(losses[i].what));
  for (const vlm_effect_key *effect = vlm_effect_keys; effect->key; ++effect)
    if (effect->is_used && effect->is_used(document))
      json_array_append_new(lost, json_string(effect->description));
}

static void note_lost_material(const vlm_material *material, vlm_preset_format format,
                               json_t *lost) {
  /* A .vp file carries the unit distance in its opacities, until they all come to about 1. */
  const bool saturates = stacked(0.5, 1 / material->unit_distance) > 1 - 1e-7;
  if (format == VLM_PARAVIEW_JSON || (format == VLM_SLICER_VP && saturates)) {
    char text[80];
    (void)snprintf(text, sizeof text, "the unit distance of %.4g", material->unit_distance);
    json_array_append_new(lost, json_string(text));
  }
  if (format == VLM_PARAVIEW_JSON && material->shade)
    json_array_append_new(lost, json_string("Shade and the lighting"));
  if (material->shadows)
    json_array_append_new(lost, json_string("the shadows"));
}

static json_t *gradient_points(const json_t *rows, vlm_preset_format format) {
  json_t *points = json_array();
  for (size_t i = 0; i < json_array_size(rows); ++i) {
    json_t *row = json_array_get(rows, i);
    if (format == VLM_SLICER_VP)
      json_array_extend(points, row);
    else
      json_array_append_new(
          points, json_pack("{sO sO}", "x", json_array_get(row, 0), "y", json_array_get(row, 1)));
  }
  if (format == VLM_SLICER_VP)
    json_array_insert_new(points, 0, json_integer((json_int_t)json_array_size(points)));
  return points;
}

static json_t *preset_of(const json_t *rows, const json_t *gradient, double layers,
                         const char *name, const vlm_material *material, vlm_preset_format format) {
  json_t *opacities = json_array(), *colors = json_array();
  for (size_t i = 0; i < json_array_size(rows); ++i) {
    double x = 0, r = 0, g = 0, b = 0, a = 0;
    json_unpack(json_array_get(rows, i), "[fffff]", &x, &r, &g, &b, &a);
    a = stacked(a, layers);
    json_t *parts;
    if (format == VLM_SLICER_JSON)
      parts = json_pack("[[{sf sf}][{sf s[fff]}]]", "x", x, "y", a, "x", x, "color", r, g, b);
    else if (format == VLM_SLICER_VP)
      parts = json_pack("[[ff][ffff]]", x, a, x, r, g, b);
    else
      parts = json_pack("[[ffff][ffff]]", x, a, 0.5, 0.0, x, r, g, b);
    json_array_extend(opacities, json_array_get(parts, 0));
    json_array_extend(colors, json_array_get(parts, 1));
    json_decref(parts);
  }
  if (format == VLM_PARAVIEW_JSON)
    return json_pack("[{so ss so so}]", "Name", vlm_json_any_string(name), "ColorSpace", "RGB",
                     "RGBPoints", colors, "Points", opacities);
  if (format == VLM_SLICER_JSON)
    return json_pack("{ss s[{s[{sb s{sf sf sf sf} sf s{so} s{so} s{so}}]}]}", "@schema",
                     "https://raw.githubusercontent.com/slicer/slicer/main/Modules/Loadable/"
                     "VolumeRendering/Resources/Schema/volume-property-schema-v1.0.0.json#",
                     "volumeProperties", "components", "shade", material->shade, "lighting",
                     "ambient", material->ambient, "diffuse", material->diffuse, "specular",
                     material->specular, "specularPower", material->specular_power,
                     "scalarOpacityUnitDistance", material->unit_distance, "scalarOpacity",
                     "points", opacities, "gradientOpacity", "points",
                     gradient_points(gradient, format), "rgbTransferFunction", "points", colors);
  json_array_insert_new(opacities, 0, json_integer((json_int_t)json_array_size(opacities)));
  json_array_insert_new(colors, 0, json_integer((json_int_t)json_array_size(colors)));
  return json_pack("[[i][i][f][f][f][f] o o o]", 1, material->shade, material->diffuse,
                   material->ambient, material->specular, material->specular_power, opacities,
                   gradient_points(gradient, format), colors);
}

/* Turns a compact JSON list of lists into a .vp file, in place. Each inner list becomes one line of
 * numbers with spaces between them. */
static void strip_to_lines(char *text) {
  char *out = text;
  for (const char *in = text + 1; in[1]; ++in) {
    if (*in == '[' || (*in == ',' && in[1] == '['))
      continue;
    if (*in == ']')
      *out = '\n';
    else if (*in == ',')
      *out = ' ';
    else
      *out = *in;
    ++out;
  }
  *out = 0;
}

vlm_status vlm_export_preset(const vlm_document *document, const char *name, const double range[2],
                             const vlm_material *material, vlm_preset_format format, char **text,
                             json_t *lost, vlm_job *job) {
  if (document->function.count == 0 || !(range[0] < range[1]))
    return vlm_fail(job, VLM_BAD_INPUT, "the function has no features to export");
  json_t *rows = json_array();
  /* A .vp file has no unit distance, and Slicer takes it to be 1. */
  const double layers = format == VLM_SLICER_VP ? 1 / material->unit_distance : 1;
  const vlm_status status = sample(&document->function, range, layers, rows, job);
  json_t *gradient = json_array();
  if (format != VLM_PARAVIEW_JSON)
    sample_gradient(&document->function, range, to_slicer_gradient(document->axes, material),
                    gradient);
  const bool keeps_gradient = json_array_size(gradient) > 0;
  for (int end = 0; end < 2 && !keeps_gradient; ++end)
    json_array_append_new(gradient, json_pack("[ii]", 255 * end, 1));
  json_t *preset = preset_of(rows, gradient, layers, name, material, format);
  *text = status == VLM_OK
              ? json_dumps(preset, JSON_REAL_PRECISION(12) |
                                       (format == VLM_SLICER_VP ? JSON_COMPACT : JSON_INDENT(1)))
              : NULL;
  json_decref(rows);
  json_decref(gradient);
  json_decref(preset);
  if (!*text)
    return vlm_fail(job, VLM_NO_MEMORY, "the preset could not be written out");
  if (format == VLM_SLICER_VP)
    strip_to_lines(*text);
  note_losses(document, keeps_gradient, lost);
  note_lost_material(material, format, lost);
  return VLM_OK;
}
