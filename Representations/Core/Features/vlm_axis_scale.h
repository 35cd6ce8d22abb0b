/* How data units along an axis map to the levels that a packed volume stores. */
#ifndef VLM_AXIS_SCALE_H
#define VLM_AXIS_SCALE_H

#include "vlm_common.h"

#include <math.h>

#define VLM_TOP_LEVEL 65535

typedef struct {
  double low, high;
  bool logarithmic;
} vlm_axis_scale;

/* The result is not clamped: a value outside the axis gives a level outside 0..VLM_TOP_LEVEL. */
VLM_INLINE double vlm_level_of(const vlm_axis_scale *scale, double value) {
  if (!scale->logarithmic)
    return (value - scale->low) / (scale->high - scale->low) * VLM_TOP_LEVEL;
  return value > 0 ? log(value / scale->low) / log(scale->high / scale->low) * VLM_TOP_LEVEL
                   : -HUGE_VAL;
}

VLM_INLINE double vlm_value_at(const vlm_axis_scale *scale, double level) {
  const double fraction = level / VLM_TOP_LEVEL;
  return scale->logarithmic ? scale->low * pow(scale->high / scale->low, fraction)
                            : scale->low + fraction * (scale->high - scale->low);
}

#endif
