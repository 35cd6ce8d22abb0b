/* The handles of each shape. A shape that does not lie in the plot's axes has those of its ranges.
 * For a shape along one axis, the plot's height stands for opacity. */
#include "vlm_plot.h"

#include <stdlib.h>
#include <string.h>

#define LEAST 0.002 /* of the window: nothing is dragged smaller */

enum { APEX, TOP_RIGHT, TOP_LEFT, TOP_MIDDLE, LOWER_THRESHOLD };
enum { LEFT_FOOT, RIGHT_FOOT, SUMMIT, SHOULDER };
enum { KNEE, BEND };

/* Which end of each range a box's handle moves; -1 for neither. Corners come first. */
static const int box_ends[8][2] = {{0, 0},  {1, 0},  {1, 1},  {0, 1},
                                   {-1, 0}, {1, -1}, {-1, 1}, {0, -1}};

static vlm_shape drawn_shape(const vlm_plot *plot, const vlm_feature *feature) {
  const bool planar = feature->shape == VLM_TRIANGLE || feature->shape == VLM_POLYGON;
  return feature->axis == plot->axes[0] && (!planar || feature->cross_axis == plot->axes[1])
             ? feature->shape
             : VLM_BOX;
}

static void place(const vlm_plot *plot, double x, double y, double out[2]) {
  out[0] = vlm_plot_fraction(plot, 0, x);
  out[1] = vlm_plot_fraction(plot, 1, y);
}

static void place_opacity(const vlm_plot *plot, double x, double opacity, double out[2]) {
  out[0] = vlm_plot_fraction(plot, 0, x);
  out[1] = opacity;
}

static double power_position(const vlm_plot *plot, const vlm_feature *power, double measure) {
  const vlm_axis_scale *scale = &plot->scales[power->axis];
  return scale->low + (scale->high - scale->low) * measure / fmax(power->scale, 1e-6);
}

static int box_handles(const vlm_plot *plot, const vlm_feature *box, double (*out)[2]) {
  for (int side = 0; side < 2; ++side) {
    const double *range = box->ranges[plot->axes[side]];
    const double low = vlm_clamp(vlm_plot_fraction(plot, side, range[0]), 0, 1),
                 high = vlm_clamp(vlm_plot_fraction(plot, side, range[1]), 0, 1);
    for (int i = 0; i < 8; ++i)
      out[i][side] = box_ends[i][side] < 0 ? (low + high) / 2 : box_ends[i][side] ? high : low;
  }
  return 8;
}

static int unclamped_handles(const vlm_plot *plot, const vlm_feature *feature, double (*out)[2]) {
  const double centre = feature->center, half = feature->width / 2,
               *thresholds = feature->thresholds;
  const vlm_shape shape = drawn_shape(plot, feature);
  switch (shape) {
  case VLM_BOX:
    return box_handles(plot, feature, out);
  case VLM_TRIANGLE:
    place(plot, centre, 0, out[APEX]);
    place(plot, centre + feature->shear + half, thresholds[1], out[TOP_RIGHT]);
    place(plot, centre + feature->shear - half, thresholds[1], out[TOP_LEFT]);
    place(plot, centre + feature->shear, thresholds[1], out[TOP_MIDDLE]);
    place(plot, centre + feature->shear * thresholds[0] / thresholds[1], thresholds[0],
          out[LOWER_THRESHOLD]);
    return 5;
  case VLM_PEAK:
    place_opacity(plot, centre - half, 0, out[LEFT_FOOT]);
    place_opacity(plot, centre + half, 0, out[RIGHT_FOOT]);
    place_opacity(plot, centre, feature->opacity, out[SUMMIT]);
    place_opacity(plot, centre - half + feature->slope, feature->opacity, out[SHOULDER]);
    return feature->profile == VLM_PROFILE_TRAPEZOID ? 4 : 3;
  case VLM_POWER:
    place_opacity(plot, power_position(plot, feature, 1), feature->opacity, out[KNEE]);
    place_opacity(plot, power_position(plot, feature, 0.5),
                  feature->opacity * pow(0.5, feature->exponent), out[BEND]);
    return 2;
  default:
    for (int i = 0; i < feature->point_count; ++i)
      (shape == VLM_CURVE ? place_opacity : place)(plot, feature->points[i][0],
                                                   feature->points[i][1], out[i]);
    return feature->point_count;
  }
}

