/* The list of all shapes, in the order of the editor's Add menu. */
#ifndef VLM_SHAPES_H
#define VLM_SHAPES_H

#include "vlm_shape.h"

VLM_BEGIN_C

/* The list ends with NULL. */
extern const vlm_shape *const vlm_shapes[];

VLM_END_C

#endif
