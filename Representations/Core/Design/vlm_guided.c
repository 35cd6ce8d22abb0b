#include "vlm_guided.h"

#include "vlm_palettes.h"
#include "vlm_pen_feature.h"

#define NEW_OPACITY 0.7

typedef struct {
  const vlm_guide *guide;
  const json_t *features;
  json_t *candidates;
} offering;

/* Adds a candidate in which `feature` replaces the chosen one. Takes ownership of `label` and
 * `feature`. With `alone`, the thumbnail shows only that feature. */
static void offer(const offering *work, json_t *label, json_t *feature, bool alone, bool shade) {
  json_t *features = json_deep_copy(work->features);
  if (json_array_set(features, work->guide->chosen, feature) != 0)
    json_array_append(features, feature);
  json_t *candidate = json_pack("{so so sb}", "label", label, "features", features, "shade", shade);
  if (alone)
    json_object_set_new(candidate, "pictured", json_pack("[O]", feature));
  json_array_append_new(work->candidates, candidate);
  json_decref(feature);
}

static json_t *copy_of_chosen(const offering *work) {
  return json_deep_copy(json_array_get(work->features, work->guide->chosen));
}

static json_t *new_peak(int index) {
  const double *color = vlm_palette(index);
  return json_pack("{ss so sf s[fff]}", "shape", "peak", "name", json_sprintf("peak %d", index + 1),
                   "opacity", NEW_OPACITY, "color", color[0], color[1], color[2]);
}

/* A range is judged by its shape, which a dark or faint look would hide. */
static json_t *bright_copy(const json_t *peak) {
  json_t *copy = json_deep_copy(peak);
  json_object_del(copy, "colors");
  json_object_update_new(
      copy, json_pack("{sf s[fff] sb}", "opacity", 0.9, "color", 1.0, 0.96, 0.88, "visible", 1));
  return copy;
}

/* An earlier peak would hide the new one, unless the user has already set its opacity. */
static void fade_untouched(json_t *features, int chosen) {
  for (int i = 0; i < chosen; ++i)
    if (json_number_value(json_object_get(json_array_get(features, i), "opacity")) == NEW_OPACITY)
      json_object_set_new(json_array_get(features, i), "opacity", json_real(0.08));
}

/* Neighbouring peaks overlap, so that no value falls between two. */
static void offer_ranges(const offering *work) {
  const vlm_guide *guide = work->guide;
  const double levels = (double)VLM_TOP_LEVEL / guide->places;
  for (int place = 0; place < guide->places; ++place) {
    const double centre = vlm_value_at(&guide->window, (place + 0.5) * levels);
    const double width = vlm_value_at(&guide->window, (place + 1.25) * levels) -
                         vlm_value_at(&guide->window, (place - 0.25) * levels);
    json_t *peak = guide->fresh ? new_peak(guide->chosen) : copy_of_chosen(work);
    json_object_del(peak, "slope");
    json_object_set_new(peak, "center", json_real(centre));
    json_object_set_new(peak, "width", json_real(width));
    offer(work, json_sprintf("%d: %.4g", place + 1, centre), peak, true, guide->shade);
    json_t *candidate = json_array_get(work->candidates, place);
    json_object_set_new(candidate, "pictured", json_pack("[o]", bright_copy(peak)));
    if (guide->fresh)
      fade_untouched(json_object_get(candidate, "features"), guide->chosen);
  }
}

static void offer_color(const offering *work, json_t *label, const double color[3]) {
  json_t *feature = copy_of_chosen(work), *channels = json_array();
  for (int channel = 0; channel < 3; ++channel)
    json_array_append_new(channels, json_real(round(1000 * color[channel]) / 1000));
  json_object_del(feature, "colors");
  json_object_set_new(feature, "color", channels);
  offer(work, label, feature, true, work->guide->shade);
}

