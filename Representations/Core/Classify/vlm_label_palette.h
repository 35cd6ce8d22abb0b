/* Gives each label its colour and opacity, from the document's table or automatically. */
#ifndef VLM_LABEL_PALETTE_H
#define VLM_LABEL_PALETTE_H

#include "vlm_labels.h"

VLM_BEGIN_C

/* Unless the table says otherwise, it is -1 if that is the array's least value, and else 0. */
VLM_INLINE double vlm_background_label(const vlm_label_table *table, const vlm_aux_array *labels) {
  if (!isnan(table->background))
    return table->background;
  return labels->low == -1 ? -1 : 0;
}

/* The label with its defaults filled in. The background is hidden unless the table lists it. */
vlm_label vlm_look_up_label(const vlm_label_table *table, const vlm_aux_array *labels, double id);

/* Fills VLM_ID_LEVELS zeroed entries with red, green, blue and the square root of the opacity. */
void vlm_fill_label_palette(const vlm_label_table *table, const vlm_aux_array *labels,
                            uint8_t (*palette)[4]);

VLM_END_C

#endif
