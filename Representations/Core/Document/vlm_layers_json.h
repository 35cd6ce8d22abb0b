/* Splits a document into one document for each layer, and joins them again. */
#ifndef VLM_LAYERS_JSON_H
#define VLM_LAYERS_JSON_H

#include "vlm_document.h"

VLM_BEGIN_C

/* Whether the top level draws anything itself. If so, it is the first layer. */
bool vlm_has_own_layer(const json_t *root);

/* Zeroed, it is empty. */
typedef struct {
  char *texts[VLM_MAX_LAYERS];
  int count;
  bool listed; /* whether they came from a document that lists layers */
} vlm_layer_texts;

/* `text` must be a valid document or empty. One without layers is copied as it is. */
vlm_status vlm_split_layers(const char *text, vlm_layer_texts *layers, vlm_job *job);

void vlm_layer_texts_release(vlm_layer_texts *layers);

/* Returns a document that lists these layers, for free(), or NULL if memory runs out. */
char *vlm_join_layers(const char *const *texts, int count);

VLM_END_C

#endif
