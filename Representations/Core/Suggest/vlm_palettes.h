/* The colours that features and channels get, in turn. */
#ifndef VLM_PALETTES_H
#define VLM_PALETTES_H

#include "vlm_common.h"

/* Colours that are easy to tell apart. They repeat after eight. */
VLM_INLINE const double *vlm_palette(int index) {
  static const double colors[][3] = {{1.00, 0.72, 0.30}, {0.35, 0.62, 1.00}, {0.95, 0.33, 0.33},
                                     {0.40, 0.85, 0.50}, {1.00, 0.96, 0.86}, {0.78, 0.50, 0.98},
                                     {0.30, 0.88, 0.88}, {1.00, 0.60, 0.78}};
  return colors[index % VLM_COUNT_OF(colors)];
}

/* The first two, magenta and green, stay apart for colour-blind readers too. */
VLM_INLINE const double *vlm_stain_color(int index) {
  static const double colors[][3] = {{1, 0.2, 0.85}, {0.2, 1, 0.25},    {0.15, 0.55, 1},
                                     {1, 0.75, 0.1}, {0.1, 0.95, 0.95}, {1, 0.25, 0.15},
                                     {0.6, 0.35, 1}, {0.95, 0.95, 0.95}};
  return colors[index % VLM_COUNT_OF(colors)];
}

#endif
