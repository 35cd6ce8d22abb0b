/* Suggests a function that has one feature on each boundary between materials. */
#ifndef VLM_SUGGEST_H
#define VLM_SUGGEST_H

#include "vlm_statistics.h"

#include <jansson.h>

VLM_BEGIN_C

/* Sets "function", a document over the default axes, and "boundaries" in `answer`. Data without
 * clear materials gets nested shells of equal value. */
vlm_status vlm_suggest(const vlm_volume *volume, const vlm_statistics *statistics, json_t *answer,
                       vlm_job *job);

VLM_END_C

#endif
