/* Finds the bricks in which a lookup table can show anything. */
#ifndef VLM_VISIBILITY_H
#define VLM_VISIBILITY_H

#include "vlm_packed.h"
#include "vlm_table.h"

VLM_BEGIN_C

/* Sets `bit` for each brick where the table gives any of its levels opacity. */
vlm_status vlm_mark_visible(const vlm_packed *packed, const vlm_table *table, uint32_t bit,
                            uint32_t *visible, vlm_job *job);

VLM_END_C

#endif
