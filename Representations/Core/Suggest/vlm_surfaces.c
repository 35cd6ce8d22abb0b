#include "vlm_surfaces.h"

static json_t *stop_at(double value, const double color[3]) {
  return json_pack("[ffff]", value, color[0], color[1], color[2]);
}

json_t *vlm_solid(json_t *name, double clear, double opaque, double far,
                  const double colors[2][3]) {
  const bool rises = clear < opaque;
  far = rises ? fmax(far, opaque) : fmin(far, opaque);
  json_t *points[2] = {json_pack("[ff]", clear, 0.0), json_pack("[ff]", opaque, 0.92)},
         *stops[2] = {stop_at(clear, colors[0]), stop_at(far, colors[1])};
  return json_pack("{so ss s[oo] s[oo]}", "name", name, "shape", "curve", "points", points[!rises],
                   points[rises], "colors", stops[!rises], stops[rises]);
}

/* How often a ray through the whole volume passes from `low` to `high` or back, on average. */
static double mean_crossings(const vlm_findings *findings, double low, double high) {
  const vlm_sample *sample = &findings->sample;
  const vlm_part part = vlm_volume_part(&findings->volume);
  double gradients = 0;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at)
    if (at->value >= low && at->value < high)
      gradients += at->gradient / (high - low);
  const double side =
      cbrt((double)vlm_whole_count(&part)) * vlm_volume_voxel_size(&findings->volume);
  return gradients / sample->count * side / 2;
}

json_t *vlm_veil(json_t *name, double low, double high, double opacity, const double color[3],
                 const vlm_findings *findings) {
  const double width = high - low, usual = vlm_gradient_between(&findings->sample, low, high);
  /* An edge that is one voxel sharp has no voxel on it. */
  const double steep =
      1.5 * (usual > 0 ? usual : width / vlm_volume_finest_spacing(&findings->volume));
  const double folds = fmax(mean_crossings(findings, low, high) / 1.5, 1),
               depth = -log(1 - opacity) / (folds * fmin(folds, 2)) * steep *
                       findings->unit_distance / width;
  return json_pack("{so ss ss si sf sf s[[ff]] s[fff] sf}", "name", name, "shape", "peak",
                   "profile", "ramp", "axis", 1, "center", steep / 2, "width", steep, "ranges", low,
                   high, "color", color[0], color[1], color[2], "opacity", 1 - exp(-depth));
}
