#include "vlm_tissue_design.h"

#include "vlm_boundary_design.h"
#include "vlm_surfaces.h"

static const double skin[2][3] = {{0.86, 0.52, 0.44}, {1, 0.86, 0.76}},
                    bone[2][3] = {{0.90, 0.78, 0.60}, {1, 0.98, 0.92}},
                    vessel[2][3] = {{0.80, 0.14, 0.10}, {1, 0.66, 0.46}},
                    cavity[2][3] = {{0.35, 0.62, 1}, {0.55, 0.8, 1}};
static const double faint_skin[3] = {1, 0.70, 0.60},
                    between[][3] = {{0.95, 0.36, 0.28}, {1, 0.75, 0.30}, {0.62, 0.80, 0.45}};

/* Bright matter that has no peak: thin vessels, or bone of every density. */
typedef struct {
  double start, usual; /* its values */
  double fraction;     /* of all voxels; 0 if there is none */
} tail;

static tail tail_above(const vlm_findings *findings, const vlm_material *material,
                       double contrast) {
  const vlm_sample *sample = &findings->sample;
  const double start = material->value + fmax(4.5 * material->spread, 0.16 * contrast);
  double limits[2];
  vlm_subject_limits(sample, limits);
  const int first = vlm_count_below(sample, start + 0.1 * contrast),
            count = vlm_count_below(sample, limits[1]) - first;
  if (count < VLM_MAX(10, 0.004 * material->fraction * sample->count))
    return (tail){start, start, 0};
  return (tail){start, vlm_quantile(sample->sorted + first, count, 0.6),
                (double)count / sample->count};
}

/* Whether nearly all of a material lies within the box around another. */
static bool lies_within(const vlm_findings *findings, const vlm_material *inner,
                        const vlm_material *outer) {
  const vlm_sample *sample = &findings->sample;
  float low[3] = {1, 1, 1}, high[3] = {-1, -1, -1};
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at)
    for (int axis = 0; axis < 3; ++axis)
      if (at->value >= outer->range[0] && at->value < outer->range[1] &&
          at->step < findings->materials.flat_step) {
        low[axis] = fminf(low[axis], at->place[axis]);
        high[axis] = fmaxf(high[axis], at->place[axis]);
      }
  int all = 0, within = 0;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at) {
    if (fabs(at->value - inner->value) > (inner->range[1] - inner->range[0]) / 4 ||
        at->step > findings->materials.flat_step)
      continue;
    bool inside = true;
    for (int axis = 0; axis < 3; ++axis)
      inside &= at->place[axis] >= low[axis] && at->place[axis] <= high[axis];
    ++all;
    within += inside;
  }
  return within > 0.9 * all;
}

/* The boundary of a material on the side of the background. */
typedef struct {
  double value;
  double margin; /* how far a feature may reach from it; it has the sign that leads inwards */
} edge;

static edge edge_of(const vlm_materials *materials, int index) {
  const int side = index > materials->background ? 0 : 1;
  const vlm_material *own = &materials->all[index], *neighbour = side ? own + 1 : own - 1;
  const double value = own->range[side],
               room = fmin(fabs(own->value - value), fabs(neighbour->value - value));
  return (edge){value, (side ? -0.4 : 0.4) * room};
}

static json_t *name_of(const vlm_materials *materials, int index) {
  const double value = materials->all[index].value,
               digit = pow(10, floor(log10(fabs(edge_of(materials, index).margin))));
  /* Adding 0.0 turns a negative zero into 0. */
  return json_sprintf("material at %.6g", round(value / digit) * digit + 0.0);
}

static json_t *veil_on(json_t *name, edge at, double opacity, const double color[3],
                       const vlm_findings *findings) {
  return vlm_veil(name, at.value - fabs(at.margin), at.value + fabs(at.margin), opacity, color,
                  findings);
}

/* The outer boundary passes through this material's values too, but more steeply. */
static json_t *interior_of(const vlm_findings *findings, int index, const double color[3]) {
  const vlm_material *own = &findings->materials.all[index];
  const double width = fmin(own->value - own->range[0], own->range[1] - own->value),
               crossing =
                   vlm_gradient_between(&findings->sample, own->value - width, own->value + width);
  return json_pack("{so ss sf sf s[n[nf]] s[fff] sf}", "name", name_of(&findings->materials, index),
                   "shape", "peak", "center", own->value, "width", 2 * width, "ranges",
                   0.5 * crossing / vlm_volume_anisotropy(&findings->volume) + 1e-300, "color",
                   color[0], color[1], color[2], "opacity", 0.5);
}

static void add_materials(const vlm_findings *findings, bool has_tail, json_t *features) {
  const vlm_materials *materials = &findings->materials;
  const int body = materials->main, background = materials->background;
  int middles = 0;
  for (int i = 0; i < materials->count; ++i) {
    if (i == background)
      continue;
    const vlm_material *own = &materials->all[i];
    const edge at = edge_of(materials, i);
    const bool alone = materials->count == 2 && !has_tail,
               at_an_end = i == 0 || (i == materials->count - 1 && !has_tail);
    json_t *feature = NULL;
    if (i == body && !alone)
      feature = veil_on(name_of(materials, i), at, 0.24, faint_skin, findings);
    else if (at_an_end)
      feature = vlm_solid(name_of(materials, i), at.value - at.margin, at.value + at.margin,
                          own->value, i < background ? cavity : bone);
    else if ((i - background) * (body - i) > 0 && lies_within(findings, own, &materials->all[body]))
      feature = interior_of(findings, i, cavity[0]);
    else
      feature = veil_on(name_of(materials, i), at, 0.45, between[middles++ % 3], findings);
    json_array_append_new(features, feature);
  }
}

