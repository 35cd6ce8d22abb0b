/* Says what a legend must show for a document. */
#ifndef VLM_LEGEND_H
#define VLM_LEGEND_H

#include "vlm_common.h"

#include <jansson.h>

VLM_BEGIN_C

/* `text` must have its default features written out. The result has "stops", a list of [value, r,
 * g, b], if one feature colours the main array. Otherwise it has "entries", a list of [name, r, g,
 * b]. That is empty if the colours are the data's own, or too many to list. */
json_t *vlm_legend_of(const char *text, const char *color_by);

VLM_END_C

#endif
