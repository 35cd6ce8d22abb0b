/* The two features from which Suggest builds surfaces. Neither has an upper limit on f', so their
 * surfaces are closed whatever the blur and the spacing. */
#ifndef VLM_SURFACES_H
#define VLM_SURFACES_H

#include "vlm_findings.h"

#include <jansson.h>

VLM_BEGIN_C

/* Matter that is clear at `clear`, and opaque from `opaque` on, which may be the lower of the two.
 * Its colour runs from the first at `clear` to the second at `far`. `name` is taken over. */
json_t *vlm_solid(json_t *name, double clear, double opaque, double far, const double colors[2][3]);

/* A thin, translucent surface where the field passes from `low` to `high`. A ray that crosses it
 * squarely loses the fraction `opacity`. That holds on sharp and on blurred edges alike, because
 * the feature's own opacity grows with f' (Levoy 1988). A surface with many folds is made fainter,
 * so that it still hides little. `name` is taken over. */
json_t *vlm_veil(json_t *name, double low, double high, double opacity, const double color[3],
                 const vlm_findings *findings);

VLM_END_C

#endif
