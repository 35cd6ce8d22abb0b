/* Decides which part of each axis a table covers, and in how many cells. */
#ifndef VLM_TABLE_LAYOUT_H
#define VLM_TABLE_LAYOUT_H

#include "vlm_table.h"

/* A visible feature, with its spans in levels. */
typedef struct {
  vlm_feature feature; /* a shallow copy */
  vlm_feature_span spans[VLM_AXES];
} vlm_placed_feature;

/* Applies the opacity and the window of `look`, which may be NULL. Returns false for a feature that
 * cannot show. */
bool vlm_place_feature(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES],
                       const vlm_look *look, vlm_placed_feature *placed);

/* Sets the table's axes and whether it is separable. */
void vlm_table_layout(const vlm_placed_feature *placed, int count, vlm_combine combine,
                      int emphasis_axis, int64_t cell_budget, vlm_table *table);

#endif
