/* Slides a whole function along its first axis. */
#ifndef VLM_SHIFT_H
#define VLM_SHIFT_H

#include "vlm_common.h"

#include <jansson.h>

VLM_BEGIN_C

/* Moves the window and the features of one layer, but not those of its traversals. */
void vlm_shift_function(json_t *function, double amount);

VLM_END_C

#endif
