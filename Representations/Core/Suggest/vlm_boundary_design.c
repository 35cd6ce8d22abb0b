#include "vlm_suggest.h"

#include "vlm_material_boundaries.h"
#include "vlm_pen_feature.h"

enum { SHELLS = 4 };

static json_t *with_look(json_t *feature, int color_index, double opacity) {
  const double *color = vlm_palette(color_index);
  json_object_set_new(feature, "color", json_pack("[fff]", color[0], color[1], color[2]));
  json_object_set_new(feature, "opacity", json_real(opacity));
  return feature;
}

/* Opacity rises evenly on a log scale, from the outermost layer to the innermost. */
static double opacity_at_depth(int depth, int count) {
  return count > 1 ? 0.1 * pow(9, (double)depth / (count - 1)) : 0.9;
}

static void add_shells(const vlm_statistics *statistics, json_t *features) {
  const double *span = statistics->boundary_values, step = (span[1] - span[0]) / SHELLS;
  if (statistics->constant || !(step > 0)) {
    json_array_append_new(
        features, with_look(json_pack("{ss ss}", "name", "volume", "shape", "box"), 0, 0.5));
    return;
  }
  static const int cool_to_hot[SHELLS] = {1, 3, 0, 2};
  for (int i = 0; i < SHELLS; ++i)
    json_array_append_new(
        features, with_look(json_pack("{so ss ss sf sf}", "name", json_sprintf("shell %d", i + 1),
                                      "shape", "peak", "profile", "tent", "center",
                                      span[0] + (i + 0.5) * step, "width", 0.5 * step),
                            cool_to_hot[i], opacity_at_depth(i, SHELLS)));
}

/* Returns f' at a value, as a fraction of the boundary's peak f'. The formula approximates the arc
 * of a blurred step. */
static double arc_at(const vlm_material_boundary *boundary, double value) {
  const double fraction =
      (value - boundary->materials[0]) / (boundary->materials[1] - boundary->materials[0]);
  return pow(fmax(4 * fraction * (1 - fraction), 0), 0.8);
}

typedef struct {
  double values[2], gradients[2], confusion;
} patch;

/* Returns a box of values and gradients on one boundary's arc, trimmed to keep away from the arcs
 * of the others. Its `confusion` grows with their overlap and with its distance from the arc's
 * top. */
static patch patch_at(const vlm_material_boundary *found, int count, int index, double fraction) {
  const vlm_material_boundary *own = &found[index];
  const double step = own->materials[1] - own->materials[0],
               middle = own->materials[0] + fraction * step, height = arc_at(own, middle);
  const double peak = height * (own->gradients[0] + own->gradients[1]) / 2;
  patch result = {{middle - 0.17 * step, middle + 0.17 * step},
                  {0.85 * height * own->gradients[0], height * own->gradients[1]},
                  fabs(fraction - 0.5)};
  const patch whole = result;
  for (const vlm_material_boundary *other = found; other < found + count; ++other) {
    if (other == own)
      continue;
    for (int sample = -1; sample <= 1; ++sample) {
      const double there = arc_at(other, middle + 0.11 * step * sample),
                   low = there * other->gradients[0], high = there * other->gradients[1];
      result.confusion +=
          fmax(fmin(high, whole.gradients[1]) - fmax(low, whole.gradients[0]), 0) / peak;
      if (there > 0)
        result.confusion += 0.1;
      if (high < peak)
        result.gradients[0] = fmax(result.gradients[0], fmin(high, 0.75 * peak));
      if (low > peak)
        result.gradients[1] = fmin(result.gradients[1], fmax(low, 1.15 * peak));
    }
  }
  return result;
}

static json_t *feature_on(const vlm_material_boundary *found, int count, int index) {
  patch best = patch_at(found, count, index, 0.5);
  for (int tenths = 3; tenths <= 7; ++tenths) {
    const patch next = patch_at(found, count, index, tenths / 10.0);
    if (next.confusion < best.confusion)
      best = next;
  }
  const double *materials = found[index].materials,
               digit = pow(10, floor(log10(materials[1] - materials[0])) - 1);
  /* Adding 0.0 turns a negative zero into 0, so that no name reads "-0". */
  return json_pack("{so ss ss s[[ff][ff]]}", "name",
                   json_sprintf("%.6g to %.6g", round(materials[0] / digit) * digit + 0.0,
                                round(materials[1] / digit) * digit + 0.0),
                   "shape", "box", "falloff", "tent", "ranges", best.values[0], best.values[1],
                   best.gradients[0], best.gradients[1]);
}

vlm_status vlm_suggest(const vlm_volume *volume, const vlm_statistics *statistics, json_t *answer,
                       vlm_job *job) {
  vlm_material_boundary found[VLM_MAX_BOUNDARIES];
  int count = 0;
  VLM_TRY(vlm_find_boundaries(volume, statistics, found, &count, job));
  json_t *features = json_array(), *boundaries = json_array();
  static const int cool[VLM_MAX_BOUNDARIES] = {1, 6, 5, 3, 7, 4},
                   warm[VLM_MAX_BOUNDARIES] = {0, 2, 4, 7, 3, 5},
                   plain[VLM_MAX_BOUNDARIES] = {1, 0, 2, 4, 3, 5};
  int outer = 0;
  while (outer < count && found[outer].outer)
    ++outer;
  for (int i = 0; i < count; ++i) {
    const double *materials = found[i].materials;
    const bool layered = outer < count;
    int color;
    double opacity;
    if (!layered) {
      color = plain[i];
      opacity = opacity_at_depth(i, count);
    } else if (i < outer) {
      color = cool[i];
      opacity = 0.25;
    } else {
      color = warm[i - outer];
      opacity = 0.45 + 0.55 * opacity_at_depth(i - outer, count - outer);
    }
    json_array_append_new(features, with_look(feature_on(found, count, i), color, opacity));
    json_array_append_new(boundaries,
                          json_pack("{s[ff] sf sf}", "materials", materials[0], materials[1],
                                    "sigma", found[i].sigma, "share", found[i].area_fraction));
  }
  if (count == 0)
    add_shells(statistics, features);
  json_object_set_new(answer, "function",
                      json_pack("{si so}", "voxlume", VLM_FORMAT_VERSION, "features", features));
  json_object_set_new(answer, "boundaries", boundaries);
  return VLM_OK;
}
