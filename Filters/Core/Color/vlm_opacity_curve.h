/* Turns a measure of colour into opacity (Ebert et al. 2002, eq. 13). */
#ifndef VLM_OPACITY_CURVE_H
#define VLM_OPACITY_CURVE_H

#include "vlm_volume.h"

VLM_BEGIN_C

/* Normalises the measure over `range` and applies equation 13 in place. If the ends of `range` are
 * equal, the range of the data is used. */
vlm_status vlm_measure_to_opacity(float *measure, const vlm_volume *grid, const double range[2],
                                  double scale, double exponent, vlm_job *job);

VLM_END_C

#endif
