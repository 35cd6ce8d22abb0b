/* A box over all three axes, whose opacity may fall off towards its sides (Kniss et al. 2002,
 * section 4.5). */
#ifndef VLM_SHAPE_BOX_H
#define VLM_SHAPE_BOX_H

#include "vlm_feature.h"

VLM_BEGIN_C

extern const vlm_shape vlm_shape_box;

VLM_END_C

#endif
