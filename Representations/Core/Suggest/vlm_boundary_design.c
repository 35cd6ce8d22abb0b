#include "vlm_boundary_design.h"

#include "vlm_material_boundaries.h"
#include "vlm_palettes.h"

static json_t *with_look(json_t *feature, int color_index, double opacity) {
  const double *color = vlm_palette(color_index);
  json_object_set_new(feature, "color", json_pack("[fff]", color[0], color[1], color[2]));
  json_object_set_new(feature, "opacity", json_real(opacity));
  return feature;
}

/* Opacity rises evenly on a log scale, from the outermost surface to the innermost. */
static double opacity_at_depth(int depth, int count) {
  return count > 1 ? 0.1 * pow(9, (double)depth / (count - 1)) : 0.9;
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

/* Whether each material is on a boundary, and each boundary is between two materials. */
static bool match_materials(const vlm_material_boundary *found, int count,
                            const vlm_materials *materials) {
  unsigned met = 0;
  for (int i = 0; i < 2 * count; ++i) {
    const double *ends = found[i / 2].materials;
    int index = 0;
    while (ends[i % 2] >= materials->all[index].range[1])
      ++index;
    if (fabs(ends[i % 2] - materials->all[index].value) > 0.25 * (ends[1] - ends[0]))
      return false;
    met |= 1U << index;
  }
  return met == (1U << materials->count) - 1;
}

vlm_status vlm_design_boundaries(const vlm_findings *findings, json_t *features, vlm_job *job) {
  if (findings->materials.count < 3 || findings->smoothing > 0 ||
      vlm_volume_anisotropy(&findings->volume) > 1.3)
    return VLM_OK;
  vlm_statistics statistics;
  vlm_material_boundary found[VLM_MAX_BOUNDARIES];
  int count = 0;
  VLM_TRY(vlm_measure_statistics(&findings->volume, true, &statistics, job));
  VLM_TRY(vlm_find_boundaries(&findings->volume, &statistics, found, &count, job));
  /* With fewer, the materials only nest, and thresholds tell their surfaces apart as well. */
  if (count < findings->materials.count || !match_materials(found, count, &findings->materials))
    return VLM_OK;
  static const int cool[VLM_MAX_BOUNDARIES] = {1, 6, 5, 3, 7, 4},
                   warm[VLM_MAX_BOUNDARIES] = {0, 2, 4, 7, 3, 5},
                   plain[VLM_MAX_BOUNDARIES] = {1, 0, 2, 4, 3, 5};
  int outer = 0;
  while (outer < count && found[outer].outer)
    ++outer;
  for (int i = 0; i < count; ++i) {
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
  }
  return VLM_OK;
}
