/* One classified region of the transfer function's domain. Positions are in data units. */
#ifndef VLM_FEATURE_H
#define VLM_FEATURE_H

#include "vlm_axis_scale.h"
#include "vlm_common.h"

VLM_BEGIN_C

enum { VLM_AXES = 3 };

typedef enum { VLM_BOX, VLM_TRIANGLE, VLM_PEAK, VLM_POLYGON, VLM_CURVE, VLM_POWER } vlm_shape;

/* Kniss et al. 2002, section 4.5. */
typedef enum {
  VLM_FALLOFF_CONSTANT,
  VLM_FALLOFF_ELLIPSOID,
  VLM_FALLOFF_RAMP,
  VLM_FALLOFF_TENT,
  VLM_FALLOFF_PYRAMID
} vlm_falloff;

/* Koenig and Groeller 2001, and the Gaussian of Reitinger et al. 2004. */
typedef enum {
  VLM_PROFILE_TRAPEZOID,
  VLM_PROFILE_TENT,
  VLM_PROFILE_BOX,
  VLM_PROFILE_RAMP,
  VLM_PROFILE_GAUSSIAN
} vlm_profile;

typedef struct {
  vlm_shape shape;
  bool visible;
  double opacity, emphasis;
  double color[3];
  double (*color_stops)[4]; /* position on the first axis, r, g, b; replaces `color` */
  int color_stop_count;
  double ranges[VLM_AXES][2]; /* every shape is cut to these; infinite where unbounded */

  /* The axis that a peak, curve, ramp or tent runs along, then the second axis of a triangle or
   * polygon. */
  int axis, cross_axis;
  bool reverse; /* a ramp falls instead of rising */
  vlm_falloff falloff;
  vlm_profile profile;
  double center, width, slope;
  double shear, thresholds[2]; /* of a triangle */
  double (*points)[2];         /* a polygon's corners; a curve's (position, opacity) */
  int point_count;
  /* Ebert et al. 2002, eq. 13. Baking sets `center` and `width` to the axis's, which normalises it.
   */
  double scale, exponent;
  double *labels; /* the only ones that it applies to; none for all */
  int label_count;
  bool colored; /* it was given a colour */
} vlm_feature;

/* A visible, white, opaque, unbounded box. */
vlm_feature vlm_feature_default(void);

void vlm_feature_release(vlm_feature *feature);

/* The shape's weight at a point, 0 to 1, before ranges, opacity and emphasis. */
double vlm_feature_weight(const vlm_feature *feature, const double point[VLM_AXES]);

bool vlm_feature_takes_label(const vlm_feature *feature, double label);

/* The greatest weight anywhere. */
double vlm_feature_peak(const vlm_feature *feature);

void vlm_feature_color(const vlm_feature *feature, double position, double color[3]);

/* What a feature does along one axis. */
typedef struct {
  double support[2]; /* it is transparent outside */
  bool fades_out[2]; /* and at this end itself */
  double varying[2]; /* its shape is constant outside; reversed when constant throughout */
  double detail;     /* the width of its narrowest part; infinite when it has none */
} vlm_feature_span;

vlm_feature_span vlm_feature_along(const vlm_feature *feature, int axis);

/* A borrowing copy, in which a power feature spans its axis. */
VLM_INLINE vlm_feature vlm_feature_on(const vlm_feature *feature,
                                      const vlm_axis_scale scales[VLM_AXES]) {
  vlm_feature placed = *feature;
  if (feature->shape == VLM_POWER) {
    placed.width = scales[feature->axis].high - scales[feature->axis].low;
    placed.center = scales[feature->axis].low + placed.width / 2;
  }
  return placed;
}

VLM_END_C

#endif
