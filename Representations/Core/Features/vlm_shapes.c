#include "vlm_shapes.h"

#include "vlm_shape_box.h"
#include "vlm_shape_curve.h"
#include "vlm_shape_peak.h"
#include "vlm_shape_polygon.h"
#include "vlm_shape_power.h"
#include "vlm_shape_triangle.h"

const vlm_shape *const vlm_shapes[] = {&vlm_shape_box,
                                       &vlm_shape_triangle,
                                       &vlm_shape_peak,
                                       &vlm_shape_polygon,
                                       &vlm_shape_curve,
                                       &vlm_shape_power,
                                       NULL};
