/* Sorts labels into classes. Two labels are in the same class if the same features apply to both. A
 * lookup table has separate rows for each class. */
#ifndef VLM_LABELS_H
#define VLM_LABELS_H

#include "vlm_aux_array.h"

VLM_BEGIN_C

enum { VLM_MAX_CLASSES = 1 + VLM_MAX_LABELLED_FEATURES, VLM_ID_LEVELS = 65536 };

typedef struct {
  int count;
  /* One label of each class. Class 0 holds the labels that no feature lists, and its example is
   * NaN. */
  double examples[VLM_MAX_CLASSES];
} vlm_label_classes;

/* Fails unless each of the array's values has a level of its own. `array` is its name. */
vlm_status vlm_check_ids(const vlm_aux_array *aux_array, const char *array, vlm_job *job);

/* Fills `class_of_level`, and adds to `classes`, which starts with class 0 alone. */
vlm_status vlm_classify_labels(const vlm_document *document, const vlm_aux_array *labels,
                               vlm_label_classes *classes, uint16_t *class_of_level, vlm_job *job);

VLM_END_C

#endif
