/* Parses and checks the text of a .voxlume.json document. */
#ifndef VLM_DOCUMENT_JSON_H
#define VLM_DOCUMENT_JSON_H

#include "vlm_document.h"

VLM_BEGIN_C

/* Checks the whole text, and reads its top level. On failure `document` is untouched and the
 * message gives the line, the place and the cause. */
vlm_status vlm_document_parse(const char *text, vlm_document *document, vlm_job *job);

VLM_END_C

#endif
