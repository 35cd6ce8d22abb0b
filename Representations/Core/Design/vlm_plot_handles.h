/* The handles by which a feature is dragged in the editor's plot (Kniss et al. 2002, section 4.5).
 * A feature that does not lie along the plot's axes gets the handles of a box, for its ranges. */
#ifndef VLM_PLOT_HANDLES_H
#define VLM_PLOT_HANDLES_H

#include "vlm_feature.h"

VLM_BEGIN_C

enum { VLM_WHOLE_FEATURE = -1, VLM_NO_HANDLE = -2 };

/* Both fill at most VLM_MAX_POINTS points and return how many. Handles stay inside the window. */
int vlm_plot_handles(const vlm_plot *plot, const vlm_feature *feature, double (*handles)[2]);
int vlm_plot_outline(const vlm_plot *plot, const vlm_feature *feature, double (*outline)[2],
                     bool *closed);

/* Returns the nearest handle within `reach` of the point. If there is none, returns
 * VLM_WHOLE_FEATURE for a point inside the feature and VLM_NO_HANDLE for one outside. */
int vlm_plot_hit(const vlm_plot *plot, const vlm_feature *feature, const double point[2],
                 const double reach[2]);

/* Moves a handle, or the whole feature, and keeps the feature valid. */
void vlm_plot_drag(const vlm_plot *plot, vlm_feature *feature, int handle, const double from[2],
                   const double to[2]);

/* Removes the point of `handle` from a curve or polygon, or adds `point` if `handle` is negative.
 * Returns whether the feature changed. */
bool vlm_plot_toggle_point(const vlm_plot *plot, vlm_feature *feature, int handle,
                           const double point[2]);

VLM_END_C

#endif
