/* Lists the labels that a volume really holds. */
#ifndef VLM_LABEL_LIST_H
#define VLM_LABEL_LIST_H

#include "vlm_scene.h"

/* Appends an object for each, in ascending order, with its id, voxels, color, opacity, visible and
 * background. All ranks call it together. */
vlm_status vlm_list_labels(const vlm_scene *scene, const vlm_label_table *table, json_t *list,
                           vlm_job *job);

#endif
