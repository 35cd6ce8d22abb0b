/* The parts of a document that vary its function from place to place, as JSON. */
#ifndef VLM_EFFECTS_JSON_H
#define VLM_EFFECTS_JSON_H

#include "vlm_document.h"
#include "vlm_json.h"

/* Reads "label_array", "structure", "traversals", "cut_away", "clip" and "focus". The axes come
 * first. */
vlm_status vlm_effects_read(const vlm_json *root, vlm_document *document);

/* Reads "features", "combine" and "ramp". The caller releases `function`, after a failure too. */
vlm_status vlm_function_read(const vlm_json *owner, const vlm_document *document,
                             vlm_function *function);

#endif
