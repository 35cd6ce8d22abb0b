/* Projects a feature onto fewer axes, for a plot or a preset. The projection is the feature's
 * greatest opacity over the axes that are left out. */
#ifndef VLM_FEATURE_PROJECTION_H
#define VLM_FEATURE_PROJECTION_H

#include "vlm_feature.h"

VLM_BEGIN_C

enum { VLM_PROJECTION_SAMPLES = 5 };

/* The places along each axis at which the greatest opacity is looked for. */
typedef struct {
  vlm_feature feature; /* as vlm_feature_on gives it */
  int counts[VLM_AXES];
  double places[VLM_AXES][VLM_PROJECTION_SAMPLES];
} vlm_projection;

vlm_projection vlm_plan_projection(const vlm_feature *feature,
                                   const vlm_axis_scale scales[VLM_AXES]);

/* The greatest opacity over the axes along which `point` is NaN. */
double vlm_projected_opacity(const vlm_projection *plan, const double point[VLM_AXES]);

/* Plans a projection and evaluates it at a single point. */
double vlm_feature_best(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES],
                        const double point[VLM_AXES]);

VLM_END_C

#endif
