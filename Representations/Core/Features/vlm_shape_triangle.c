#include "vlm_shape_triangle.h"

enum { BOTTOM, TOP, SHEAR }; /* in `numbers`; the first two are the thresholds */
enum { APEX, TOP_RIGHT, TOP_LEFT, TOP_MIDDLE, LOWER_THRESHOLD, HANDLES };

static vlm_status finish(const vlm_json *node, vlm_feature *triangle) {
  const vlm_json thresholds = vlm_json_member(node, "thresholds");
  if (triangle->numbers[BOTTOM] >= triangle->numbers[TOP])
    return vlm_json_fail(&thresholds, "must have the lower one first");
  return VLM_OK;
}

static double weight(const vlm_feature *triangle, const double point[VLM_AXES]) {
  const double *numbers = triangle->numbers, height = point[triangle->cross_axis];
  const double rise = height / numbers[TOP];
  const double offset = point[triangle->axis] - triangle->center - numbers[SHEAR] * rise;
  if (height < numbers[BOTTOM] || rise > 1 || rise <= 0)
    return 0;
  return 1 - fabs(offset) / (rise * triangle->width / 2);
}

static vlm_feature_span span(const vlm_feature *triangle, int axis) {
  const double *numbers = triangle->numbers;
  if (axis == triangle->cross_axis)
    return vlm_span_between(numbers[BOTTOM], numbers[TOP], false);
  const double rise = numbers[BOTTOM] / numbers[TOP];
  const double left = numbers[SHEAR] - triangle->width / 2, right = left + triangle->width;
  vlm_feature_span found = vlm_span_between(triangle->center + fmin(left, left * rise),
                                            triangle->center + fmax(right, right * rise), true);
  found.detail = triangle->width / 2;
  return found;
}

static void start(const vlm_plot *plot, vlm_feature *triangle) {
  triangle->numbers[TOP] = fabs(vlm_plot_value(plot, 1, 0.7));
  triangle->numbers[BOTTOM] = triangle->numbers[TOP] / 5;
}

static int handles(const vlm_plot *plot, const vlm_feature *triangle, double (*points)[2]) {
  const double *numbers = triangle->numbers, middle = triangle->center + numbers[SHEAR];
  vlm_plot_point(plot, triangle->center, 0, points[APEX]);
  vlm_plot_point(plot, middle + triangle->width / 2, numbers[TOP], points[TOP_RIGHT]);
  vlm_plot_point(plot, middle - triangle->width / 2, numbers[TOP], points[TOP_LEFT]);
  vlm_plot_point(plot, middle, numbers[TOP], points[TOP_MIDDLE]);
  vlm_plot_point(plot, triangle->center + numbers[SHEAR] * numbers[BOTTOM] / numbers[TOP],
                 numbers[BOTTOM], points[LOWER_THRESHOLD]);
  return HANDLES;
}

static void drag(const vlm_plot *plot, vlm_feature *triangle, int handle, const vlm_drag *to) {
  (void)plot;
  double *numbers = triangle->numbers;
  if (handle == APEX)
    triangle->center = to->values[0];
  else if (handle == LOWER_THRESHOLD)
    numbers[BOTTOM] = vlm_clamp(to->values[1], 0, 0.99 * numbers[TOP]);
  else
    numbers[TOP] = fmax(to->values[1], numbers[BOTTOM] + to->least[1]);
  if (handle == TOP_MIDDLE)
    numbers[SHEAR] = to->values[0] - triangle->center;
  if (handle == TOP_LEFT || handle == TOP_RIGHT)
    triangle->width =
        fmax(2 * fabs(to->values[0] - triangle->center - numbers[SHEAR]), to->least[0]);
}

const vlm_shape vlm_shape_triangle = {
    .name = "triangle",
    .domain = VLM_IN_PLANE,
    .keys = {{.name = "center",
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
             {.name = "thresholds",
              .label = "Thresholds",
              .help = "The triangle's bottom and top",
              .kind = VLM_KEY_PAIR,
              .field = VLM_FIELD(numbers[BOTTOM]),
              .required = true,
              .high = INFINITY},
             {.name = "shear",
              .label = "Shear",
              .help = "How far the top lies to the right of the apex",
              .kind = VLM_KEY_NUMBER,
              .field = VLM_FIELD(numbers[SHEAR]),
              .empty_text = "0"}},
    .finish = finish,
    .weight = weight,
    .span = span,
    .start = start,
    .handles = handles,
    .drag = drag,
    .corners = 3};
