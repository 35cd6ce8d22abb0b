/* Bakes a function's features into a lookup table. */
#ifndef VLM_BAKE_H
#define VLM_BAKE_H

#include "vlm_table.h"

VLM_BEGIN_C

typedef struct {
  const vlm_axis *axes;
  const vlm_axis_scale *scales;
  int class_count; /* 0 or 1 without labels */
  const double *class_examples;
  bool small;           /* set for one of many tables, which then gets fewer cells */
  const vlm_look *look; /* may be NULL */
  bool materials;
} vlm_bake_options;

/* Fills a zeroed or released table. */
vlm_status vlm_bake(const vlm_function *function, const vlm_bake_options *options, vlm_table *table,
                    vlm_job *job);

VLM_END_C

#endif
