#include "vlm_function_json.h"

#include "vlm_feature_json.h"

static vlm_status check_count(const vlm_json *list) {
  size_t labelled = 0;
  for (size_t i = 0; i < json_array_size(list->value); ++i)
    labelled += json_is_array(json_object_get(json_array_get(list->value, i), "labels"));
  return vlm_json_array(list, 0, VLM_MAX_FEATURES + VLM_MIN(labelled, VLM_MAX_LABELLED_FEATURES));
}

vlm_status vlm_function_read(const vlm_json *owner, const vlm_document *document,
                             vlm_function *function) {
  VLM_TRY(vlm_json_numbers(owner, "ramp", 2, -INFINITY, INFINITY, function->ramp));
  int combine = VLM_COMBINE_MAXIMUM;
  VLM_TRY(vlm_json_choice(owner, "combine", VLM_COMBINE_WORDS, &combine));
  function->combine = (vlm_combine)combine;
  const vlm_json list = vlm_json_member(owner, "features");
  if (!vlm_json_present(&list))
    return VLM_OK;
  VLM_TRY(check_count(&list));
  const int count = (int)json_array_size(list.value);
  function->features = vlm_allocate(count, sizeof(vlm_feature), "features", owner->job);
  if (!function->features)
    return VLM_NO_MEMORY;
  while (function->count < count) {
    const vlm_json node = vlm_json_element(&list, function->count);
    vlm_feature *feature = &function->features[function->count];
    ++function->count; /* Counted before reading, so that it is released after a failure too. */
    VLM_TRY(vlm_feature_read(&node, feature));
    if (feature->emphasis > 0 && vlm_emphasis_axis(document->axes) < 0)
      return vlm_json_fail(&node, "has boundary emphasis, which needs a second_derivative axis");
    if (feature->label_count > 0 && document->label_array < 0)
      return vlm_json_fail(&node, "has labels, which need a \"label_array\" in the document");
  }
  return VLM_OK;
}
