/* The inside of a polygon over two axes. */
#ifndef VLM_SHAPE_POLYGON_H
#define VLM_SHAPE_POLYGON_H

#include "vlm_feature.h"

VLM_BEGIN_C

extern const vlm_shape vlm_shape_polygon;

VLM_END_C

#endif
