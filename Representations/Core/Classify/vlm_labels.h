/* Sorts labels into classes that the same features apply to. A table has one part for each. */
#ifndef VLM_LABELS_H
#define VLM_LABELS_H

#include "vlm_aux_array.h"

enum { VLM_MAX_CLASSES = 64, VLM_ID_LEVELS = 65536 };

typedef struct {
  int count;
  double examples[VLM_MAX_CLASSES]; /* a label of each; class 0, the unlisted ones, has NaN */
} vlm_label_classes;

/* Fills `class_of_level`, which starts zeroed. */
vlm_status vlm_classify_labels(const vlm_document *document, const vlm_aux_array *labels,
                               vlm_label_classes *classes, uint8_t *class_of_level, vlm_job *job);

/* Sets the entry of each id that the auxiliary array holds. */
vlm_status vlm_mark_ids(const vlm_aux_array *aux_array, const char *array, const double *ids,
                        int count, uint8_t value, uint8_t *by_level, vlm_job *job);

#endif
