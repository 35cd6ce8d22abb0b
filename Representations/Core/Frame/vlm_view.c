#include "vlm_view.h"

vlm_view vlm_view_default(void) {
  const vlm_matrix identity = vlm_matrix_identity();
  return (vlm_view){.data_from_index = identity,
                    .world_from_data = identity,
                    .view_from_world = identity,
                    .clip_from_view = identity,
                    .settings = vlm_default_settings()};
}

vlm_status vlm_broadcast_camera(const vlm_team *team, vlm_view *view, vlm_job *job) {
  vlm_view first = *view;
  bool found = true;
  VLM_TRY(vlm_broadcast_first(team, &found, &first, sizeof first, job));
  view->view_from_world = first.view_from_world;
  view->clip_from_view = first.clip_from_view;
  view->settings.samples_per_voxel = first.settings.samples_per_voxel;
  view->width = first.width;
  view->height = first.height;
  return VLM_OK;
}
