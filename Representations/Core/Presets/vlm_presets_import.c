/* Every format first becomes a component of Slicer's .vp.json, and that becomes a preset. */
#include "vlm_presets_import.h"

#include "vlm_axis_scale.h"
#include "vlm_document_json.h"
#include "vlm_json.h"

#include <expat.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PIECES = 12, GRADIENT_STEPS = 16 };

/* VTK's easing between two points: `midpoint` is where it is half way, and `sharpness` runs from a
 * line to a step. */
static double eased(double fraction, double midpoint, double sharpness) {
  midpoint = vlm_clamp(midpoint, 1e-5, 1 - 1e-5);
  double s = fraction < midpoint ? 0.5 * fraction / midpoint
                                 : 0.5 + 0.5 * (fraction - midpoint) / (1 - midpoint);
  if (sharpness < 0.01)
    return s;
  if (sharpness > 0.99)
    return s >= 0.5 ? 1 : 0;
  s = s < 0.5 ? 0.5 * pow(2 * s, 1 + 10 * sharpness)
              : 1 - 0.5 * pow(2 * (1 - s), 1 + 10 * sharpness);
  return vlm_clamp(s * s * (3 - 2 * s) + (1 - sharpness) * s * (2 * s - 1) * (s - 1), 0, 1);
}

typedef struct {
  double row[4], midpoint, sharpness;
  size_t index; /* in the file */
} knot;

static vlm_status read_knot(const vlm_json *point, int columns, knot *out) {
  *out = (knot){.midpoint = 0.5};
  VLM_TRY(vlm_json_object(point, NULL));
  VLM_TRY(vlm_json_require(point, columns == 2 ? "x y" : "x color"));
  VLM_TRY(vlm_json_number(point, "x", -1e300, 1e300, out->row));
  VLM_TRY(columns == 2 ? vlm_json_number(point, "y", -1e3, 1e3, out->row + 1)
                       : vlm_json_numbers(point, "color", 3, -1e3, 1e3, out->row + 1));
  VLM_TRY(vlm_json_number(point, "midpoint", 0, 1, &out->midpoint));
  return vlm_json_number(point, "sharpness", 0, 1, &out->sharpness);
}

/* Points at one position keep their order, since together they make a step. */
static int by_position(const void *first, const void *second) {
  const knot *a = first, *b = second;
  if (a->row[0] != b->row[0])
    return a->row[0] < b->row[0] ? -1 : 1;
  return a->index < b->index ? -1 : 1;
}

static void add_between(json_t *rows, int columns, const knot *a, const knot *b, double position,
                        double weight) {
  json_t *row = json_pack("[f]", fmin(position, b->row[0]));
  for (int i = 1; i < columns; ++i)
    json_array_append_new(row,
                          json_real(vlm_clamp(a->row[i] + weight * (b->row[i] - a->row[i]), 0, 1)));
  json_array_append_new(rows, row);
}

/* Adds rows between two points, unless a straight line joins them. */
static void add_curve(json_t *rows, int columns, const knot *a, const knot *b, bool logarithmic) {
  const double from = a->row[0], to = b->row[0];
  logarithmic &= from > 0 && to > 1.1 * from;
  if (a->midpoint == 0.5 && a->sharpness == 0 && !logarithmic)
    return;
  for (int piece = 1; piece < 2 * PIECES; ++piece) {
    const double fraction = piece < PIECES
                                ? a->midpoint * (piece / (PIECES - 1.0)) * (1 - 1e-6)
                                : a->midpoint + (1 - a->midpoint) * (piece - PIECES) / PIECES;
    add_between(rows, columns, a, b,
                logarithmic ? from * pow(to / from, fraction) : from + fraction * (to - from),
                eased(fraction, a->midpoint, a->sharpness));
  }
}

