/* The part of two axes that the editor's plot shows. A point of the plot runs from 0 to 1 across
 * that window, with y upwards. Side 0 is the horizontal one. */
#ifndef VLM_PLOT_WINDOW_H
#define VLM_PLOT_WINDOW_H

#include "vlm_axis_scale.h"
#include "vlm_limits.h"

VLM_BEGIN_C

typedef struct {
  int axes[2];
  vlm_axis_scale window[2];
  vlm_axis_scale scales[VLM_AXES]; /* the whole axes */
} vlm_plot;

VLM_INLINE double vlm_plot_fraction(const vlm_plot *plot, int side, double value) {
  return vlm_level_of(&plot->window[side], value) / VLM_TOP_LEVEL;
}

VLM_INLINE double vlm_plot_value(const vlm_plot *plot, int side, double fraction) {
  return vlm_value_at(&plot->window[side], fraction * VLM_TOP_LEVEL);
}

/* The point of the plot for a value on each of its axes. */
VLM_INLINE void vlm_plot_point(const vlm_plot *plot, double x, double y, double point[2]) {
  point[0] = vlm_plot_fraction(plot, 0, x);
  point[1] = vlm_plot_fraction(plot, 1, y);
}

/* For a shape along one axis, the plot's height stands for opacity. */
VLM_INLINE void vlm_plot_opacity_point(const vlm_plot *plot, double x, double opacity,
                                       double point[2]) {
  point[0] = vlm_plot_fraction(plot, 0, x);
  point[1] = opacity;
}

VLM_END_C

#endif