static void offer_colors(const offering *work) {
  const double saturation = 0.62;
  for (int hue = 0; hue < 360; hue += 36) {
    /* HSV at full value. Red, green and blue follow one curve, a third of a turn apart. */
    double color[3];
    for (int channel = 0; channel < 3; ++channel) {
      const double sixths = fmod(5 - 2 * channel + hue / 60.0, 6);
      color[channel] = 1 - saturation * vlm_clamp(fmin(sixths, 4 - sixths), 0, 1);
    }
    offer_color(work, json_sprintf("%d°", hue), color);
  }
  offer_color(work, json_string("skin"), (double[]){244 / 255.0, 184 / 255.0, 154 / 255.0});
  offer_color(work, json_string("bone"), (double[]){1, 244 / 255.0, 218 / 255.0});
}

/* With `scales`, the others keep their proportions and `others` multiplies them. */
static void offer_balance(const offering *work, json_t *label, size_t varied, double own,
                          double others, bool scales) {
  json_t *features = json_deep_copy(work->features);
  for (size_t i = 0; i < json_array_size(features); ++i) {
    const json_t *given = json_object_get(json_array_get(features, i), "opacity");
    const double before = scales && given ? json_number_value(given) : 1;
    json_object_set_new(json_array_get(features, i), "opacity",
                        json_real(i == varied ? own : fmin(others * before, 1)));
  }
  json_array_append_new(work->candidates, json_pack("{so so sb}", "label", label, "features",
                                                    features, "shade", work->guide->shade));
}

/* The rows vary the opacity of one feature: the first if there are two, or else the chosen one. The
 * columns vary that of the second, or scale those of all the others. */
static void offer_opacities(const offering *work) {
  static const double alone[] = {0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7, 1},
                      among_others[] = {0.02, 0.08, 0.3, 0.9}, factors[] = {0.25, 0.5, 1, 2};
  const size_t count = json_array_size(work->features);
  if (count == 1) {
    for (int i = 0; i < VLM_COUNT_OF(alone); ++i)
      offer_balance(work, json_sprintf("%g%%", 100 * alone[i]), 0, alone[i], 0, false);
    return;
  }
  for (int row = 0; row < VLM_COUNT_OF(among_others); ++row)
    for (int column = 0; column < VLM_COUNT_OF(among_others); ++column) {
      const double own = among_others[row];
      if (count == 2)
        offer_balance(work, json_sprintf("%g%% %g%%", 100 * own, 100 * among_others[column]), 0,
                      own, among_others[column], false);
      else
        offer_balance(work, json_sprintf("%g%% ×%g", 100 * own, factors[column]),
                      work->guide->chosen, own, factors[column], true);
    }
}

/* Offers the chosen feature with rising thresholds on the gradient. */
static void offer_edges(const offering *work, bool shade) {
  static const double fractions[] = {0, 0.15, 0.35, 0.6};
  const char *suffix = shade ? "" : " unlit";
  for (int i = 0; i < VLM_COUNT_OF(fractions); ++i) {
    const double least = vlm_value_at(&work->guide->gradients,
                                      fractions[i] * work->guide->usual_fraction * VLM_TOP_LEVEL);
    json_t *feature = copy_of_chosen(work), *before = json_object_get(feature, "ranges");
    json_t *steep = i > 0 ? json_pack("[fn]", least) : json_null();
    json_object_set_new(
        feature, "ranges",
        json_pack("[O?oO?]", json_array_get(before, 0), steep, json_array_get(before, 2)));
    offer(work, i > 0 ? json_sprintf("≥ %.3g%s", least, suffix) : json_sprintf("all%s", suffix),
          feature, false, shade);
  }
}

char *vlm_guided_candidates(const vlm_guide *guide) {
  json_t *features = json_loads(guide->features, 0, NULL);
  const offering work = {guide, features, json_array()};
  const bool has_chosen = json_array_get(features, guide->chosen) != NULL;
  if (guide->step == VLM_GUIDE_RANGE && (guide->fresh || has_chosen)) {
    offer_ranges(&work);
  } else if (guide->step == VLM_GUIDE_COLOR && has_chosen) {
    offer_colors(&work);
  } else if (guide->step == VLM_GUIDE_OPACITY && has_chosen) {
    offer_opacities(&work);
  } else if (has_chosen) {
    offer_edges(&work, true);
    offer_edges(&work, false);
  }
  char *text = json_dumps(work.candidates, JSON_REAL_PRECISION(17));
  json_decref(work.candidates);
  json_decref(features);
  return text;
}
