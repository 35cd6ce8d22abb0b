#include "vlm_feature_projection.h"

enum { SAMPLES = VLM_PROJECTION_SAMPLES };

vlm_projection vlm_plan_projection(const vlm_feature *feature,
                                   const vlm_axis_scale scales[VLM_AXES]) {
  vlm_projection plan = {.feature = vlm_feature_on(feature, scales)};
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_feature_span span = vlm_feature_along(&plan.feature, axis);
    const double low = isinf(span.support[0]) ? fmin(scales[axis].low, span.support[1])
                                              : span.support[0],
                 high = isinf(span.support[1]) ? fmax(scales[axis].high, low) : span.support[1];
    plan.counts[axis] = span.varying[0] <= span.varying[1] ? SAMPLES : 1;
    /* The middle comes first, because it is the only place used if the weight is constant. */
    for (int i = 0; i < SAMPLES; ++i)
      plan.places[axis][i] = low + (high - low) * ((i + SAMPLES / 2) % SAMPLES) / (SAMPLES - 1.0);
  }
  return plan;
}

double vlm_projected_opacity(const vlm_projection *plan, const double point[VLM_AXES]) {
  const vlm_feature *feature = &plan->feature;
  int total = 1;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    if (point[axis] < feature->ranges[axis][0] || point[axis] > feature->ranges[axis][1])
      return 0;
    if (isnan(point[axis]))
      total *= plan->counts[axis];
  }
  double best = 0;
  for (int sample = 0; sample < total; ++sample) {
    double at[VLM_AXES];
    for (int axis = 0, rest = sample; axis < VLM_AXES; ++axis) {
      if (isnan(point[axis])) {
        at[axis] = plan->places[axis][rest % plan->counts[axis]];
        rest /= plan->counts[axis];
      } else {
        at[axis] = point[axis];
      }
    }
    best = fmax(best, vlm_feature_weight(feature, at));
  }
  return best * feature->opacity;
}

double vlm_feature_best(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES],
                        const double point[VLM_AXES]) {
  const vlm_projection plan = vlm_plan_projection(feature, scales);
  return vlm_projected_opacity(&plan, point);
}
