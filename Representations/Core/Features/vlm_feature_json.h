/* Reads a feature from JSON, by the keys that its shape declares. */
#ifndef VLM_FEATURE_JSON_H
#define VLM_FEATURE_JSON_H

#include "vlm_feature.h"
#include "vlm_json.h"

/* The caller releases `feature`, after a failure too. */
vlm_status vlm_feature_read(const vlm_json *node, vlm_feature *feature);

#endif
