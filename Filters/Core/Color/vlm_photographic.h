/* Measures of colour that serve as opacity (Ebert et al. 2002). */
#ifndef VLM_PHOTOGRAPHIC_H
#define VLM_PHOTOGRAPHIC_H

#include "vlm_color.h"

VLM_BEGIN_C

typedef enum {
  VLM_MEASURE_L,
  VLM_MEASURE_U,
  VLM_MEASURE_V,
  VLM_MEASURE_GRADIENT,       /* eq. 14 and 15 */
  VLM_MEASURE_ANGLE,          /* eq. 16 */
  VLM_MEASURE_WEIGHTED_ANGLE, /* eq. 17 */
  VLM_MEASURE_PATTERN,        /* eq. 18 */
  VLM_MEASURE_HUE,
  VLM_MEASURE_SATURATION,
  VLM_MEASURE_BRIGHTNESS,
  VLM_MEASURE_RED,
  VLM_MEASURE_GREEN,
  VLM_MEASURE_BLUE,
  VLM_MEASURE_ALPHA
} vlm_color_measure;

typedef struct {
  vlm_color_measure measure;
  bool in_rgb; /* colour distances are taken in RGB, from 0 to 1, instead of L*u*v* */
  vlm_primaries primaries;
  double weights[2]; /* of lightness and of chroma in L*u*v* distances */
} vlm_measure_options;

/* Dense buffers that the caller owns. The last two have three numbers a voxel and may be NULL. */
typedef struct {
  float *measure, *luv, *gradient;
} vlm_measure_fields;

/* Computes the measure for every voxel. Along each axis, the colour gradient is the distance
 * between the two neighbours' colours divided by their separation. It is one-sided at the border. A
 * zero gradient has no direction, and adds nothing to the angular measures. */
vlm_status vlm_measure_colors(const vlm_colors *colors, const vlm_measure_options *options,
                              const vlm_measure_fields *out, vlm_job *job);

VLM_END_C

#endif
