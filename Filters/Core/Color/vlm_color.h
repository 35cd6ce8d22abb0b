/* Colour spaces: RGB to HSV and to CIE 1976 L*u*v*. */
#ifndef VLM_COLOR_H
#define VLM_COLOR_H

#include "vlm_volume.h"

VLM_BEGIN_C

/* sRGB has its own curve and white D65; NTSC (1953) has gamma 2.2 and white C. */
typedef enum { VLM_SRGB, VLM_NTSC } vlm_primaries;

/* Three or four channels on one grid. */
typedef struct {
  vlm_volume tuples; /* `components` is the number of channels */
  double full_scale; /* the value of full intensity */
} vlm_colors;

/* Full intensity is 255 for unsigned bytes. For other types it is 1 where the data ends by 1.5, and
 * else the top of 8, 10, 12, 14 or 16 bits, whichever first holds it. `plausible` tells whether the
 * array looks like colour at all: unsigned bytes or words, or reals from 0 to 1. */
vlm_status vlm_colors_of(const vlm_volume *tuples, vlm_colors *colors, bool *plausible,
                         vlm_job *job);

/* Reads one colour channel of a row, scaled to 0..1. NaN becomes 0, and a missing alpha 1. */
void vlm_read_channel(const vlm_colors *colors, int channel, int64_t y, int64_t z, float *row);

/* Both convert in place. L* runs from 0 to 100; hue, saturation and value from 0 to 1. */
void vlm_to_luv(vlm_primaries primaries, float *red, float *green, float *blue, int64_t count);
void vlm_to_hsv(float *red, float *green, float *blue, int64_t count);

VLM_END_C

#endif