/* Slicer and ParaView both sort the points that they read. */
static vlm_status read_rows(const vlm_json *component, const char *key, int columns, json_t *rows) {
  const vlm_json function = vlm_json_member(component, key),
                 points = vlm_json_member(&function, "points");
  if (!vlm_json_present(&function))
    return VLM_OK;
  VLM_TRY(vlm_json_array(&points, 0, VLM_MAX_POINTS));
  const size_t count = json_array_size(points.value);
  knot *knots = vlm_allocate((int64_t)count, sizeof *knots, "the preset", component->job);
  if (!knots)
    return VLM_NO_MEMORY;
  vlm_status status = VLM_OK;
  for (size_t i = 0; i < count && status == VLM_OK; ++i) {
    const vlm_json point = vlm_json_element(&points, i);
    status = read_knot(&point, columns, &knots[i]);
    knots[i].index = i;
  }
  if (status == VLM_OK) {
    qsort(knots, count, sizeof *knots, by_position);
    const bool logarithmic = json_is_true(json_object_get(function.value, "logarithmic")) &&
                             count > 0 && knots[0].row[0] > 0;
    for (size_t i = 0; i < count; ++i) {
      if (i > 0)
        add_curve(rows, columns, &knots[i - 1], &knots[i], logarithmic);
      add_between(rows, columns, &knots[i], &knots[i], knots[i].row[0], 0);
    }
  }
  free(knots);
  return status;
}

static double number_in(const json_t *rows, size_t row, size_t column) {
  return json_number_value(json_array_get(json_array_get(rows, row), column));
}

static double factor_at(const json_t *gradient, double position) {
  size_t above = 0;
  while (above + 1 < json_array_size(gradient) && number_in(gradient, above, 0) < position)
    ++above;
  const size_t below = above > 0 ? above - 1 : 0;
  const double low = number_in(gradient, below, 0), high = number_in(gradient, above, 0);
  const double fraction = high > low ? vlm_clamp((position - low) / (high - low), 0, 1) : 1;
  return number_in(gradient, below, 1) +
         fraction * (number_in(gradient, above, 1) - number_in(gradient, below, 1));
}

/* A gradient opacity that varies becomes copies of the curve, one for each band of f'. */
static json_t *features_of(const json_t *curve, const json_t *gradient) {
  size_t first = 0, last = VLM_MAX(json_array_size(gradient), 1) - 1;
  while (first < last && number_in(gradient, first, 1) == number_in(gradient, first + 1, 1))
    ++first;
  while (first < last && number_in(gradient, last, 1) == number_in(gradient, last - 1, 1))
    --last;
  const double low = number_in(gradient, first, 0),
               step = (number_in(gradient, last, 0) - low) / GRADIENT_STEPS;
  json_t *features = json_array();
  const int last_band = first < last ? GRADIENT_STEPS : -1;
  for (int band = -1; band <= last_band; ++band) {
    json_t *feature = json_copy((json_t *)curve);
    double factor;
    if (band < 0)
      factor = number_in(gradient, first, 1);
    else if (band == GRADIENT_STEPS)
      factor = number_in(gradient, last, 1);
    else
      factor = factor_at(gradient, low + (band + 0.5) * step);
    json_object_set_new(feature, "opacity", json_real(json_array_size(gradient) > 0 ? factor : 1));
    if (first < last)
      json_object_set_new(
          feature, "ranges",
          json_pack("[n[oo]]", band < 0 ? json_null() : json_real(low + band * step),
                    band == GRADIENT_STEPS ? json_null() : json_real(low + (band + 1) * step)));
    json_array_append_new(features, feature);
  }
  return features;
}

static vlm_status read_properties(const vlm_json *component, json_t *properties) {
  static const char *const names[][2] = {{"ambient", "VoxlumeAmbient"},
                                         {"diffuse", "VoxlumeDiffuse"},
                                         {"specular", "VoxlumeSpecular"},
                                         {"specularPower", "VoxlumeSpecularPower"},
                                         {"scalarOpacityUnitDistance", "VoxlumeUnitDistance"}};
  const vlm_json lighting = vlm_json_member(component, "lighting"),
                 shade = vlm_json_member(component, "shade");
  for (int i = 0; i < VLM_COUNT_OF(names); ++i) {
    double value = NAN;
    VLM_TRY(vlm_json_number(i < 4 ? &lighting : component, names[i][0], 0, 1e9, &value));
    if (!isnan(value))
      json_object_set_new(properties, names[i][1], json_real(value));
  }
  if (vlm_json_present(&shade))
    json_object_set_new(properties, "VoxlumeShade", json_integer(json_is_true(shade.value)));
  return VLM_OK;
}

static vlm_status check_function(const json_t *function, vlm_job *job) {
  char *text = json_dumps(function, 0);
  vlm_document document = vlm_document_default();
  const vlm_status status = text ? vlm_document_parse(text, &document, job) : VLM_NO_MEMORY;
  vlm_document_release(&document);
  free(text);
  return status;
}

