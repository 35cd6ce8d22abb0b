/* Finds the bricks in which a lookup table can show anything. */
#ifndef VLM_VISIBILITY_H
#define VLM_VISIBILITY_H

#include "vlm_bricks.h"
#include "vlm_table.h"

VLM_BEGIN_C

/* The axes along which a table is clear somewhere, so that bricks must know their range. */
unsigned vlm_axes_that_hide(const vlm_table *table);

/* Sets `bit` for each brick where the table gives any of its levels opacity. */
vlm_status vlm_mark_visible(const vlm_packed *packed, const vlm_bricks *bricks,
                            const vlm_table *table, uint32_t bit, uint32_t *visible, vlm_job *job);

/* Sets `bit` for each brick that can change what a projection shows. That includes those which the
 * table leaves clear, if they can hide the ones that it shows. */
vlm_status vlm_mark_projected(const vlm_packed *packed, const vlm_bricks *bricks,
                              const vlm_table *table, vlm_blend_mode mode, bool skip_zeros,
                              uint32_t bit, uint32_t *visible, vlm_job *job);

VLM_END_C

#endif