static int clamped(double (*points)[2], int count, double margin) {
  for (int i = 0; i < count; ++i)
    for (int side = 0; side < 2; ++side)
      points[i][side] = vlm_clamp(points[i][side], -margin, 1 + margin);
  return count;
}

int vlm_plot_handles(const vlm_plot *plot, const vlm_feature *feature, double (*handles)[2]) {
  return clamped(handles, unclamped_handles(plot, feature, handles), 0);
}

int vlm_plot_outline(const vlm_plot *plot, const vlm_feature *feature, double (*outline)[2],
                     bool *closed) {
  enum { STEPS = 512 };
  const vlm_shape shape = drawn_shape(plot, feature);
  *closed = shape != VLM_PEAK && shape != VLM_POWER && shape != VLM_CURVE;
  if (*closed || shape == VLM_CURVE) {
    const int count = clamped(outline, unclamped_handles(plot, feature, outline), 1e4);
    return shape == VLM_BOX ? 4 : shape == VLM_TRIANGLE ? 3 : count;
  }
  for (int i = 0; i < STEPS; ++i) {
    double point[VLM_AXES] = {NAN, NAN, NAN};
    outline[i][0] = i / (STEPS - 1.0);
    point[feature->axis] = vlm_plot_value(plot, 0, outline[i][0]);
    outline[i][1] = vlm_feature_best(feature, plot->scales, point);
  }
  return STEPS;
}

int vlm_plot_hit(const vlm_plot *plot, const vlm_feature *feature, const double point[2],
                 const double reach[2]) {
  double handles[VLM_MAX_POINTS][2], nearest = 1, at[VLM_AXES] = {NAN, NAN, NAN};
  int found = VLM_NO_HANDLE;
  const int count = vlm_plot_handles(plot, feature, handles);
  for (int i = 0; i < count; ++i) {
    const double distance =
        hypot((handles[i][0] - point[0]) / reach[0], (handles[i][1] - point[1]) / reach[1]);
    found = distance < nearest ? i : found;
    nearest = fmin(nearest, distance);
  }
  vlm_feature solid = *feature;
  solid.opacity = 1;
  for (int side = 0; side < 2; ++side)
    at[plot->axes[side]] = vlm_plot_value(plot, side, point[side]);
  return found == VLM_NO_HANDLE && vlm_feature_best(&solid, plot->scales, at) > 0
             ? VLM_WHOLE_FEATURE
             : found;
}

static void shift(const vlm_plot *plot, int side, double by, double *value) {
  const double fraction = vlm_plot_fraction(plot, side, *value);
  *value = isfinite(fraction) ? vlm_plot_value(plot, side, fraction + by) : *value;
}

static void move_whole(const vlm_plot *plot, vlm_feature *feature, const double by[2]) {
  for (int side = 0; side < 2; ++side) {
    const int axis = plot->axes[side];
    const bool along = feature->axis == axis,
               across = feature->cross_axis == axis && feature->shape == VLM_POLYGON;
    for (int end = 0; end < 2 && (feature->shape == VLM_BOX || along || across); ++end)
      shift(plot, side, by[side], &feature->ranges[axis][end]);
    if (along && (feature->shape == VLM_PEAK || feature->shape == VLM_TRIANGLE))
      shift(plot, side, by[side], &feature->center);
    for (int i = 0; (along || across) && i < feature->point_count; ++i)
      shift(plot, side, by[side], &feature->points[i][across]);
  }
}

static void drag_box(const vlm_plot *plot, vlm_feature *box, int handle, const double to[2]) {
  for (int side = 0; side < 2; ++side) {
    const int end = box_ends[handle][side];
    double *range = box->ranges[plot->axes[side]];
    if (end < 0)
      continue;
    const double other = vlm_plot_fraction(plot, side, range[!end]);
    range[end] = vlm_plot_value(
        plot, side, end ? fmax(to[side], other + LEAST) : fmin(to[side], other - LEAST));
  }
}

static void drag_triangle(vlm_feature *triangle, int handle, const double at[2],
                          const double least[2]) {
  double *thresholds = triangle->thresholds;
  if (handle == APEX)
    triangle->center = at[0];
  else if (handle == LOWER_THRESHOLD)
    thresholds[0] = vlm_clamp(at[1], 0, 0.99 * thresholds[1]);
  else
    thresholds[1] = fmax(at[1], thresholds[0] + least[1]);
  if (handle == TOP_MIDDLE)
    triangle->shear = at[0] - triangle->center;
  if (handle == TOP_LEFT || handle == TOP_RIGHT)
    triangle->width = fmax(2 * fabs(at[0] - triangle->center - triangle->shear), least[0]);
}

