/* The joint histogram of two axes of the packed volume, as the editor shows it. */
#ifndef VLM_LEVEL_HISTOGRAM_H
#define VLM_LEVEL_HISTOGRAM_H

#include "vlm_packed.h"

VLM_BEGIN_C

enum { VLM_HISTOGRAM_BINS = 256 };

typedef struct {
  int axis;
  double range[2]; /* in data units; NaN for the whole axis */
} vlm_histogram_side;

/* Logarithms of the counts, scaled to bytes. */
typedef struct {
  uint8_t picture[VLM_HISTOGRAM_BINS * VLM_HISTOGRAM_BINS], bar[VLM_HISTOGRAM_BINS];
  int filled[2][2]; /* for each side, the range of bins outside which the picture is sparse */
} vlm_level_histogram;

vlm_status vlm_count_levels(const vlm_packed *packed, const vlm_histogram_side sides[2],
                            vlm_level_histogram *out, vlm_job *job);

VLM_END_C

#endif
