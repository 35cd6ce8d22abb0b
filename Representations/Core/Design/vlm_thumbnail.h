/* Draws a display's volume under another function, without changing the display. */
#ifndef VLM_THUMBNAIL_H
#define VLM_THUMBNAIL_H

#include "vlm_subject.h"

VLM_BEGIN_C

enum { VLM_MAX_THUMBNAIL_SIDE = 1024 };

/* `text` must have one layer for each subject, on that subject's axes and arrays, or on any axes of
 * its main array alone. If it is NULL, the subjects are drawn as they are. `rgba` is as for
 * vlm_render. */
vlm_status vlm_draw_thumbnail(const vlm_subject *subjects, int count, const char *text,
                              const vlm_view *view, uint8_t *rgba, vlm_job *job);

VLM_END_C

#endif
