/* Finds the matter that each pixel of a frame shows, for ParaView's selection. */
#ifndef VLM_HITS_H
#define VLM_HITS_H

#include "Kernel/vlm_passes.h"

VLM_BEGIN_C

/* `hits` has a zeroed entry for each pixel, bottom row first. */
vlm_status vlm_find_hits(const vlm_scene *scene, const vlm_frame *frame, vlm_hit *hits,
                         vlm_job *job);

VLM_END_C

#endif