static vlm_status fill_preset(const vlm_json *component, json_t *curve, json_t *gradient,
                              json_t *preset) {
  json_t *points = json_object_get(curve, "points"), *colors = json_object_get(curve, "colors");
  bool ignore_gradient = false;
  VLM_TRY(vlm_json_object(component, NULL));
  VLM_TRY(vlm_json_boolean(component, "disableGradientOpacity", &ignore_gradient));
  VLM_TRY(read_rows(component, "scalarOpacity", 2, points));
  VLM_TRY(read_rows(component, "rgbTransferFunction", 4, colors));
  if (!ignore_gradient)
    VLM_TRY(read_rows(component, "gradientOpacity", 2, gradient));
  VLM_TRY(read_properties(component, json_object_get(preset, "properties")));
  if (json_array_size(points) + json_array_size(colors) == 0)
    return vlm_fail(component->job, VLM_BAD_INPUT, "a preset has neither opacities nor colours");
  if (json_array_size(points) == 0)
    for (int end = 0; end < 2; ++end)
      json_array_append_new(
          points, json_pack("[ff]", number_in(colors, end * (json_array_size(colors) - 1), 0),
                            (double)end));
  if (json_array_size(points) == 1)
    json_array_append_new(points, json_deep_copy(json_array_get(points, 0)));
  if (json_array_size(colors) == 0)
    json_object_del(curve, "colors");
  json_t *features = features_of(curve, gradient),
         *function = json_pack("{si so}", "voxlume", VLM_FORMAT_VERSION, "features", features);
  if (json_array_size(features) > 1)
    json_object_set_new(function, "axes",
                        json_pack("[{ss}{ss}]", "quantity", "value", "quantity", "voxel_gradient"));
  json_object_set_new(preset, "function", function);
  return check_function(json_object_get(preset, "function"), component->job);
}

static vlm_status add_preset(const vlm_json *component, const char *name, json_t *presets) {
  if (json_array_size(presets) == VLM_MAX_PRESETS)
    return vlm_fail(component->job, VLM_BAD_INPUT, "the file has more presets than the limit of %d",
                    VLM_MAX_PRESETS);
  json_t *preset =
      json_pack("{so s{} ss}", "name", vlm_json_any_string(name), "properties", "fit", "offset");
  json_t *curve =
             json_pack("{ss ss s[] s[]}", "name", "imported", "shape", "curve", "points", "colors"),
         *gradient = json_array();
  const vlm_status status = fill_preset(component, curve, gradient, preset);
  json_decref(curve);
  json_decref(gradient);
  json_array_append_new(presets, preset);
  return status;
}

/* Adds a preset from `made`, a component that was built in memory, and releases `made`. `so_far` is
 * the status of building it. It has no JSON text, so an error gives `line` instead: the line at
 * which it began in its file, or 0 for none. */
static vlm_status add_made(json_t *made, vlm_status so_far, const char *name, long line,
                           json_t *presets, vlm_job *job) {
  const vlm_json component = {.value = made, .text = "{}", .job = job};
  const vlm_status status = so_far == VLM_OK ? add_preset(&component, name, presets) : so_far;
  json_decref(made);
  char cause[sizeof job->message];
  memcpy(cause, job->message, sizeof cause);
  const char *plain = strncmp(cause, "line 1: ", 8) == 0 && so_far == VLM_OK ? cause + 8 : cause;
  if (status == VLM_OK)
    return VLM_OK;
  return line > 0 ? vlm_fail(job, status, "line %ld: %s", line, plain)
                  : vlm_fail(job, status, "%s", plain);
}

/* Sets the points of `key` from a flat list, starting at `first`, with `stride` numbers to a
 * point. */
static vlm_status set_points(json_t *component, const char *key, const json_t *numbers,
                             size_t first, size_t stride, vlm_job *job) {
  const bool colors = strcmp(key, "rgbTransferFunction") == 0;
  if ((json_array_size(numbers) - first) % stride != 0)
    return vlm_fail(job, VLM_BAD_INPUT, "%s has %zu numbers, but each point takes %zu", key,
                    json_array_size(numbers) - first, stride);
  json_t *points = json_array();
  for (size_t i = first; i < json_array_size(numbers); i += stride) {
    json_t *x = json_array_get(numbers, i), *a = json_array_get(numbers, i + 1),
           *b = json_array_get(numbers, i + 2), *c = json_array_get(numbers, i + 3);
    json_t *point;
    if (colors)
      point = json_pack("{sO s[OOO]}", "x", x, "color", a, b, c);
    else if (stride == 4)
      point = json_pack("{sO sO sO sO}", "x", x, "y", a, "midpoint", b, "sharpness", c);
    else
      point = json_pack("{sO sO}", "x", x, "y", a);
    json_array_append_new(points, point);
  }
  json_object_set_new(component, key, json_pack("{so}", "points", points));
  return VLM_OK;
}

