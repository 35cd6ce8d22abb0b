#include "vlm_shape_peak.h"

enum { TRAPEZOID, TENT, BOX, RAMP, GAUSSIAN }; /* the profile, in `choice` */
enum { SLOPE };                                /* in `numbers`: the width of a trapezoid's flank */
enum { LEFT_FOOT, RIGHT_FOOT, SUMMIT, SHOULDER };

static vlm_status finish(const vlm_json *node, vlm_feature *peak) {
  const vlm_json slope = vlm_json_member(node, "slope");
  peak->numbers[SLOPE] =
      vlm_json_present(&slope) ? fmin(peak->numbers[SLOPE], peak->width / 2) : peak->width / 4;
  return VLM_OK;
}

static double weight(const vlm_feature *peak, const double point[VLM_AXES]) {
  const double offset = 2 * (point[peak->axis] - peak->center) / peak->width;
  if (peak->choice == RAMP)
    return vlm_ramp(peak, offset);
  if (fabs(offset) > 1)
    return 0;
  switch (peak->choice) {
  case TRAPEZOID:
    return peak->numbers[SLOPE] > 0 ? (1 - fabs(offset)) * peak->width / (2 * peak->numbers[SLOPE])
                                    : 1;
  case TENT:
    return 1 - fabs(offset);
  case GAUSSIAN:
    return exp(-4.5 * offset * offset); /* the width spans six standard deviations */
  default:
    return 1;
  }
}

static vlm_feature_span span(const vlm_feature *peak, int axis) {
  (void)axis;
  const bool fades_out = peak->choice == TENT || peak->choice == RAMP ||
                         (peak->choice == TRAPEZOID && peak->numbers[SLOPE] > 0);
  vlm_feature_span found =
      vlm_span_between(peak->center - peak->width / 2, peak->center + peak->width / 2, fades_out);
  if (peak->choice == RAMP) {
    if (peak->reverse)
      found.support[0] = -INFINITY;
    else
      found.support[1] = INFINITY;
  }
  return found;
}

static void start(const vlm_plot *plot, vlm_feature *peak) {
  (void)plot;
  peak->numbers[SLOPE] = peak->width / 4;
}

static int handles(const vlm_plot *plot, const vlm_feature *peak, double (*points)[2]) {
  const double left = peak->center - peak->width / 2;
  vlm_plot_opacity_point(plot, left, 0, points[LEFT_FOOT]);
  vlm_plot_opacity_point(plot, peak->center + peak->width / 2, 0, points[RIGHT_FOOT]);
  vlm_plot_opacity_point(plot, peak->center, peak->opacity, points[SUMMIT]);
  vlm_plot_opacity_point(plot, left + peak->numbers[SLOPE], peak->opacity, points[SHOULDER]);
  return peak->choice == TRAPEZOID ? SHOULDER + 1 : SUMMIT + 1;
}

static void drag(const vlm_plot *plot, vlm_feature *peak, int handle, const vlm_drag *to) {
  (void)plot;
  const double x = to->values[0], flank_fraction = peak->numbers[SLOPE] / peak->width;
  if (handle == LEFT_FOOT || handle == RIGHT_FOOT)
    peak->width = fmax(2 * fabs(x - peak->center), to->least[0]);
  else
    peak->opacity = to->opacity;
  if (handle == SUMMIT)
    peak->center = x;
  if (handle == SHOULDER)
    peak->numbers[SLOPE] = vlm_clamp(x - peak->center + peak->width / 2, 0, peak->width / 2);
  else
    peak->numbers[SLOPE] = flank_fraction * peak->width;
}

const vlm_shape vlm_shape_peak = {
    .name = "peak",
    .domain = VLM_ON_AXIS,
    .keys = {{.name = "profile",
              .label = "Profile",
              .help = "The peak's form. A ramp also shows all that lies above it",
              .kind = VLM_KEY_CHOICE,
              .field = VLM_FIELD(choice),
              .words = "trapezoid tent box ramp gaussian"},
             {.name = "center",
              .label = "Centre",
              .help = "In data units",
              .kind = VLM_KEY_NUMBER,
              .field = VLM_FIELD(center),
              .required = true},
             {.name = "width",
              .label = "Width",
              .help = "In data units",
              .kind = VLM_KEY_POSITIVE,
              .field = VLM_FIELD(width),
              .required = true},
             {.name = "slope",
              .label = "Slope",
              .help = "The width of each flank of a trapezoid",
              .kind = VLM_KEY_NUMBER,
              .field = VLM_FIELD(numbers[SLOPE]),
              .high = INFINITY,
              .empty_text = "a quarter of the width"},
             {.name = "reverse",
              .label = "Falling ramp",
              .help = "Makes a ramp fall instead of rise",
              .kind = VLM_KEY_FLAG,
              .field = VLM_FIELD(reverse)}},
    .finish = finish,
    .weight = weight,
    .span = span,
    .start = start,
    .handles = handles,
    .drag = drag};
