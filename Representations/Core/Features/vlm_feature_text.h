/* Writes a feature that was dragged in the editor back into the keys of a document. */
#ifndef VLM_FEATURE_TEXT_H
#define VLM_FEATURE_TEXT_H

#include "vlm_feature.h"

VLM_BEGIN_C

/* Returns the keys that dragging can change, as the text of a JSON object. The caller frees it. */
char *vlm_feature_geometry_text(const vlm_feature *feature);

VLM_END_C

#endif
