/* Slices at uneven heights: whether one is missing, and the even stack that replaces them.
 * Heights ascend strictly. */
#ifndef VLM_SLICE_STACK_H
#define VLM_SLICE_STACK_H

#include "vlm_common.h"

VLM_BEGIN_C

/* An even stack has at most this many slices for each given one. */
enum { VLM_MAX_SLICES_FOR_ONE = 8 };

/* The index of the first slice after which one is missing, or -1. Scanners may change the distance
 * between slices, so the numbers that they gave the slices decide, if those are in order. Otherwise
 * a gap counts that is a multiple of equal gaps beside it. */
int64_t vlm_find_missing_slice(const double *heights, const int64_t *numbers, int64_t count);

/* Even, but for the rounding of positions that were written as text. */
bool vlm_heights_are_even(const double *heights, int64_t count);

/* How many even slices from the first height to the last are as close as the closest given ones. */
int64_t vlm_even_slice_count(const double *heights, int64_t count);

/* The slice `lower`, mixed with `weight` of the next. */
typedef struct {
  int64_t lower;
  double weight;
} vlm_slice_mix;

vlm_slice_mix vlm_mix_at_height(const double *heights, int64_t count, double height);

VLM_END_C

#endif
