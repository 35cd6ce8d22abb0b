/* Lists the different numbers in an array of identifiers, over all ranks. */
#ifndef VLM_DISTINCT_IDS_H
#define VLM_DISTINCT_IDS_H

#include "vlm_range.h"

VLM_BEGIN_C

/* Writes them in ascending order, for free(). If there are more than `most`, which must be below
 * 65536, or if one is not whole, `*ids` is NULL. */
vlm_status vlm_list_distinct_ids(const vlm_volume *field, int most, double **ids, int *count,
                                 vlm_job *job);

/* Returns the position of `id` in such a list, or -1. */
int vlm_find_id(const double *ids, int count, double id);

VLM_END_C

#endif
