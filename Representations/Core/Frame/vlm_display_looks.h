/* A look is a named choice of a display's light, interpolation and quality. */
#ifndef VLM_DISPLAY_LOOKS_H
#define VLM_DISPLAY_LOOKS_H

#include "vlm_common.h"

#include <jansson.h>

VLM_BEGIN_C

/* Appends an object for each look, with a "name", a "description" and "properties". Every look
 * gives the same properties, each as a list of numbers, so none keeps anything of the one before.
 */
void vlm_list_display_looks(json_t *looks);

VLM_END_C

#endif
