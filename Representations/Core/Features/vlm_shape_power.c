#include "vlm_shape_power.h"

enum { SCALE, EXPONENT }; /* in `numbers` */
enum { KNEE, BEND, HANDLES };

static void fit_to_axes(vlm_feature *power, const vlm_axis_scale scales[VLM_AXES]) {
  power->width = scales[power->axis].high - scales[power->axis].low;
  power->center = scales[power->axis].low + power->width / 2;
}

static double weight(const vlm_feature *power, const double point[VLM_AXES]) {
  const double measure = (point[power->axis] - power->center) / power->width + 0.5;
  return pow(vlm_clamp(measure * power->numbers[SCALE], 0, 1), power->numbers[EXPONENT]);
}

static vlm_feature_span span(const vlm_feature *power, int axis) {
  (void)axis;
  const double low = power->center - power->width / 2;
  vlm_feature_span found =
      vlm_span_between(low, low + power->width / fmax(power->numbers[SCALE], 1), true);
  found.support[1] = INFINITY;
  found.detail /= 8;
  return found;
}

/* Where on the axis the scaled measure has this value. */
static double position_of(const vlm_plot *plot, const vlm_feature *power, double scaled) {
  const vlm_axis_scale *axis = &plot->scales[power->axis];
  return axis->low + (axis->high - axis->low) * scaled / fmax(power->numbers[SCALE], 1e-6);
}

static int handles(const vlm_plot *plot, const vlm_feature *power, double (*points)[2]) {
  vlm_plot_opacity_point(plot, position_of(plot, power, 1), power->opacity, points[KNEE]);
  vlm_plot_opacity_point(plot, position_of(plot, power, 0.5),
                         power->opacity * pow(0.5, power->numbers[EXPONENT]), points[BEND]);
  return HANDLES;
}

static void drag(const vlm_plot *plot, vlm_feature *power, int handle, const vlm_drag *to) {
  const vlm_axis_scale *axis = &plot->scales[power->axis];
  if (handle == KNEE)
    power->numbers[SCALE] = 1 / fmax((to->values[0] - axis->low) / (axis->high - axis->low), 1e-3);
  else
    power->numbers[EXPONENT] =
        -log2(vlm_clamp(to->opacity / fmax(power->opacity, 1e-3), 1e-3, 0.95));
}

const vlm_shape vlm_shape_power = {.name = "power",
                                   .domain = VLM_ON_AXIS,
                                   .keys = {{.name = "scale",
                                             .label = "Scale",
                                             .help = "Opacity is (measure × scale) ^ exponent",
                                             .kind = VLM_KEY_NUMBER,
                                             .field = VLM_FIELD(numbers[SCALE]),
                                             .initial = 1,
                                             .high = 1e6,
                                             .slider_top = 10},
                                            {.name = "exponent",
                                             .label = "Exponent",
                                             .help = "Opacity is (measure × scale) ^ exponent",
                                             .kind = VLM_KEY_POSITIVE,
                                             .field = VLM_FIELD(numbers[EXPONENT]),
                                             .initial = 1,
                                             .slider_top = 5}},
                                   .fit_to_axes = fit_to_axes,
                                   .weight = weight,
                                   .span = span,
                                   .handles = handles,
                                   .drag = drag};
