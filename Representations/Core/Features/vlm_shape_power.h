/* Opacity as (measure * scale) ^ exponent, where the measure runs from 0 to 1 across one axis
 * (Ebert et al. 2002, eq. 13). */
#ifndef VLM_SHAPE_POWER_H
#define VLM_SHAPE_POWER_H

#include "vlm_feature.h"

VLM_BEGIN_C

extern const vlm_shape vlm_shape_power;

VLM_END_C

#endif
