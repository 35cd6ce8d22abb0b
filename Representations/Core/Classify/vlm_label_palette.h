/* Gives each label its colour and opacity, from the document's table or automatically. */
#ifndef VLM_LABEL_PALETTE_H
#define VLM_LABEL_PALETTE_H

#include "vlm_labels.h"

VLM_BEGIN_C

/* The label with its defaults filled in. Unless the table lists it, the background is hidden. That
 * is -1 if it is the array's least value, as in PathBone, and else 0. */
vlm_label vlm_look_up_label(const vlm_label_table *table, const vlm_aux_array *labels, double id);

/* Fills VLM_ID_LEVELS zeroed entries with red, green, blue and the square root of the opacity. */
void vlm_fill_label_palette(const vlm_label_table *table, const vlm_aux_array *labels,
                            uint8_t (*palette)[4]);

VLM_END_C

#endif