/* Jansson parses each number, so that the result does not depend on the locale. */
static vlm_status read_numbers(const char *text, size_t length, json_t *numbers, vlm_job *job) {
  const char *end = text + length;
  text += strspn(text, " \t");
  while (text < end) {
    const size_t word = VLM_MIN(strcspn(text, " \t\n"), (size_t)(end - text));
    json_t *number = json_loadb(text, word, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, NULL);
    const bool valid = json_is_number(number);
    const size_t position = json_array_size(numbers) + 1;
    json_array_append_new(numbers, number);
    if (!valid)
      return vlm_fail(job, VLM_BAD_INPUT, "word %zu is not a number: %.*s", position,
                      (int)VLM_MIN(word, 40), text);
    text += word;
    text += strspn(text, " \t");
  }
  return json_array_size(numbers) > 0 ? VLM_OK
                                      : vlm_fail(job, VLM_BAD_INPUT, "a number is missing");
}

/* In the order of a .vp file's lines. */
static const char *const slicer_fields[] = {"interpolation", "shade",           "diffuse",
                                            "ambient",       "specular",        "specularPower",
                                            "scalarOpacity", "gradientOpacity", "colorTransfer"};
enum { SHADE = 1, FIRST_LIST = 6, COLORS = 8 };

static vlm_status set_slicer_field(json_t *component, int field, const char *text, size_t length,
                                   vlm_job *job) {
  json_t *numbers = json_array();
  vlm_status status = read_numbers(text, length, numbers, job);
  const double first = json_number_value(json_array_get(numbers, 0));
  if (status == VLM_OK && field >= FIRST_LIST)
    status =
        first == (double)(json_array_size(numbers) - 1)
            ? set_points(component, field == COLORS ? "rgbTransferFunction" : slicer_fields[field],
                         numbers, 1, field == COLORS ? 4 : 2, job)
            : vlm_fail(job, VLM_BAD_INPUT, "%s announces %g numbers and has %zu",
                       slicer_fields[field], first, json_array_size(numbers) - 1);
  else if (field == SHADE)
    json_object_set_new(component, "shade", json_boolean(first != 0));
  else
    json_object_set_new(json_object_get(component, "lighting"), slicer_fields[field],
                        json_real(first));
  json_decref(numbers);
  return status;
}

static json_t *slicer_component(void) {
  return json_pack("{s{} sf}", "lighting", "scalarOpacityUnitDistance", 1.0);
}

static vlm_status import_vp(const char *text, const char *name, json_t *presets, vlm_job *job) {
  json_t *component = slicer_component();
  vlm_status status = VLM_OK;
  int line = 0;
  while (line < VLM_COUNT_OF(slicer_fields) && status == VLM_OK) {
    const size_t length = strcspn(text, "\n");
    status = set_slicer_field(component, line, text, length, job);
    ++line;
    text += length;
    if (*text == '\n')
      ++text;
  }
  return add_made(component, status, name, status == VLM_OK ? 0 : line, presets, job);
}

typedef struct {
  XML_Parser parser;
  const char *name;
  json_t *presets;
  vlm_job *job;
  vlm_status status;
} xml_import;

static long line_of(XML_Parser parser) {
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
  return (long)XML_GetCurrentLineNumber64(parser);
#else
  return (long)XML_GetCurrentLineNumber(parser);
#endif
}

static void read_element(void *context, const char *element, const char **attributes) {
  xml_import *work = context;
  if (work->status != VLM_OK || strcmp(element, "VolumeProperty") != 0)
    return;
  json_t *component = slicer_component();
  const char *name = work->name;
  for (; *attributes; attributes += 2) {
    if (strcmp(attributes[0], "name") == 0)
      name = attributes[1];
    for (int field = 0; field < VLM_COUNT_OF(slicer_fields) && work->status == VLM_OK; ++field)
      if (strcmp(attributes[0], slicer_fields[field]) == 0)
        work->status =
            set_slicer_field(component, field, attributes[1], strlen(attributes[1]), work->job);
  }
  work->status =
      add_made(component, work->status, name, line_of(work->parser), work->presets, work->job);
}

