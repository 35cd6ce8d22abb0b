/* The candidates that the editor's Guided page shows as thumbnails: range, colour and opacity
 * (Koenig and Groeller 2001), and then the steepness of edges. */
#ifndef VLM_GUIDED_H
#define VLM_GUIDED_H

#include "vlm_axis_scale.h"
#include <jansson.h>

VLM_BEGIN_C

typedef enum {
  VLM_GUIDE_RANGE,
  VLM_GUIDE_COLOR,
  VLM_GUIDE_OPACITY,
  VLM_GUIDE_EDGES
} vlm_guide_step;

typedef struct {
  vlm_guide_step step;
  const char *features; /* a JSON list */
  int chosen;           /* the feature to vary; in the range step it may be one past the last */
  bool fresh;           /* in the range step, whether a new peak replaces the chosen feature */
  bool shade;
  vlm_axis_scale window;    /* in the range step, the part of the first axis to offer */
  int places;               /* in the range step, how many peaks to offer */
  vlm_axis_scale gradients; /* in the edges step, the second axis */
  double usual_fraction;    /* the fraction of that axis in which most boundaries lie */
} vlm_guide;

/* Returns the candidates as a JSON list, which the caller frees. Each entry has a "label", "shade",
 * and the "features" that result from choosing it. If the thumbnail shows only some of those
 * features, "pictured" lists them. */
char *vlm_guided_candidates(const vlm_guide *guide);

VLM_END_C

#endif
