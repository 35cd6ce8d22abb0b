/* The parts of a document that vary its function from place to place, as JSON. */
#ifndef VLM_EFFECTS_JSON_H
#define VLM_EFFECTS_JSON_H

#include "vlm_document.h"
#include "vlm_json.h"

/* Reads "label_array", "structure", "traversals", "cut_away", "clip" and "focus". The axes come
 * first. */
vlm_status vlm_effects_read(const vlm_json *root, vlm_document *document);

#endif
