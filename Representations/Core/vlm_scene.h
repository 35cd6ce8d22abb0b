/* Everything that a back end needs and that outlives a frame. Each stage reruns only when its own
 * input changes. */
#ifndef VLM_SCENE_H
#define VLM_SCENE_H

#include "vlm_occupancy.h"

VLM_BEGIN_C

/* A zeroed scene is empty. */
typedef struct {
  vlm_packed packed;
  vlm_table table;
  vlm_occupancy occupancy;
} vlm_scene;

/* Packs the volume and drops the function. */
vlm_status vlm_scene_set_volume(vlm_scene *scene, const vlm_fields *fields, vlm_job *job);

/* Bakes the function and finds what it shows. The voxels are not read. Without `skipping`, every
 * brick counts as occupied. On failure the previous function stays. */
vlm_status vlm_scene_set_function(vlm_scene *scene, const vlm_document *document, bool skipping,
                                  vlm_job *job);

bool vlm_scene_is_ready(const vlm_scene *scene);

void vlm_scene_release(vlm_scene *scene);

VLM_END_C

#endif
