/* Smooths and resamples one polyline with a radius at each point. */
#ifndef VLM_POLYLINE_H
#define VLM_POLYLINE_H

#include "vlm_vec3.h"

VLM_BEGIN_C

typedef struct {
  vlm_vec3 point;
  double radius;
} vlm_knot;

double vlm_polyline_length(const vlm_knot *knots, int64_t count);

/* Writes `wanted` knots at equal distances along the line. There are two or more of both. */
void vlm_respace(const vlm_knot *knots, int64_t count, vlm_knot *out, int64_t wanted);

/* The functions below smooth by a Gaussian whose `sigma` is counted in knots. The line continues
 * beyond each end as its own reflection in that point, so the ends stay where they are. */

/* The unit tangent of the smoothed line. */
vlm_vec3 vlm_smoothed_tangent(const vlm_knot *knots, int64_t count, int64_t index, double sigma);

/* Smooths without shrinking the bends or filling a narrowing, by adding back the smoothed residue
 * (Tukey's twicing). `spare` has room for `count` knots. */
void vlm_smooth_polyline(vlm_knot *knots, int64_t count, double sigma, double radius_sigma,
                         vlm_knot *spare);

VLM_END_C

#endif
