/* Measures the fields, and decides how their values become levels. */
#ifndef VLM_PACK_PLAN_H
#define VLM_PACK_PLAN_H

#include "vlm_packed.h"

VLM_BEGIN_C

/* Fills a zeroed or released `packed`, and leaves it released on failure. It goes on reading the
 * fields' memory, which must outlive it. */
vlm_status vlm_plan_packing(const vlm_fields *fields, vlm_packed *packed, vlm_job *job);

VLM_END_C

#endif
