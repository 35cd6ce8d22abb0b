#include "vlm_shape_polygon.h"

/* A point is inside if a ray from it crosses an odd number of edges (the even-odd rule). */
static double weight(const vlm_feature *polygon, const double point[VLM_AXES]) {
  const double x = point[polygon->axis], y = point[polygon->cross_axis];
  bool inside = false;
  for (int i = 0, j = polygon->point_count - 1; i < polygon->point_count; j = i++) {
    const double *a = polygon->points[i], *b = polygon->points[j];
    if ((a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
      inside = !inside;
  }
  return inside;
}

static vlm_feature_span span(const vlm_feature *polygon, int axis) {
  const int coordinate = axis == polygon->cross_axis ? 1 : 0;
  double low = INFINITY, high = -INFINITY;
  for (int i = 0; i < polygon->point_count; ++i) {
    low = fmin(low, polygon->points[i][coordinate]);
    high = fmax(high, polygon->points[i][coordinate]);
  }
  vlm_feature_span found = vlm_span_between(low, high, false);
  found.detail /= 2;
  return found;
}

static void start(const vlm_plot *plot, vlm_feature *polygon) {
  static const double corners[][2] = {
      {0.4, 0.2}, {0.6, 0.2}, {0.65, 0.5}, {0.5, 0.65}, {0.35, 0.5}};
  vlm_feature_allocate_points(polygon, VLM_COUNT_OF(corners));
  for (int i = 0; i < polygon->point_count; ++i)
    for (int side = 0; side < 2; ++side)
      polygon->points[i][side] = vlm_plot_value(plot, side, corners[i][side]);
}

static int handles(const vlm_plot *plot, const vlm_feature *polygon, double (*points)[2]) {
  for (int i = 0; i < polygon->point_count; ++i)
    vlm_plot_point(plot, polygon->points[i][0], polygon->points[i][1], points[i]);
  return polygon->point_count;
}

static void drag(const vlm_plot *plot, vlm_feature *polygon, int handle, const vlm_drag *to) {
  (void)plot;
  for (int side = 0; side < 2; ++side)
    polygon->points[handle][side] = to->values[side];
}

static void move_across(const vlm_plot *plot, int side, double by, vlm_feature *polygon) {
  for (int i = 0; i < polygon->point_count; ++i)
    vlm_plot_shift(plot, side, by, &polygon->points[i][1]);
}

const vlm_shape vlm_shape_polygon = {
    .name = "polygon",
    .domain = VLM_IN_PLANE,
    .keys = {{.name = "points",
              .label = "Points",
              .help = "Pairs of numbers, with semicolons between them",
              .kind = VLM_KEY_POINTS,
              .required = true}},
    .least_points = 3,
    .weight = weight,
    .span = span,
    .start = start,
    .handles = handles,
    .drag = drag,
    .move_across = move_across};
