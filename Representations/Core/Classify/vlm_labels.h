/* Sorts labels into classes. Two labels are in the same class if the same features apply to both. A
 * lookup table has separate rows for each class. */
#ifndef VLM_LABELS_H
#define VLM_LABELS_H

#include "vlm_aux_array.h"

enum { VLM_MAX_CLASSES = 64, VLM_ID_LEVELS = 65536 };

typedef struct {
  int count;
  /* One label of each class. Class 0 holds the labels that no feature lists, and its example is
   * NaN. */
  double examples[VLM_MAX_CLASSES];
} vlm_label_classes;

/* Fills `class_of_level`, which starts zeroed. */
vlm_status vlm_classify_labels(const vlm_document *document, const vlm_aux_array *labels,
                               vlm_label_classes *classes, uint8_t *class_of_level, vlm_job *job);

/* Sets `by_level` to `value` at the level of each id. Ids outside the auxiliary array's range are
 * ignored. `array` is its name, for the error message. */
vlm_status vlm_mark_ids(const vlm_aux_array *aux_array, const char *array, const double *ids,
                        int count, uint8_t value, uint8_t *by_level, vlm_job *job);

#endif
