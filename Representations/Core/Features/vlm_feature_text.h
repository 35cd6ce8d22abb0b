/* Writes a feature that was dragged in the editor back into the keys of a document. */
#ifndef VLM_FEATURE_TEXT_H
#define VLM_FEATURE_TEXT_H

#include "vlm_feature.h"

VLM_BEGIN_C

/* The keys that dragging can change, as a JSON object for free(). */
char *vlm_feature_geometry_text(const vlm_feature *feature);

VLM_END_C

#endif