static void drag_peak(vlm_feature *peak, int handle, double x, double height, double least) {
  const double steepness = peak->slope / peak->width;
  if (handle == LEFT_FOOT || handle == RIGHT_FOOT)
    peak->width = fmax(2 * fabs(x - peak->center), least);
  else
    peak->opacity = height;
  peak->center = handle == SUMMIT ? x : peak->center;
  peak->slope = handle == SHOULDER
                    ? vlm_clamp(x - peak->center + peak->width / 2, 0, peak->width / 2)
                    : steepness * peak->width;
}

void vlm_plot_drag(const vlm_plot *plot, vlm_feature *feature, int handle, const double from[2],
                   const double to[2]) {
  if (handle == VLM_WHOLE_FEATURE) {
    move_whole(plot, feature, (double[]){to[0] - from[0], to[1] - from[1]});
    return;
  }
  double at[2], least[2];
  for (int side = 0; side < 2; ++side) {
    at[side] = vlm_plot_value(plot, side, to[side]);
    least[side] = vlm_plot_value(plot, side, to[side] + LEAST) - at[side];
  }
  const double height = vlm_clamp(to[1], 0, 1);
  const vlm_axis_scale *scale = &plot->scales[feature->axis];
  double(*points)[2] = feature->points;
  switch (drawn_shape(plot, feature)) {
  case VLM_BOX:
    drag_box(plot, feature, handle, to);
    break;
  case VLM_TRIANGLE:
    drag_triangle(feature, handle, at, least);
    break;
  case VLM_PEAK:
    drag_peak(feature, handle, at[0], height, least[0]);
    break;
  case VLM_POLYGON:
    memcpy(points[handle], at, sizeof at);
    break;
  case VLM_CURVE:
    points[handle][0] =
        vlm_clamp(at[0], handle > 0 ? points[handle - 1][0] : -INFINITY,
                  handle + 1 < feature->point_count ? points[handle + 1][0] : INFINITY);
    points[handle][1] = height;
    break;
  case VLM_POWER:
    if (handle == KNEE)
      feature->scale = 1 / fmax((at[0] - scale->low) / (scale->high - scale->low), 1e-3);
    else
      feature->exponent = -log2(vlm_clamp(height / fmax(feature->opacity, 1e-3), 1e-3, 0.95));
    break;
  }
}

static int place_for_point(const vlm_plot *plot, const vlm_feature *feature,
                           const double point[2]) {
  double handles[VLM_MAX_POINTS][2], least = INFINITY;
  const int count = unclamped_handles(plot, feature, handles);
  int best = 0;
  for (int i = 0; i < count; ++i) {
    const double *a = handles[i], *b = handles[(i + 1) % count];
    const double detour = hypot(a[0] - point[0], a[1] - point[1]) +
                          hypot(b[0] - point[0], b[1] - point[1]) - hypot(a[0] - b[0], a[1] - b[1]);
    best = (feature->shape == VLM_CURVE ? a[0] <= point[0] : detour < least) ? i + 1 : best;
    least = fmin(least, detour);
  }
  return best;
}

bool vlm_plot_toggle_point(const vlm_plot *plot, vlm_feature *feature, int handle,
                           const double point[2]) {
  const vlm_shape shape = drawn_shape(plot, feature);
  const int count = feature->point_count;
  if ((shape != VLM_CURVE && shape != VLM_POLYGON) ||
      (handle >= 0 ? count <= (shape == VLM_CURVE ? 2 : 3) : count == VLM_MAX_POINTS))
    return false;
  if (handle >= 0) {
    memmove(feature->points + handle, feature->points + handle + 1,
            (--feature->point_count - handle) * sizeof *feature->points);
    return true;
  }
  const int index = place_for_point(plot, feature, point);
  double(*points)[2] = realloc(feature->points, (count + 1) * sizeof *points);
  if (!points)
    return false;
  memmove(points + index + 1, points + index, (count - index) * sizeof *points);
  feature->points = points;
  ++feature->point_count;
  vlm_plot_drag(plot, feature, index, point, point);
  return true;
}
