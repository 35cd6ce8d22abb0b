/* Straight lines through (position, opacity) points along one axis, like ParaView's opacity map. */
#ifndef VLM_SHAPE_CURVE_H
#define VLM_SHAPE_CURVE_H

#include "vlm_feature.h"

VLM_BEGIN_C

extern const vlm_shape vlm_shape_curve;

VLM_END_C

#endif