static vlm_status import_xml(const char *text, const char *name, json_t *presets, vlm_job *job) {
  if (strstr(text, "<!ENTITY"))
    return vlm_fail(job, VLM_BAD_INPUT, "the file declares XML entities, which presets do not use");
  /* The text is already decoded, whatever its declaration says. */
  xml_import work = {XML_ParserCreate("UTF-8"), name, presets, job, VLM_OK};
  if (!work.parser)
    return vlm_fail(job, VLM_NO_MEMORY, "there is no memory for the XML parser");
  XML_SetUserData(work.parser, &work);
  XML_SetStartElementHandler(work.parser, read_element);
  if (XML_Parse(work.parser, text, (int)strlen(text), 1) != XML_STATUS_OK && work.status == VLM_OK)
    work.status = vlm_fail(job, VLM_BAD_INPUT, "line %ld: %s", line_of(work.parser),
                           XML_ErrorString(XML_GetErrorCode(work.parser)));
  XML_ParserFree(work.parser);
  return work.status;
}

/* ParaView writes its switches as numbers or as booleans. */
static bool is_on(const vlm_json *entry, const char *key) {
  const json_t *value = json_object_get(entry->value, key);
  return json_is_true(value) || json_number_value(value) != 0;
}

static vlm_status import_paraview(const vlm_json *entry, const char *fallback_name,
                                  json_t *presets) {
  VLM_TRY(vlm_json_object(entry, NULL));
  json_t *colors = json_object_get(entry->value, "RGBPoints"),
         *space = json_object_get(entry->value, "ColorSpace");
  /* A categorical colour map has no positions, so it is skipped. */
  if (!colors && json_object_get(entry->value, "IndexedColors"))
    return VLM_OK;
  for (const char *const *key = (const char *[]){"RGBPoints", "Points", NULL}; *key; ++key) {
    const size_t count = json_array_size(json_object_get(entry->value, *key));
    if (count % 4 != 0)
      return vlm_json_fail(entry, "is no preset: %s has %zu numbers, but each point takes 4", *key,
                           count);
  }
  json_t *component = json_object();
  const char *name = json_string_value(json_object_get(entry->value, "Name"));
  vlm_status status = set_points(component, "rgbTransferFunction", colors, 0, 4, entry->job);
  if (status == VLM_OK)
    status = set_points(component, "scalarOpacity", json_object_get(entry->value, "Points"), 0, 4,
                        entry->job);
  const bool logarithmic = is_on(entry, "UseLogScale");
  json_object_set_new(json_object_get(component, "scalarOpacity"), "logarithmic",
                      json_boolean(logarithmic));
  if (add_made(component, status, name ? name : fallback_name, 0, presets, entry->job) != VLM_OK) {
    char cause[sizeof entry->job->message];
    memcpy(cause, entry->job->message, sizeof cause);
    return vlm_json_fail(entry, "is no preset: %s", cause);
  }
  json_t *preset = json_array_get(presets, json_array_size(presets) - 1),
         *function = json_object_get(preset, "function");
  json_object_set_new(preset, "fit",
                      json_string(json_object_get(entry->value, "Points") ? "none" : "range"));
  json_object_set_new(preset, "interpolation",
                      json_pack("{ss sb sb}", "space",
                                json_is_string(space) ? json_string_value(space) : "RGB", "wrap",
                                is_on(entry, "HSVWrap"), "logarithmic", logarithmic));
  const json_t *curve = json_array_get(json_object_get(function, "features"), 0);
  if (logarithmic && number_in(json_object_get(curve, "points"), 0, 0) > 0)
    json_object_set_new(function, "axes",
                        json_pack("[{ss ss}]", "quantity", "value", "scale", "log"));
  return VLM_OK;
}

/* Slicer fills in these where a .vp.json leaves them out. */
static vlm_status import_slicer_component(const vlm_json *component, const char *name,
                                          json_t *presets) {
  json_t *defaults =
      json_pack("{sb sf s{sf sf sf sf}}", "shade", false, "scalarOpacityUnitDistance", 1.0,
                "lighting", "ambient", 0.1, "diffuse", 0.7, "specular", 0.2, "specularPower", 10.0);
  json_object_update_missing(component->value, defaults);
  json_decref(defaults);
  return add_preset(component, name, presets);
}

