/* Reads the "labels" of a document, apart from the name of their array. */
#ifndef VLM_LABELS_JSON_H
#define VLM_LABELS_JSON_H

#include "vlm_document.h"

vlm_status vlm_label_table_read(const vlm_json *node, vlm_label_table *table);

#endif
