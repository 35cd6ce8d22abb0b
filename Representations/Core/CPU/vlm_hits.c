#include "vlm_hits.h"

#include "vlm_instruction_set.h"

vlm_status vlm_find_hits(const vlm_scene *scene, const vlm_frame *frame, vlm_hit *hits,
                         vlm_job *job) {
  VLM_TRY(vlm_scene_open_pages(scene, frame->settings.memory_budget, job));
  const vlm_hit_pass pass = {scene, frame, hits};
  return vlm_parallel_for((int64_t)frame->bounds.size[0] * frame->bounds.size[1],
                          vlm_kernel_for(VLM_WIDEST)->find_hits, &pass, 0, job);
}