/* `original` still has any comments and trailing commas, which our own documents may not. */
static vlm_status import_json(const vlm_json *root, const char *original, const char *name,
                              json_t *presets) {
  const vlm_json properties = vlm_json_member(root, "volumeProperties");
  if (json_object_get(root->value, "voxlume") || json_object_get(root->value, "features")) {
    vlm_document document = vlm_document_default();
    VLM_TRY(vlm_document_parse(original, &document, root->job));
    vlm_document_release(&document);
    json_array_append_new(presets, json_pack("{so sO s{}}", "name", vlm_json_any_string(name),
                                             "function", root->value, "properties"));
    return VLM_OK;
  }
  if (json_is_object(root->value) && !vlm_json_present(&properties))
    return import_paraview(root, name, presets);
  const vlm_json *list = vlm_json_present(&properties) ? &properties : root;
  VLM_TRY(vlm_json_array(list, 0, VLM_MAX_PRESETS));
  for (size_t i = 0; i < json_array_size(list->value); ++i) {
    const vlm_json entry = vlm_json_element(list, i),
                   components = vlm_json_member(&entry, "components"),
                   first = vlm_json_element(&components, 0);
    if (list == root) {
      VLM_TRY(import_paraview(&entry, name, presets));
    } else {
      VLM_TRY(vlm_json_array(&components, 1, 4));
      VLM_TRY(import_slicer_component(&first, name, presets));
    }
  }
  return VLM_OK;
}

/* ParaView's reader allows comments and trailing commas, and its own presets have one. */
static vlm_status import_lenient_json(const char *text, const char *name, json_t *presets,
                                      vlm_job *job) {
  char *strict = vlm_copy_text(text);
  if (!strict)
    return vlm_fail(job, VLM_NO_MEMORY, "there is no memory for the file");
  vlm_json_blank_extras(strict);
  vlm_json root = {0};
  vlm_status status = vlm_json_parse(strict, &root, job);
  if (status == VLM_OK)
    status = import_json(&root, text, name, presets);
  json_decref(root.value);
  free(strict);
  return status;
}

void vlm_place_preset(json_t *preset, double offset, const double *range) {
  const char *fit = "none";
  int logarithmic = 0;
  json_unpack(preset, "{s?s s?{sb}}", "fit", &fit, "interpolation", "logarithmic", &logarithmic);
  const bool stretches = range && strcmp(fit, "range") == 0;
  if (!stretches && strcmp(fit, "offset") != 0)
    return;
  /* The bands of a gradient opacity share the first feature's lists. */
  const json_t *curve =
      json_array_get(json_object_get(json_object_get(preset, "function"), "features"), 0);
  const json_t *lists[] = {json_object_get(curve, "points"), json_object_get(curve, "colors")};
  const double low = number_in(lists[0], 0, 0),
               high = number_in(lists[0], json_array_size(lists[0]) - 1, 0);
  if (stretches && !(low < high))
    return;
  for (int list = 0; list < 2; ++list)
    for (size_t row = 0; row < json_array_size(lists[list]); ++row) {
      const double given = number_in(lists[list], row, 0);
      double placed = given + offset;
      if (stretches) {
        const vlm_axis_scale from = {low, high, logarithmic && low > 0},
                             to = {range[0], range[1], logarithmic && range[0] > 0};
        placed = vlm_value_at(&to, vlm_level_of(&from, given));
      }
      json_array_set_new(json_array_get(lists[list], row), 0, json_real(placed));
    }
}

vlm_status vlm_import_presets(const char *text, const char *fallback_name, json_t *presets,
                              vlm_job *job) {
  const char first = text[strspn(text, " \t\n")];
  if (!first)
    return vlm_fail(job, VLM_BAD_INPUT, "the file is empty");
  const bool is_json = strchr("{[", first) || (strchr("/#", first) && strchr(text, '{'));
  if (!is_json && !strchr("<0123456789", first))
    return vlm_fail(job, VLM_BAD_INPUT, "line 1: this is not the start of JSON, XML or a .vp file");
  vlm_status status;
  if (first == '<')
    status = import_xml(text, fallback_name, presets, job);
  else if (is_json)
    status = import_lenient_json(text, fallback_name, presets, job);
  else
    status = import_vp(text, fallback_name, presets, job);
  return status == VLM_OK && json_array_size(presets) == 0
             ? vlm_fail(job, VLM_BAD_INPUT, "the file holds no volume preset")
             : status;
}
