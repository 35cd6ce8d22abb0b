/* Robust statistics of a field and its derivatives. They set the axes' ranges and the defaults. */
#ifndef VLM_STATISTICS_H
#define VLM_STATISTICS_H

#include "vlm_range.h"

VLM_BEGIN_C

/* All members are in data units. The quantiles weigh each voxel by its gradient magnitude, so that
 * they describe the boundaries and not the empty space around them. They leave out rare values
 * that are far from the subject's, and the noise if there is much of it. */
typedef struct {
  vlm_range values; /* without outliers; a constant field is widened around its value */
  bool constant;
  double boundary_values[2]; /* the range of values in which boundaries lie */
  double gradient_median, gradient_strong;
  double gradient_noise; /* noise alone is seldom steeper */
  bool drowned;          /* whether hardly any boundary is steeper than that */
  double gradient_limit; /* hardly any voxel lies above */
  double second_extreme; /* f'' seldom lies further from 0 */
} vlm_statistics;

/* Fails where no value is finite. Derivatives are measured only on request. */
vlm_status vlm_measure_statistics(const vlm_volume *volume, bool derivatives,
                                  vlm_statistics *statistics, vlm_job *job);

VLM_END_C

#endif
