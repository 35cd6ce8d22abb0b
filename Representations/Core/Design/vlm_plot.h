/* A function as the editor draws it over two axes, and the handles by which it is dragged (Kniss et
 * al. 2002, section 4.5). Points of the plot run from 0 to 1 across its window, y upwards. */
#ifndef VLM_PLOT_H
#define VLM_PLOT_H

#include "vlm_axis_scale.h"
#include "vlm_document.h"

VLM_BEGIN_C

enum { VLM_WHOLE_FEATURE = -1, VLM_NO_HANDLE = -2 };

typedef struct {
  int axes[2];
  vlm_axis_scale window[2];
  vlm_axis_scale scales[VLM_AXES]; /* the whole axes */
} vlm_plot;

double vlm_plot_fraction(const vlm_plot *plot, int side, double value);
double vlm_plot_value(const vlm_plot *plot, int side, double fraction);

/* The feature's greatest opacity over the axes where `point` is NaN. */
double vlm_feature_best(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES],
                        const double point[VLM_AXES]);

/* Premultiplied RGBA, top row first. */
void vlm_plot_paint(const vlm_plot *plot, const vlm_function *function, int width, int height,
                    uint8_t *rgba);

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

/* A shape in the middle of the window. The caller releases it. */
vlm_feature vlm_plot_new_feature(const vlm_plot *plot, vlm_shape shape);

/* The keys that dragging can change, as a JSON object for free(). */
char *vlm_feature_geometry_text(const vlm_feature *feature);

VLM_END_C

#endif
