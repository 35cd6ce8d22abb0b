/* Writes polylines as SWC. That format holds only trees, so each cycle is cut. */
#ifndef VLM_SWC_WRITE_H
#define VLM_SWC_WRITE_H

#include "vlm_graph.h"

VLM_BEGIN_C

typedef struct {
  char *text; /* the caller frees it, after a failure too */
  int64_t cuts;
  vlm_vec3 first_cut;
} vlm_swc_text;

/* The lines must share their points; see vlm_share_points. Each tree grows from the first of
 * `roots` that it holds, or else from its first point. A cycle ends in a second sample at the place
 * where it closes, and a comment names both. `types` has an entry for each point. */
vlm_status vlm_swc_format(const vlm_lines *lines, const int32_t *types, const int64_t *roots,
                          int64_t root_count, vlm_swc_text *out, vlm_job *job);

VLM_END_C

#endif
