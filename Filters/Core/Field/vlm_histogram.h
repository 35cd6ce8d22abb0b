/* The joint histogram of two fields (Kniss et al. 2002, section 3.1). */
#ifndef VLM_HISTOGRAM_H
#define VLM_HISTOGRAM_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_MAX_BINS = 4096 };

typedef struct {
  int bins[2];
  double range[2][2]; /* an axis whose ends are equal takes the finite range of its field */
} vlm_histogram_options;

/* Checks the options and fills in the ranges left open. */
vlm_status vlm_histogram_resolve(const vlm_volume fields[2], vlm_histogram_options *options,
                                 vlm_job *job);

/* Counts pairs into bins[0] * bins[1] cells, the first field fastest, under resolved options. The
 * last bin includes its upper edge. Pairs outside the ranges or not finite are left out. */
vlm_status vlm_joint_histogram(const vlm_volume fields[2], const vlm_histogram_options *options,
                               int64_t *counts, vlm_job *job);

VLM_END_C

#endif
