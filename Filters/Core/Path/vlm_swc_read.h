/* Reads SWC, the format of neuron tracings. Each line is a sample: its number, type, position,
 * radius and its parent's number. */
#ifndef VLM_SWC_READ_H
#define VLM_SWC_READ_H

#include "vlm_graph.h"

VLM_BEGIN_C

enum { VLM_MAX_SWC_BYTES = 256 << 20 };

typedef struct {
  vlm_lines bones; /* lone points come first; the points are the samples, in the file's order */
  int32_t *types;  /* for each point */
  int64_t *roots, root_count;
} vlm_swc;

/* The samples may come in any order. The caller releases `swc`, after a failure too. */
vlm_status vlm_swc_parse(const char *text, vlm_swc *swc, vlm_job *job);
void vlm_swc_release(vlm_swc *swc);

VLM_END_C

#endif
