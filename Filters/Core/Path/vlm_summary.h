/* Sums the bones' measures over each component or label. */
#ifndef VLM_SUMMARY_H
#define VLM_SUMMARY_H

#include "vlm_measures.h"

VLM_BEGIN_C

typedef struct {
  int64_t key, components, bones, joints, free_ends, cycles, generations, strahler_order;
  double length, volume, mean_radius, least_radius, greatest_radius, tortuosity;
} vlm_summary;

/* `keys` gives each bone's group. `rows` has room for each bone, and gets one for each key, in
 * ascending order. The means are weighted by length. */
vlm_status vlm_summarise(const vlm_bone_measures *bones, const int64_t *keys, int64_t count,
                         vlm_summary *rows, int64_t *row_count, vlm_job *job);

VLM_END_C

#endif
