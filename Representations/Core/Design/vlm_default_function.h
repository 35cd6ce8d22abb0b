/* The function that shows a volume's boundaries with no setting touched. */
#ifndef VLM_DEFAULT_FUNCTION_H
#define VLM_DEFAULT_FUNCTION_H

#include "vlm_packed.h"

VLM_BEGIN_C

/* Hue along the first axis, and opacity at high f' and small |f''| (Kniss et al. 2002, section 6).
 * Returns `text`, a valid document or empty, with those features in it, for free(); NULL when out
 * of memory. */
char *vlm_with_default_features(const char *text, const vlm_axis axes[VLM_AXES],
                                const vlm_packed *packed);

VLM_END_C

#endif
