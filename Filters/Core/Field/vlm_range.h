/* The range of a field's values, over all ranks. NaN and infinities never count. */
#ifndef VLM_RANGE_H
#define VLM_RANGE_H

#include "vlm_volume.h"

VLM_BEGIN_C

typedef struct {
  double low, high;      /* low > high when no value is finite */
  double least_positive; /* infinite when there is none */
  int64_t non_finite;
} vlm_range;

vlm_status vlm_finite_range(const vlm_volume *volume, vlm_range *range, vlm_job *job);

/* Like vlm_finite_range, but leaves out outliers. Those are the rare values (one in 10,000, or a
 * lone one) that lie more than 100 times the spread of the others away from them. Integers of up to
 * 16 bits have none. */
vlm_status vlm_inlier_range(const vlm_volume *volume, vlm_range *range, vlm_job *job);

/* Sorts the values in ascending order. */
void vlm_sort(double *values, int64_t count);

VLM_END_C

#endif
