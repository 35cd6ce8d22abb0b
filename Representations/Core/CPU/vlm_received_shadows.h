/* Darkens opaque geometry where the volume takes its light away. It is known only by its depths,
 * and is taken to be lit as the volume is. */
#ifndef VLM_RECEIVED_SHADOWS_H
#define VLM_RECEIVED_SHADOWS_H

#include "vlm_depth_limits.h"
#include "vlm_soft_light.h"

VLM_BEGIN_C

/* Writes a picture of the frame's size, which is black with the opacity of the shadows. The lamps'
 * shadows come from `near`, and the sky from `wide`. Either may be empty. */
vlm_status vlm_draw_received_shadows(const vlm_frame *frame, const vlm_soft_light *near,
                                     const vlm_soft_light *wide, const vlm_depth_limits *limits,
                                     uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
