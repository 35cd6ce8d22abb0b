#include "vlm_labels.h"

#include <stdlib.h>

vlm_status vlm_check_ids(const vlm_aux_array *aux_array, const char *array, vlm_job *job) {
  if (aux_array->whole)
    return VLM_OK;
  return vlm_fail(
      job, VLM_BAD_INPUT,
      "%s%s%s must hold whole numbers to serve as labels, and at most %d different ones",
      *array ? "array \"" : "the Color By array", array, *array ? "\"" : "", VLM_MAX_LABELS);
}

/* Adds up a hash of each feature that lists a level's label. Labels with equal sums are treated
 * alike. */
static void sum_features(const vlm_document *document, const vlm_aux_array *labels,
                         uint64_t *sums) {
  uint64_t feature_number = 0;
  for (int index = 0; index <= document->traversal_count; ++index)
    for (int i = 0; i < vlm_function_at(document, index)->count; ++i) {
      const vlm_feature *feature = &vlm_function_at(document, index)->features[i];
      const uint64_t hash = vlm_hash(++feature_number) | 1;
      for (int j = 0; j < feature->label_count; ++j) {
        const int level = vlm_level_of_id(labels, feature->labels[j]);
        if (level >= 0)
          sums[level] += hash;
      }
    }
}

vlm_status vlm_classify_labels(const vlm_document *document, const vlm_aux_array *labels,
                               vlm_label_classes *classes, uint16_t *class_of_level, vlm_job *job) {
  uint64_t *sums = vlm_allocate(VLM_ID_LEVELS + VLM_MAX_CLASSES, sizeof *sums, "labels", job);
  if (!sums)
    return VLM_NO_MEMORY;
  uint64_t *sum_of_class = sums + VLM_ID_LEVELS;
  sum_features(document, labels, sums);
  int level = 0;
  for (; level < VLM_ID_LEVELS; ++level) {
    int found = 0;
    while (found < classes->count && sum_of_class[found] != sums[level])
      ++found;
    if (found == VLM_MAX_CLASSES)
      break;
    if (found == classes->count) {
      sum_of_class[found] = sums[level];
      classes->examples[classes->count++] = vlm_id_of_level(labels, level);
    }
    class_of_level[level] = (uint16_t)found;
  }
  free(sums);
  if (level < VLM_ID_LEVELS)
    return vlm_fail(job, VLM_BAD_INPUT, "the features treat labels in more than %d different ways",
                    VLM_MAX_CLASSES - 1);
  return VLM_OK;
}
