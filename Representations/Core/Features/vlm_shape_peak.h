/* A peak along one axis, with the profiles of Koenig and Groeller 2001 and the Gaussian of
 * Reitinger et al. 2004. */
#ifndef VLM_SHAPE_PEAK_H
#define VLM_SHAPE_PEAK_H

#include "vlm_feature.h"

VLM_BEGIN_C

extern const vlm_shape vlm_shape_peak;

VLM_END_C

#endif
