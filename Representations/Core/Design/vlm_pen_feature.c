#include "vlm_pen_feature.h"

#include "vlm_json.h"
#include "vlm_palettes.h"

double vlm_usual_fraction(const vlm_packed *packed, int axis) {
  const vlm_statistics *statistics = &packed->axis_statistics[axis];
  const bool gradient =
      statistics->gradient_strong > 0 && packed->scales[axis].high == statistics->gradient_limit;
  return gradient ? fmin(statistics->gradient_strong / statistics->gradient_limit, 1) : 1;
}

static double shifted(const vlm_axis_scale *scale, double value, double fraction) {
  return vlm_value_at(scale, vlm_level_of(scale, value) + fraction * VLM_TOP_LEVEL);
}

static json_t *range_around(const vlm_axis_scale *scale, double value, double size) {
  return json_pack("[ff]", shifted(scale, value, -size / 2), shifted(scale, value, size / 2));
}

/* Fits a triangle to the values at the eight corners of the probed cell. Its shear follows their
 * trend, and its width follows their spread. */
static json_t *fitted_triangle(const vlm_packed *packed, const vlm_probe *probe, double size) {
  double mean[2] = {0, 0}, rise = 0, lean = 0, spread = 0, top = 0;
  for (int corner = 0; corner < 8; ++corner)
    for (int axis = 0; axis < 2; ++axis)
      mean[axis] += probe->corners[corner][axis] / 8;
  for (int corner = 0; corner < 8; ++corner) {
    const double *at = probe->corners[corner];
    rise += (at[1] - mean[1]) * (at[1] - mean[1]);
    lean += (at[1] - mean[1]) * (at[0] - mean[0]);
    spread = fmax(spread, fabs(at[0] - mean[0]));
    top = fmax(top, at[1]);
  }
  const vlm_axis_scale *scales = packed->scales;
  top = fmax(1.5 * top, fabs(shifted(&scales[1], 0, size * vlm_usual_fraction(packed, 1))));
  const double width = fmax(3 * spread, size * (scales[0].high - scales[0].low));
  const double shear = rise > 0 ? vlm_clamp(top * lean / rise, -width / 4, width / 4) : 0;
  return json_pack("{ss sf sf sf s[ff]}", "shape", "triangle", "center",
                   probe->values[0] - shear * probe->values[1] / top, "width", width, "shear",
                   shear, "thresholds", vlm_clamp(0.5 * probe->values[1], 0, top / 2), top);
}

static json_t *pen_feature(const vlm_packed *packed, const vlm_probe *probe, const vlm_pen *pen) {
  const vlm_axis_scale *scales = packed->scales;
  const double size = vlm_clamp(pen->size, 1e-4, 1);
  if (pen->shape == VLM_PROBE_TRIANGLE)
    return fitted_triangle(packed, probe, size);
  /* Along a boundary the derivatives scatter more than the value, so they get more room. */
  if (pen->shape <= VLM_PROBE_BOX) {
    json_t *ranges = json_array();
    for (int axis = 0; axis < VLM_AXES; ++axis) {
      const double room = axis == 0 ? 1 : 3 * fmax(packed->derivative_order[axis], 0.5);
      json_array_append_new(
          ranges, range_around(&scales[axis], probe->values[axis],
                               room * size * (axis ? vlm_usual_fraction(packed, axis) : 1)));
    }
    return json_pack("{ss ss so}", "shape", "box", "falloff",
                     pen->shape == VLM_PROBE_BLOB ? "ellipsoid" : "constant", "ranges", ranges);
  }
  const char *const profiles[] = {"box", "tent", "gaussian"};
  return json_pack("{ss ss sf sf}", "shape", "peak", "profile",
                   profiles[pen->shape - VLM_PROBE_BOX_PEAK], "center", probe->medians[0], "width",
                   shifted(&scales[0], probe->medians[0], size / 2) -
                       shifted(&scales[0], probe->medians[0], -size / 2));
}

char *vlm_with_pen_feature(const char *text, bool fade, const vlm_packed *packed,
                           const vlm_pen *pen, const vlm_probe *probe) {
  vlm_job job = {0};
  vlm_json root = {0};
  if (vlm_json_parse(text, &root, &job) != VLM_OK)
    return NULL;
  json_t *features = json_object_get(root.value, "features"),
         *feature = pen_feature(packed, probe, pen);
  const int count = (int)json_array_size(features);
  if (fade)
    for (int i = 0; i < count; ++i)
      json_object_set_new(json_array_get(features, i), "opacity", json_real(0.08));
  const double *color = vlm_palette(VLM_MAX(count - 1, 0));
  json_object_set_new(feature, "name", json_sprintf("probe %d", count));
  json_object_set_new(feature, "opacity", json_real(vlm_clamp(pen->opacity, 0, 1)));
  if (!packed->colors)
    json_object_set_new(feature, "color", json_pack("[fff]", color[0], color[1], color[2]));
  const bool added = json_array_append_new(features, feature) == 0 && count < VLM_MAX_FEATURES;
  char *result = added ? json_dumps(root.value, JSON_REAL_PRECISION(17)) : NULL;
  json_decref(root.value);
  return result;
}
