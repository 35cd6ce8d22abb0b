#include "vlm_shape_curve.h"

static double weight(const vlm_feature *curve, const double point[VLM_AXES]) {
  double opacity = 0;
  vlm_interpolate_rows(curve->points[0], curve->point_count, 2, point[curve->axis], &opacity);
  return opacity;
}

static vlm_feature_span span(const vlm_feature *curve, int axis) {
  (void)axis;
  double(*points)[2] = curve->points;
  const int last = curve->point_count - 1;
  vlm_feature_span found = vlm_span_between(points[0][0], points[last][0], true);
  int first_lit = 0, last_lit = last;
  while (first_lit < last && points[first_lit][1] == 0)
    ++first_lit;
  while (last_lit > first_lit && points[last_lit][1] == 0)
    --last_lit;
  found.support[0] = first_lit > 0 ? points[first_lit - 1][0] : -INFINITY;
  found.support[1] = last_lit < last ? points[last_lit + 1][0] : INFINITY;
  found.fades_out[0] = found.support[0] < points[first_lit][0];
  found.fades_out[1] = found.support[1] > points[last_lit][0];

  /* The detail is the width of the narrowest hill or valley, measured from the start of one slope
   * to the end of the opposite slope. */
  found.detail = INFINITY;
  double direction = 0, slope_start = -INFINITY, turn_start = -INFINITY;
  for (int i = 0; i <= last; ++i) {
    const double change = i < last ? points[i + 1][1] - points[i][1] : 0;
    const double now = (change > 0) - (change < 0);
    if (now == direction)
      continue;
    if (direction != 0 && points[i][0] > turn_start)
      found.detail = fmin(found.detail, points[i][0] - turn_start);
    if (now != 0) {
      turn_start = slope_start;
      slope_start = points[i][0];
    }
    direction = now;
  }
  return found;
}

static void start(const vlm_plot *plot, vlm_feature *curve) {
  static const double points[][2] = {{0.35, 0}, {0.5, 0.3}, {0.8, 0.9}};
  vlm_feature_allocate_points(curve, VLM_COUNT_OF(points));
  for (int i = 0; i < VLM_MIN(curve->point_count, VLM_COUNT_OF(points)); ++i) {
    curve->points[i][0] = vlm_plot_value(plot, 0, points[i][0]);
    curve->points[i][1] = points[i][1];
  }
}

static int handles(const vlm_plot *plot, const vlm_feature *curve, double (*points)[2]) {
  for (int i = 0; i < curve->point_count; ++i)
    vlm_plot_opacity_point(plot, curve->points[i][0], curve->points[i][1], points[i]);
  return curve->point_count;
}

/* A point cannot pass its neighbours. */
static void drag(const vlm_plot *plot, vlm_feature *curve, int handle, const vlm_drag *to) {
  (void)plot;
  double(*points)[2] = curve->points;
  points[handle][0] = vlm_clamp(to->values[0], handle > 0 ? points[handle - 1][0] : -INFINITY,
                                handle + 1 < curve->point_count ? points[handle + 1][0] : INFINITY);
  points[handle][1] = to->opacity;
}

const vlm_shape vlm_shape_curve = {
    .name = "curve",
    .domain = VLM_ON_AXIS,
    .keys = {{.name = "points",
              .label = "Points",
              .help = "Pairs of numbers, with semicolons between them",
              .kind = VLM_KEY_POINTS,
              .required = true}},
    .least_points = 2,
    .weight = weight,
    .span = span,
    .start = start,
    .handles = handles,
    .drag = drag};
