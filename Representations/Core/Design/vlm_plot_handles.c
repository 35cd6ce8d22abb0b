#include "vlm_plot_handles.h"

#include "vlm_feature_projection.h"
#include "vlm_shape_box.h"

#include <stdlib.h>
#include <string.h>

static const vlm_shape *drawn_shape(const vlm_plot *plot, const vlm_feature *feature) {
  const bool in_plot = feature->axis == plot->axes[0] && (feature->shape->domain != VLM_IN_PLANE ||
                                                          feature->cross_axis == plot->axes[1]);
  return in_plot ? feature->shape : &vlm_shape_box;
}

static void clamp_points(double (*points)[2], int count, double margin) {
  for (int i = 0; i < count; ++i)
    for (int side = 0; side < 2; ++side)
      points[i][side] = vlm_clamp(points[i][side], -margin, 1 + margin);
}

int vlm_plot_handles(const vlm_plot *plot, const vlm_feature *feature, double (*handles)[2]) {
  const int count = drawn_shape(plot, feature)->handles(plot, feature, handles);
  clamp_points(handles, count, 0);
  return count;
}

/* Traces the feature's opacity from the left of the plot to the right. */
static int trace_profile(const vlm_plot *plot, const vlm_feature *feature, double (*outline)[2]) {
  enum { STEPS = 512 };
  const vlm_projection plan = vlm_plan_projection(feature, plot->scales);
  for (int i = 0; i < STEPS; ++i) {
    double point[VLM_AXES] = {NAN, NAN, NAN};
    outline[i][0] = i / (STEPS - 1.0);
    point[feature->axis] = vlm_plot_value(plot, 0, outline[i][0]);
    outline[i][1] = vlm_projected_opacity(&plan, point);
  }
  return STEPS;
}

/* Traces the edge of a planar shape, by bisection along rays from the middle of its spans. */
static int trace_rim(const vlm_plot *plot, const vlm_feature *feature, double (*outline)[2]) {
  enum { RAYS = 96, HALVINGS = 12 };
  const vlm_feature fitted = vlm_feature_on(feature, plot->scales);
  double middle[2], reach[2];
  for (int side = 0; side < 2; ++side) {
    const vlm_feature_span span = fitted.shape->span(&fitted, plot->axes[side]);
    const double low = fmax(span.support[0], plot->window[side].low),
                 high = fmin(span.support[1], plot->window[side].high);
    middle[side] = (low + high) / 2;
    reach[side] = high - low;
  }
  for (int ray = 0; ray < RAYS; ++ray) {
    const double angle = 2 * VLM_PI * ray / RAYS;
    double inside = 0, outside = 1, point[VLM_AXES] = {0};
    for (int halving = 0; halving < HALVINGS; ++halving) {
      const double tried = (inside + outside) / 2;
      point[feature->axis] = middle[0] + tried * reach[0] * cos(angle);
      point[feature->cross_axis] = middle[1] + tried * reach[1] * sin(angle);
      if (vlm_feature_weight(&fitted, point) > 0)
        inside = tried;
      else
        outside = tried;
    }
    vlm_plot_point(plot, point[feature->axis], point[feature->cross_axis], outline[ray]);
  }
  return RAYS;
}

int vlm_plot_outline(const vlm_plot *plot, const vlm_feature *feature, double (*outline)[2],
                     bool *closed) {
  const vlm_shape *shape = drawn_shape(plot, feature);
  *closed = shape->domain != VLM_ON_AXIS;
  int count = 0;
  if (shape->least_points > 0 || shape->corners > 0) {
    count = shape->handles(plot, feature, outline);
    if (shape->corners > 0)
      count = shape->corners;
  } else {
    count = *closed ? trace_rim(plot, feature, outline) : trace_profile(plot, feature, outline);
  }
  clamp_points(outline, count, 1e4);
  return count;
}

