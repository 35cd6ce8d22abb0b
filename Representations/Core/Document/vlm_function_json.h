/* Reads a list of features from JSON: the document's own, or a traversal's. */
#ifndef VLM_FUNCTION_JSON_H
#define VLM_FUNCTION_JSON_H

#include "vlm_document.h"
#include "vlm_json.h"

VLM_BEGIN_C

/* Reads "features", "combine" and "ramp". The caller releases `function`, after a failure too. */
vlm_status vlm_function_read(const vlm_json *owner, const vlm_document *document,
                             vlm_function *function);

VLM_END_C

#endif