static json_t *tail_feature(const char *name, tail found, double contrast,
                            const double colors[2][3]) {
  return vlm_solid(json_string(name), found.start,
                   found.start + fmin(0.6 * (found.usual - found.start), 0.3 * contrast),
                   found.usual, colors);
}

/* Soft tissue in air, with bone that is too thin or too uneven to be one material. */
static bool add_skin_and_bone(const vlm_findings *findings, json_t *features) {
  const vlm_materials *materials = &findings->materials;
  const vlm_ct_scale scale = vlm_find_air_and_water(materials);
  const double contrast = scale.water - scale.air;
  const vlm_material *tissue = materials->all, *end = tissue + materials->count;
  while (tissue->range[1] <= scale.water + 0.03 * contrast)
    ++tissue;
  if (!scale.found || fabs(tissue->value - scale.water) > 0.15 * contrast)
    return false;
  const tail dense = tail_above(findings, tissue, contrast);
  double in_peaks = 0;
  for (const vlm_material *above = tissue + 1; above < end; ++above)
    in_peaks += above->flat_fraction;
  for (const vlm_material *below = materials->all + 1; below < tissue; ++below)
    if (below->value > scale.air + 0.3 * contrast && below->value < scale.air + 0.8 * contrast)
      return false;
  if (dense.fraction == 0 || in_peaks > 0.2 * dense.fraction)
    return false;
  const edge surface = {scale.air + 0.55 * contrast, 0.15 * contrast};
  json_array_append_new(features, veil_on(json_string(scale.hounsfield ? "skin" : "outer surface"),
                                          surface, 0.2, faint_skin, findings));
  json_array_append_new(
      features, tail_feature(scale.hounsfield ? "bone" : "dense matter", dense, contrast, bone));
  return true;
}

/* Everything that stands out from the background, as one solid. */
static vlm_status add_signal(const vlm_findings *findings, const char *name, json_t *features,
                             vlm_job *job) {
  vlm_signal signal;
  VLM_TRY(vlm_signal_of(findings, &signal, job));
  const double *window = signal.window, width = window[1] - window[0];
  json_array_append_new(features, vlm_solid(json_string(name), window[0] + 0.05 * width,
                                            window[0] + 0.45 * width, window[1], vessel));
  return VLM_OK;
}

/* Thresholds within an MRI's overlapping tissues give speckle, so the body is one solid. Only
 * vessels that are far brighter than all of it are worth seeing through it. */
static void add_mixed_body(const vlm_findings *findings, json_t *features) {
  const vlm_material *background = &findings->materials.all[findings->materials.background];
  const vlm_sample *sample = &findings->sample;
  const double dark = background->value, contrast = vlm_main_contrast(&findings->materials);
  const int body = sample->count - vlm_count_below(sample, dark + 0.5 * contrast),
            bright = sample->count - vlm_count_below(sample, dark + 1.6 * contrast),
            brightest = sample->count - vlm_count_below(sample, dark + 2.2 * contrast);
  if (brightest > VLM_MAX(0.3 * bright, 0.001 * body) && bright < 0.03 * body) {
    const edge surface = {dark + 0.5 * contrast, 0.15 * contrast};
    json_array_append_new(features,
                          veil_on(json_string("tissue"), surface, 0.2, faint_skin, findings));
    json_array_append_new(features, vlm_solid(json_string("vessels"), dark + 1.6 * contrast,
                                              dark + 2 * contrast, dark + 3 * contrast, vessel));
    return;
  }
  const double clear = dark + vlm_clamp(5 * background->spread, 0.28 * contrast, 0.5 * contrast);
  json_array_append_new(features, vlm_solid(json_string("tissue"), clear, dark + 0.66 * contrast,
                                            dark + 1.25 * contrast, skin));
}

vlm_status vlm_design_tissues(const vlm_findings *findings, vlm_data_kind kind, json_t *features,
                              vlm_job *job) {
  const vlm_materials *materials = &findings->materials;
  const char *densest = kind == VLM_CT ? "dense matter" : "bright tissue";
  if (materials->count == 1)
    return add_signal(findings, densest, features, job);
  const vlm_material *top = &materials->all[materials->count - 1];
  const double contrast = vlm_main_contrast(materials);
  const tail bright = tail_above(findings, top, contrast);
  const bool plain = materials->count == 2 && bright.fraction == 0;
  if (kind == VLM_MRI && materials->main > materials->background &&
      (plain || vlm_has_mixed_body(materials))) {
    add_mixed_body(findings, features);
    return VLM_OK;
  }
  if (kind == VLM_CT && add_skin_and_bone(findings, features))
    return VLM_OK;
  if (materials->background == 0 && !vlm_has_solid_body(materials))
    return add_signal(findings, densest, features, job);
  if (kind == VLM_CT && bright.fraction == 0)
    VLM_TRY(vlm_design_boundaries(findings, features, job));
  if (json_array_size(features) > 0)
    return VLM_OK;
  /* A slight tail above an inner material shows as a part of it. */
  const bool top_is_inner = top > &materials->all[VLM_MAX(materials->main, materials->background)],
             has_tail = bright.fraction > (top_is_inner ? 0.5 * top->fraction : 0);
  add_materials(findings, has_tail, features);
  if (has_tail)
    json_array_append_new(features,
                          tail_feature(densest, bright, contrast, kind == VLM_CT ? bone : vessel));
  return VLM_OK;
}
