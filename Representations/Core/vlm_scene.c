#include "vlm_scene.h"

#include <stdlib.h>
#include <string.h>

static void release_function(vlm_scene *scene) {
  vlm_table_release(&scene->table);
  vlm_occupancy_release(&scene->occupancy);
}

void vlm_scene_release(vlm_scene *scene) {
  release_function(scene);
  vlm_packed_release(&scene->packed);
}

bool vlm_scene_is_ready(const vlm_scene *scene) {
  return scene->occupancy.distance != NULL;
}

vlm_status vlm_scene_set_volume(vlm_scene *scene, const vlm_fields *fields, vlm_job *job) {
  vlm_scene_release(scene);
  return vlm_pack(fields, &scene->packed, job);
}

static vlm_status classify(vlm_scene *scene, const vlm_document *document, bool skipping,
                           uint8_t *visible, vlm_job *job) {
  const vlm_packed *packed = &scene->packed;
  VLM_TRY(vlm_bake(&document->function, document->axes, packed->scales, &scene->table, job));
  if (skipping)
    VLM_TRY(vlm_mark_visible(packed, &scene->table, visible, job));
  else
    memset(visible, 1, vlm_brick_count(packed));
  return vlm_occupancy_build(packed, visible, &scene->occupancy, job);
}

vlm_status vlm_scene_set_function(vlm_scene *scene, const vlm_document *document, bool skipping,
                                  vlm_job *job) {
  uint8_t *visible = vlm_allocate(vlm_brick_count(&scene->packed), 1, "visible bricks", job);
  if (!visible)
    return VLM_NO_MEMORY;
  vlm_scene next = {.packed = scene->packed};
  const vlm_status status = classify(&next, document, skipping, visible, job);
  free(visible);
  release_function(status == VLM_OK ? scene : &next);
  if (status == VLM_OK)
    *scene = next;
  return status;
}
