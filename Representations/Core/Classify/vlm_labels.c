#include "vlm_labels.h"

vlm_status vlm_mark_ids(const vlm_aux_array *aux_array, const char *array, const double *ids,
                        int count, uint8_t value, uint8_t *by_level, vlm_job *job) {
  if (!aux_array->whole)
    return vlm_fail(job, VLM_BAD_INPUT, "array \"%s\" must hold whole numbers that span at most %d",
                    array, VLM_TOP_VALUE);
  for (int i = 0; i < count; ++i)
    if (ids[i] >= aux_array->low && ids[i] <= aux_array->high)
      by_level[lround(vlm_aux_level(aux_array, ids[i]))] = value;
  return VLM_OK;
}

static const vlm_function *function_at(const vlm_document *document, int index) {
  return index < 0 ? &document->function : &document->traversals[index].function;
}

static bool treated_alike(const vlm_document *document, double a, double b) {
  for (int index = -1; index < document->traversal_count; ++index)
    for (int i = 0; i < function_at(document, index)->count; ++i) {
      const vlm_feature *feature = &function_at(document, index)->features[i];
      if (vlm_feature_takes_label(feature, a) != vlm_feature_takes_label(feature, b))
        return false;
    }
  return true;
}

vlm_status vlm_classify_labels(const vlm_document *document, const vlm_aux_array *labels,
                               vlm_label_classes *classes, uint8_t *class_of_level, vlm_job *job) {
  *classes = (vlm_label_classes){1, {NAN}};
  for (int index = -1; index < document->traversal_count; ++index)
    for (int i = 0; i < function_at(document, index)->count; ++i) {
      const vlm_feature *feature = &function_at(document, index)->features[i];
      for (int j = 0; j < feature->label_count; ++j) {
        const double *label = &feature->labels[j];
        int group = 1;
        while (group < classes->count && !treated_alike(document, *label, classes->examples[group]))
          ++group;
        if (group == VLM_MAX_CLASSES)
          return vlm_fail(job, VLM_BAD_INPUT,
                          "the features treat labels in more than %d different ways",
                          VLM_MAX_CLASSES - 1);
        classes->examples[group] = *label;
        classes->count = VLM_MAX(classes->count, group + 1);
        VLM_TRY(vlm_mark_ids(labels, document->aux_arrays[document->label_array], label, 1,
                             (uint8_t)group, class_of_level, job));
      }
    }
  return VLM_OK;
}
