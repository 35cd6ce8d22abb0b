/* Renders a whole picture on the CPU in one call, with its shadows and compositing. */
#ifndef VLM_RENDER_H
#define VLM_RENDER_H

#include "vlm_raycast.h"

VLM_BEGIN_C

/* The scenes are the layers of one display. Writes premultiplied RGBA, bottom row first. In a
 * parallel run, the first rank receives the composited picture. */
vlm_status vlm_render(const vlm_scene *const *scenes, int count, const vlm_view *view,
                      const vlm_raycast_options *options, uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
