/* Paints a function into the editor's plot of two axes, and makes new features that fit it. */
#ifndef VLM_PLOT_H
#define VLM_PLOT_H

#include "vlm_document.h"

VLM_BEGIN_C

/* Paints over `rgba`, which is premultiplied and has its top row first. */
void vlm_plot_paint(const vlm_plot *plot, const vlm_function *function, int width, int height,
                    uint8_t *rgba);

/* Returns a new feature of this shape in the middle of the window. The caller releases it. */
vlm_feature vlm_plot_new_feature(const vlm_plot *plot, const vlm_shape *shape);

VLM_END_C

#endif
