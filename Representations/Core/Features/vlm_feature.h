/* The operations that work on any feature, whatever its shape. */
#ifndef VLM_FEATURE_H
#define VLM_FEATURE_H

#include "vlm_shape.h"

VLM_BEGIN_C

/* Returns a visible, white, opaque and unbounded feature with the shape's initial numbers. */
vlm_feature vlm_feature_default(const vlm_shape *shape);

void vlm_feature_release(vlm_feature *feature);

/* Allocates `count` points. If memory runs out, the feature is left with no points. */
void vlm_feature_allocate_points(vlm_feature *feature, int count);

/* The shape's weight at a point, 0 to 1, before ranges, opacity and emphasis. */
double vlm_feature_weight(const vlm_feature *feature, const double point[VLM_AXES]);

bool vlm_feature_takes_label(const vlm_feature *feature, double label);

/* Whether it shows only some of its connected parts. */
VLM_INLINE bool vlm_feature_picks_parts(const vlm_feature *feature) {
  return feature->visible && feature->connected_to.count + feature->apart_from.count > 0;
}

VLM_INLINE bool vlm_feature_has_material(const vlm_feature *feature) {
  return feature->visible && (!feature->shade || feature->highlight != 1 || feature->glow > 0);
}

/* Whether its points are (position, opacity) pairs, as a curve's are. */
VLM_INLINE bool vlm_feature_has_opacity_points(const vlm_feature *feature) {
  return feature->shape->domain == VLM_ON_AXIS && feature->shape->least_points > 0;
}

/* The greatest weight anywhere. */
double vlm_feature_peak(const vlm_feature *feature);

void vlm_feature_color(const vlm_feature *feature, double position, double color[3]);

/* Returns the shape's span along an axis, cut to the feature's range on that axis. */
vlm_feature_span vlm_feature_along(const vlm_feature *feature, int axis);

/* Returns a copy that is fitted to the axes. It borrows the original's points, colours and labels,
 * so it must not be released. */
vlm_feature vlm_feature_on(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES]);

/* Interpolates linearly between rows. Each row holds a position and `columns - 1` values, and the
 * positions ascend. Beyond the first and last rows, the values stay constant. */
void vlm_interpolate_rows(const double *rows, int count, size_t columns, double position,
                          double *values);

VLM_END_C

#endif
