/* Painting, and the making of features. vlm_plot_handles.c has the dragging. */
#include "vlm_plot.h"

#include <stdlib.h>

enum { SAMPLES = 5 };

double vlm_plot_fraction(const vlm_plot *plot, int side, double value) {
  return vlm_level_of(&plot->window[side], value) / VLM_TOP_LEVEL;
}

double vlm_plot_value(const vlm_plot *plot, int side, double fraction) {
  return vlm_value_at(&plot->window[side], fraction * VLM_TOP_LEVEL);
}

/* Where along each axis to look for a feature's greatest opacity. */
typedef struct {
  vlm_feature feature;
  int counts[VLM_AXES];
  double places[VLM_AXES][SAMPLES];
} search;

static search plan_search(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES]) {
  search plan = {.feature = vlm_feature_on(feature, scales)};
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_feature_span span = vlm_feature_along(&plan.feature, axis);
    const double low = isinf(span.support[0]) ? fmin(scales[axis].low, span.support[1])
                                              : span.support[0],
                 high = isinf(span.support[1]) ? fmax(scales[axis].high, low) : span.support[1];
    plan.counts[axis] = span.varying[0] <= span.varying[1] ? SAMPLES : 1;
    for (int i = 0; i < SAMPLES; ++i)
      plan.places[axis][i] = low + (high - low) * ((i + SAMPLES / 2) % SAMPLES) / (SAMPLES - 1.0);
  }
  return plan;
}

static double best_of(const search *plan, const double point[VLM_AXES]) {
  const vlm_feature *feature = &plan->feature;
  int total = 1;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    if (point[axis] < feature->ranges[axis][0] || point[axis] > feature->ranges[axis][1])
      return 0;
    total *= isnan(point[axis]) ? plan->counts[axis] : 1;
  }
  double best = 0;
  for (int sample = 0; sample < total; ++sample) {
    double at[VLM_AXES];
    for (int axis = 0, rest = sample; axis < VLM_AXES; ++axis) {
      at[axis] = isnan(point[axis]) ? plan->places[axis][rest % plan->counts[axis]] : point[axis];
      rest /= isnan(point[axis]) ? plan->counts[axis] : 1;
    }
    best = fmax(best, vlm_feature_weight(feature, at));
  }
  return best * feature->opacity;
}

double vlm_feature_best(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES],
                        const double point[VLM_AXES]) {
  const search plan = plan_search(feature, scales);
  return best_of(&plan, point);
}

void vlm_plot_paint(const vlm_plot *plot, const vlm_function *function, int width, int height,
                    uint8_t *rgba) {
  for (const vlm_feature *feature = function->features;
       feature < function->features + function->count; ++feature) {
    search plan = plan_search(feature, plot->scales);
    /* A faint feature must still be seen, and the histogram through a solid one. */
    plan.feature.opacity = 0.22 + 0.3 * sqrt(feature->opacity);
    for (int x = 0; feature->visible && x < width; ++x) {
      double point[VLM_AXES] = {NAN, NAN, NAN}, color[4] = {1, 1, 1, 1};
      point[plot->axes[0]] = vlm_plot_value(plot, 0, (x + 0.5) / width);
      for (int y = 0; y < height; ++y) {
        point[plot->axes[1]] = vlm_plot_value(plot, 1, 1 - (y + 0.5) / height);
        const double alpha = best_of(&plan, point);
        if (alpha <= 0)
          continue;
        vlm_feature_color(feature, isnan(point[0]) ? plan.places[0][0] : point[0], color);
        uint8_t *pixel = rgba + 4 * ((int64_t)y * width + x);
        for (int channel = 0; channel < 4; ++channel)
          pixel[channel] =
              (uint8_t)(pixel[channel] * (1 - alpha) + UINT8_MAX * alpha * color[channel] + 0.5);
      }
    }
  }
}

vlm_feature vlm_plot_new_feature(const vlm_plot *plot, vlm_shape shape) {
  static const double polygon[][2] = {{0.4, 0.2},
                                      {0.6, 0.2},
                                      {0.65, 0.5},
                                      {0.5, 0.65},
                                      {0.35, 0.5}},
                      curve[][2] = {{0.35, 0}, {0.5, 0.3}, {0.8, 0.9}};
  vlm_feature feature = vlm_feature_default();
  feature.shape = shape;
  feature.axis = plot->axes[0];
  feature.cross_axis = plot->axes[1];
  feature.center = vlm_plot_value(plot, 0, 0.5);
  feature.width = vlm_plot_value(plot, 0, 0.6) - vlm_plot_value(plot, 0, 0.4);
  feature.slope = feature.width / 4;
  feature.thresholds[1] = fabs(vlm_plot_value(plot, 1, 0.7));
  feature.thresholds[0] = feature.thresholds[1] / 5;
  for (int side = 0; shape == VLM_BOX && side < 2; ++side)
    for (int end = 0; end < 2; ++end)
      feature.ranges[plot->axes[side]][end] =
          vlm_plot_value(plot, side, polygon[end][0] + side * (end ? 0 : -0.2));
  const int count = shape == VLM_POLYGON ? VLM_COUNT_OF(polygon)
                    : shape == VLM_CURVE ? VLM_COUNT_OF(curve)
                                         : 0;
  feature.points = count ? malloc(count * sizeof *feature.points) : NULL;
  for (int i = 0; feature.points && i < count; feature.point_count = ++i) {
    feature.points[i][0] = vlm_plot_value(plot, 0, (shape == VLM_CURVE ? curve : polygon)[i][0]);
    feature.points[i][1] =
        shape == VLM_CURVE ? curve[i][1] : vlm_plot_value(plot, 1, polygon[i][1]);
  }
  return feature;
}
