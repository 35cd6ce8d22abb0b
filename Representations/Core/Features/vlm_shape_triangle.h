/* A triangle that stands on its apex and widens with the second axis. Over value and gradient it
 * shows a surface of even thickness (Kniss et al. 2002, section 4.5). */
#ifndef VLM_SHAPE_TRIANGLE_H
#define VLM_SHAPE_TRIANGLE_H

#include "vlm_feature.h"

VLM_BEGIN_C

extern const vlm_shape vlm_shape_triangle;

VLM_END_C

#endif
