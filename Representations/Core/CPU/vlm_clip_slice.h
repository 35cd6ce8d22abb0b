/* Draws the data on the first clip plane (Kniss et al. 2002, section 4.3). */
#ifndef VLM_CLIP_SLICE_H
#define VLM_CLIP_SLICE_H

#include "vlm_depth_limits.h"
#include "vlm_layer.h"

VLM_BEGIN_C

/* Writes premultiplied RGBA into a buffer of the frame's size. The layers are those of one display.
 */
vlm_status vlm_draw_slice(const vlm_layer *layers, int count, const vlm_depth_limits *limits,
                          double opacity, uint8_t *rgba, vlm_job *job);

/* Whether the eye is on the side that the plane removes. */
bool vlm_slice_faces_eye(const vlm_frame *frame);

VLM_END_C

#endif
