/* The colours that channels get, in turn. */
#ifndef VLM_STAIN_COLOR_H
#define VLM_STAIN_COLOR_H

#include "vlm_common.h"

/* The first two, magenta and green, stay apart for colour-blind readers too. */
VLM_INLINE const double *vlm_stain_color(int index) {
  static const double colors[][3] = {{1, 0.2, 0.85}, {0.2, 1, 0.25},    {0.15, 0.55, 1},
                                     {1, 0.75, 0.1}, {0.1, 0.95, 0.95}, {1, 0.25, 0.15},
                                     {0.6, 0.35, 1}, {0.95, 0.95, 0.95}};
  return colors[index % VLM_COUNT_OF(colors)];
}

#endif
