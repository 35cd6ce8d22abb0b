/* Reads the effects from a document's JSON. They vary its function from place to place. */
#ifndef VLM_EFFECTS_JSON_H
#define VLM_EFFECTS_JSON_H

#include "vlm_document.h"
#include "vlm_json.h"

typedef struct {
  const char *key; /* at the document's top level */
  /* Called where the key is present, after the axes have been read. */
  vlm_status (*read)(const vlm_json *node, vlm_document *document);
  /* Optional. An export calls `is_used` to learn whether the document has this effect. If so, it
   * adds `description` to the list of what the preset loses. */
  bool (*is_used)(const vlm_document *document);
  const char *description;
} vlm_effect_key;

/* The table ends with a row that has no key. */
extern const vlm_effect_key vlm_effect_keys[];

#endif
