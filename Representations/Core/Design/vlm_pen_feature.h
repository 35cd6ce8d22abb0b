/* Features made from a probe (Kniss et al. 2002, section 4.5; Reitinger et al. 2004, section 4). */
#ifndef VLM_PEN_FEATURE_H
#define VLM_PEN_FEATURE_H

#include "vlm_probe.h"

VLM_BEGIN_C

typedef enum {
  VLM_PROBE_NOTHING,
  VLM_PROBE_BLOB,
  VLM_PROBE_BOX,
  VLM_PROBE_TRIANGLE,
  VLM_PROBE_BOX_PEAK,
  VLM_PROBE_TENT_PEAK,
  VLM_PROBE_GAUSSIAN_PEAK
} vlm_probe_shape;

typedef struct {
  vlm_probe_shape shape;
  vlm_vec3 position; /* in voxels */
  double size;       /* as a fraction of each axis */
  double opacity;
} vlm_pen;

/* Returns the fraction of an axis in which most boundaries lie. It is below 1 only for a gradient
 * axis, which leaves room for rare extremes. */
double vlm_usual_fraction(const vlm_packed *packed, int axis);

/* Returns `text` with the pen's feature added, or NULL if the document has no room for it. The
 * caller frees the result. `text` must be a valid document that lists its features. With `fade`,
 * the other features become faint. */
char *vlm_with_pen_feature(const char *text, bool fade, const vlm_packed *packed,
                           const vlm_pen *pen, const vlm_probe *probe);

VLM_END_C

#endif