int vlm_plot_hit(const vlm_plot *plot, const vlm_feature *feature, const double point[2],
                 const double reach[2]) {
  double handles[VLM_MAX_POINTS][2], nearest = 1, at[VLM_AXES] = {NAN, NAN, NAN};
  int found = VLM_NO_HANDLE;
  const int count = vlm_plot_handles(plot, feature, handles);
  for (int i = 0; i < count; ++i) {
    const double distance =
        hypot((handles[i][0] - point[0]) / reach[0], (handles[i][1] - point[1]) / reach[1]);
    if (distance < nearest)
      found = i;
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

static void move_whole(const vlm_plot *plot, vlm_feature *feature, const double by[2]) {
  const vlm_shape *shape = feature->shape;
  for (int side = 0; side < 2; ++side) {
    const int axis = plot->axes[side];
    const bool along = feature->axis == axis,
               across = feature->cross_axis == axis && shape->move_across;
    if (shape->domain == VLM_IN_RANGES || along || across)
      for (int end = 0; end < 2; ++end)
        vlm_plot_shift(plot, side, by[side], &feature->ranges[axis][end]);
    if (along) {
      vlm_plot_shift(plot, side, by[side], &feature->center);
      for (int i = 0; i < feature->point_count; ++i)
        vlm_plot_shift(plot, side, by[side], &feature->points[i][0]);
    } else if (across) {
      shape->move_across(plot, side, by[side], feature);
    }
  }
}

void vlm_plot_drag(const vlm_plot *plot, vlm_feature *feature, int handle, const double from[2],
                   const double to[2]) {
  if (handle == VLM_WHOLE_FEATURE) {
    move_whole(plot, feature, (double[]){to[0] - from[0], to[1] - from[1]});
    return;
  }
  vlm_drag drag = {.point = {to[0], to[1]}, .opacity = vlm_clamp(to[1], 0, 1)};
  for (int side = 0; side < 2; ++side) {
    drag.values[side] = vlm_plot_value(plot, side, to[side]);
    drag.least[side] = vlm_plot_value(plot, side, to[side] + VLM_SMALLEST_DRAG) - drag.values[side];
  }
  drawn_shape(plot, feature)->drag(plot, feature, handle, &drag);
}

/* Returns the index at which to insert a new point. A curve's points must stay in ascending order.
 * A polygon's new corner goes into the edge that it lengthens least. */
static int index_for_point(const vlm_plot *plot, const vlm_feature *feature,
                           const double point[2]) {
  double handles[VLM_MAX_POINTS][2], least = INFINITY;
  const int count = feature->shape->handles(plot, feature, handles);
  int best = 0;
  for (int i = 0; i < count; ++i) {
    const double *a = handles[i], *b = handles[(i + 1) % count];
    const double detour = hypot(a[0] - point[0], a[1] - point[1]) +
                          hypot(b[0] - point[0], b[1] - point[1]) - hypot(a[0] - b[0], a[1] - b[1]);
    if (vlm_feature_has_opacity_points(feature) ? a[0] <= point[0] : detour < least)
      best = i + 1;
    least = fmin(least, detour);
  }
  return best;
}

bool vlm_plot_toggle_point(const vlm_plot *plot, vlm_feature *feature, int handle,
                           const double point[2]) {
  const int count = feature->point_count, least = drawn_shape(plot, feature)->least_points;
  const bool removing = handle >= 0;
  if (least == 0 || (removing ? count <= least : count == VLM_MAX_POINTS))
    return false;
  if (removing) {
    memmove(feature->points + handle, feature->points + handle + 1,
            (count - 1 - handle) * sizeof *feature->points);
    --feature->point_count;
    return true;
  }
  const int index = index_for_point(plot, feature, point);
  double(*points)[2] = realloc(feature->points, (count + 1) * sizeof *points);
  if (!points)
    return false;
  memmove(points + index + 1, points + index, (count - index) * sizeof *points);
  feature->points = points;
  ++feature->point_count;
  vlm_plot_drag(plot, feature, index, point, point);
  return true;
}
