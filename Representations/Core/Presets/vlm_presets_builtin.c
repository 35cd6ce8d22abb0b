#include "vlm_presets_builtin.h"

/* A curve through (position, opacity), coloured from its first point to its last. */
typedef struct {
  const char *name;
  double points[4][2], colors[2][3];
} layer;

static const layer bone = {
    "bone", {{170, 0}, {300, 0.5}, {600, 0.9}, {1400, 0.95}}, {{0.93, 0.82, 0.66}, {1, 1, 0.96}}};
static const layer skin = {"skin",
                           {{-600, 0}, {-400, 0.8}, {-100, 0.9}, {100, 0.9}},
                           {{0.95, 0.72, 0.60}, {0.85, 0.50, 0.42}}};
static const layer veil = {
    "skin", {{-650, 0}, {-480, 0.07}, {-380, 0.07}, {-220, 0}}, {{1, 0.74, 0.62}, {1, 0.74, 0.62}}};
static const layer lung = {"lung",
                           {{-930, 0}, {-820, 0.012}, {-600, 0.1}, {-420, 0}},
                           {{0.35, 0.58, 0.98}, {1, 0.72, 0.72}}};
static const layer tissue = {"soft tissue",
                             {{-25, 0}, {25, 0.3}, {100, 0.5}, {190, 0}},
                             {{0.68, 0.20, 0.17}, {0.98, 0.58, 0.45}}};
static const layer vessels = {"vessels",
                              {{110, 0}, {190, 0.6}, {400, 0.85}, {560, 0}},
                              {{0.80, 0.10, 0.08}, {1, 0.55, 0.35}}};
static const layer dense = {
    "bone", {{420, 0}, {560, 0.8}, {800, 0.9}, {1400, 0.95}}, {{0.97, 0.90, 0.78}, {1, 1, 0.96}}};
/* The positions of the next two layers are fractions of the data's range. */
static const layer anatomy = {"tissue",
                              {{0.14, 0}, {0.28, 0.35}, {0.55, 0.8}, {0.85, 0.9}},
                              {{0.66, 0.40, 0.36}, {1, 0.97, 0.90}}};
static const layer bright = {"bright signal",
                             {{0.3, 0}, {0.42, 0.25}, {0.6, 0.8}, {0.9, 0.95}},
                             {{0.85, 0.15, 0.10}, {1, 0.92, 0.65}}};

static json_t *curve_of(const layer *from, double offset, double scale) {
  json_t *points = json_array(), *colors = json_array();
  for (int i = 0; i < 4; ++i)
    json_array_append_new(
        points, json_pack("[ff]", offset + scale * from->points[i][0], from->points[i][1]));
  for (int end = 0; end < 2; ++end)
    json_array_append_new(colors, json_pack("[ffff]", offset + scale * from->points[end ? 3 : 0][0],
                                            from->colors[end][0], from->colors[end][1],
                                            from->colors[end][2]));
  return json_pack("{ss ss so so}", "name", from->name, "shape", "curve", "points", points,
                   "colors", colors);
}

static void add(json_t *presets, const char *name, json_t *function) {
  json_object_set_new(function, "voxlume", json_integer(VLM_FORMAT_VERSION));
  json_array_append_new(presets,
                        json_pack("{ss so s{}}", "name", name, "function", function, "properties"));
}

void vlm_builtin_presets(double offset, double unit, const double range[2], json_t *presets) {
  static const struct {
    const char *name;
    const layer *layers[2];
  } all[] = {{"CT bone", {&bone}},
             {"CT skin", {&skin}},
             {"CT skin and bone", {&veil, &bone}},
             {"CT lung", {&lung}},
             {"CT soft tissue", {&tissue, &bone}},
             {"CT contrast vessels", {&vessels, &dense}},
             {"MR anatomy", {&anatomy}},
             {"MR angiogram", {&bright}}};
  for (int i = 0; i < VLM_COUNT_OF(all); ++i) {
    const bool hounsfield = all[i].name[0] == 'C';
    json_t *features = json_array();
    for (int j = 0; j < 2 && all[i].layers[j]; ++j)
      json_array_append_new(features, curve_of(all[i].layers[j], hounsfield ? offset : range[0],
                                               hounsfield ? unit : range[1] - range[0]));
    add(presets, all[i].name, json_pack("{so}", "features", features));
  }
  add(presets, "Photograph",
      json_pack("{ss s[{ss ss sf}]}", "background", "auto", "features", "name", "subject", "shape",
                "box", "opacity", 0.98));
  add(presets, "Photograph edges",
      json_pack("{ss s[{ss}] s[{ss ss sf sf}]}", "background", "auto", "axes", "quantity",
                "color_gradient", "features", "name", "edges", "shape", "power", "scale", 2.0,
                "exponent", 1.5));
}

/* The points of a curve that rises, or falls, around the threshold. */
static json_t *soft_step(double threshold, const double range[2], bool rising) {
  const double edge = range[1] > range[0] ? 0.06 * (range[1] - range[0]) : 1;
  return json_pack("[[fi][fi]]", threshold - edge, !rising, VLM_MIN(threshold + edge, range[1]),
                   rising);
}

void vlm_walls_preset(double threshold, const double range[2], json_t *presets) {
  add(presets, "Walls",
      json_pack("{s[{ss ss so s[fff]}]}", "features", "name", "walls", "shape", "curve", "points",
                soft_step(threshold, range, false), "color", 0.95, 0.62, 0.52));
}

void vlm_measure_preset(const vlm_measure_coloring *coloring, json_t *presets) {
  /* Lightness rises evenly, and the darkest colour still shows its shading. */
  static const double colors[][3] = {{0.32, 0.24, 0.72},
                                     {0.18, 0.48, 0.82},
                                     {0.15, 0.70, 0.66},
                                     {0.55, 0.84, 0.36},
                                     {1.00, 0.92, 0.25}};
  const double low = coloring->measure_range[0],
               span = coloring->measure_range[1] > low ? coloring->measure_range[1] - low : 1;
  json_t *stops = json_array();
  for (int i = 0; i < VLM_COUNT_OF(colors); ++i)
    json_array_append_new(stops, json_pack("[ffff]", low + span * i / (VLM_COUNT_OF(colors) - 1),
                                           colors[i][0], colors[i][1], colors[i][2]));
  add(presets, "Measure",
      json_pack("{ss s[{ss s[ff]} {ss}] s[{ss ss si so so sf}]}", "array", coloring->array, "axes",
                "array", coloring->measure, "range", low, low + span, "quantity", "value",
                "features", "name", coloring->measure, "shape", "curve", "axis", 1, "points",
                soft_step(coloring->threshold, coloring->range, true), "colors", stops, "opacity",
                0.9));
}

void vlm_flow_preset(double threshold, const double range[2], json_t *presets) {
  const char *const curve = "[{ss ss so s[fff] sf}]";
  add(presets, "Flow",
      json_pack(
          "{so s[{so}]}", "features",
          json_pack(curve, "name", "context", "shape", "curve", "points",
                    soft_step(threshold, range, true), "color", 0.75, 0.8, 0.9, "opacity", 0.04),
          "traversals", "features",
          json_pack(curve, "name", "flow", "shape", "curve", "points",
                    soft_step(threshold, range, true), "color", 0.9, 0.12, 0.1, "opacity", 0.9)));
}
