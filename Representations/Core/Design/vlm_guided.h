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
  int chosen;           /* the feature to vary; for the range, it may be one past the last */
  bool fresh;           /* for the range: a new peak takes the chosen place */
  bool shade;
  vlm_axis_scale window;    /* for the range: the part of the first axis to offer, */
  int places;               /* in this many steps */
  vlm_axis_scale gradients; /* for edges: the second axis, */
  double usual_fraction;    /* and the part of it that most boundaries keep to */
} vlm_guide;

/* A JSON list, for free(). Each entry has a "label", the "features" that choosing it gives,
 * "shade", and, where the thumbnail shows less than those features, the "pictured" ones. */
char *vlm_guided_candidates(const vlm_guide *guide);

VLM_END_C

#endif
