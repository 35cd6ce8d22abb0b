/* Measures how fast several fields change together (Kniss et al. 2002, section 3.2). */
#ifndef VLM_MULTIGRADIENT_H
#define VLM_MULTIGRADIENT_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_MAX_CHANNELS = 4096 };

/* The Frobenius norm of G = (Df)^T Df, with each channel first normalised to 0..1. Each component
 * of each field is a channel. The fields share one grid, and `norm` is dense. */
vlm_status vlm_multivariate_gradient(const vlm_volume *fields, int count, float *norm,
                                     vlm_job *job);

VLM_END_C

#endif
