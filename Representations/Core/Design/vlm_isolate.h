/* Turns a click on a structure into a change of one layer's document. */
#ifndef VLM_ISOLATE_H
#define VLM_ISOLATE_H

#include "vlm_subject.h"
#include "vlm_suggest.h"

VLM_BEGIN_C

typedef enum { VLM_SHOW_ONLY, VLM_ADD_TO, VLM_REMOVE } vlm_click_action;
#define VLM_CLICK_ACTION_WORDS "only add remove"

typedef struct {
  vlm_click_action action;
  vlm_vec3 position, inwards; /* as vlm_fit_material takes them */
  double width;               /* multiplies that of the fitted ranges */
  /* If it is set, the axes may be replaced by its further images of the same subject. */
  const vlm_display_data *data;
} vlm_click;

/* Sets "function" in `answer`, and "feature" to the index of the one that changed. All ranks call
 * it together. */
vlm_status vlm_isolate(const vlm_subject *subject, const vlm_click *click, json_t *answer,
                       vlm_job *job);

/* Counts the voxels that a feature of the layer's own function shows, over all ranks. */
vlm_status vlm_count_members(const vlm_subject *subject, int feature, int64_t *count, vlm_job *job);

VLM_END_C

#endif
