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

/* The handle within `reach` of the point, else VLM_WHOLE_FEATURE or VLM_NO_HANDLE. */
int vlm_plot_hit(const vlm_plot *plot, const vlm_feature *feature, const double point[2],
                 const double reach[2]);

/* Moves a handle, or the whole feature, and keeps the feature valid. */
void vlm_plot_drag(const vlm_plot *plot, vlm_feature *feature, int handle, const double from[2],
                   const double to[2]);

/* Adds a point to a curve or polygon, or takes away the one of `handle`. */
bool vlm_plot_toggle_point(const vlm_plot *plot, vlm_feature *feature, int handle,
                           const double point[2]);

VLM_END_C

#endif
