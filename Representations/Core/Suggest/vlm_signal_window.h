/* Finds the values of a signal over a dark background: from above the noise to where it is bright.
 */
#ifndef VLM_SIGNAL_WINDOW_H
#define VLM_SIGNAL_WINDOW_H

#include "vlm_sample.h"

VLM_BEGIN_C

typedef struct {
  double background;
  double floor;     /* the background's noise stays below it */
  double window[2]; /* ascending; it begins at the floor or above */
} vlm_signal;

/* `greatest` is the volume's greatest value. It stands in for spots too few to be sampled. */
vlm_signal vlm_find_signal(const vlm_sample *sample, double greatest);

VLM_END_C

#endif
