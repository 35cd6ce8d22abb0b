/* A whole picture of a view on the CPU, in one call. */
#ifndef VLM_RENDER_H
#define VLM_RENDER_H

#include "vlm_raycast.h"

VLM_BEGIN_C

/* Premultiplied RGBA, bottom row first. Of several ranks, the first gets the picture of all. */
vlm_status vlm_render(const vlm_scene *scene, const vlm_view *view,
                      const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
