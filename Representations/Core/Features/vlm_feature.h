/* What every feature can tell, whatever its shape. */
#ifndef VLM_FEATURE_H
#define VLM_FEATURE_H

#include "vlm_shape.h"

VLM_BEGIN_C

/* Visible, white, opaque and unbounded, with the shape's initial numbers. */
vlm_feature vlm_feature_default(const vlm_shape *shape);

void vlm_feature_release(vlm_feature *feature);

/* Gives the feature room for this many points, or none when out of memory. */
void vlm_feature_allocate_points(vlm_feature *feature, int count);

/* The shape's weight at a point, 0 to 1, before ranges, opacity and emphasis. */
double vlm_feature_weight(const vlm_feature *feature, const double point[VLM_AXES]);

bool vlm_feature_takes_label(const vlm_feature *feature, double label);

/* Whether its points are (position, opacity) pairs, as a curve's are. */
VLM_INLINE bool vlm_feature_has_opacity_points(const vlm_feature *feature) {
  return feature->shape->domain == VLM_ON_AXIS && feature->shape->least_points > 0;
}

/* The greatest weight anywhere. */
double vlm_feature_peak(const vlm_feature *feature);

void vlm_feature_color(const vlm_feature *feature, double position, double color[3]);

/* The shape's span, cut to the feature's range. */
vlm_feature_span vlm_feature_along(const vlm_feature *feature, int axis);

/* A copy that is fitted to the axes. It borrows the original's points, colours and labels. */
vlm_feature vlm_feature_on(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES]);

/* Interpolates ascending rows of a position and `columns - 1` values. The ends extend outwards. */
void vlm_interpolate_rows(const double *rows, int count, size_t columns, double position,
                          double *values);

VLM_END_C

#endif
