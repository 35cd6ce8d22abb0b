#include "vlm_plot.h"

#include "vlm_feature_projection.h"

void vlm_plot_paint(const vlm_plot *plot, const vlm_function *function, int width, int height,
                    uint8_t *rgba) {
  for (const vlm_feature *feature = function->features;
       feature < function->features + function->count; ++feature) {
    if (!feature->visible)
      continue;
    vlm_projection plan = vlm_plan_projection(feature, plot->scales);
    /* The opacity is compressed, so that a faint feature can still be seen and the histogram shows
     * through a solid one. */
    plan.feature.opacity = 0.22 + 0.3 * sqrt(feature->opacity);
    for (int x = 0; x < width; ++x) {
      double point[VLM_AXES] = {NAN, NAN, NAN}, color[4] = {1, 1, 1, 1};
      point[plot->axes[0]] = vlm_plot_value(plot, 0, (x + 0.5) / width);
      for (int y = 0; y < height; ++y) {
        point[plot->axes[1]] = vlm_plot_value(plot, 1, 1 - (y + 0.5) / height);
        const double alpha = vlm_projected_opacity(&plan, point);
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

vlm_feature vlm_plot_new_feature(const vlm_plot *plot, const vlm_shape *shape) {
  vlm_feature feature = vlm_feature_default(shape);
  feature.axis = plot->axes[0];
  feature.cross_axis = plot->axes[1];
  feature.center = vlm_plot_value(plot, 0, 0.5);
  feature.width = vlm_plot_value(plot, 0, 0.6) - vlm_plot_value(plot, 0, 0.4);
  if (shape->start)
    shape->start(plot, &feature);
  return feature;
}
