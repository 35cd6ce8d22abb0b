/* Detects missing slices in an unevenly spaced stack, and plans the even stack that replaces it.
 * Heights must be strictly ascending. */
#ifndef VLM_SLICE_STACK_H
#define VLM_SLICE_STACK_H

#include "vlm_common.h"

VLM_BEGIN_C

/* An even stack has at most this many slices for each given one. */
enum { VLM_MAX_SLICES_FOR_ONE = 8 };

/* Returns the index of the first slice after which one is missing, or -1. Scanners may change the
 * distance between slices, so the slice numbers decide if they are in order. Otherwise a slice is
 * missing where a gap is a multiple of the equal gaps beside it. */
int64_t vlm_find_missing_slice(const double *heights, const int64_t *numbers, int64_t count);

/* Whether the heights are evenly spaced, allowing for the rounding of positions stored as text. */
bool vlm_heights_are_even(const double *heights, int64_t count);

/* Returns how many even slices span the stack at the spacing of the closest two given ones. */
int64_t vlm_even_slice_count(const double *heights, int64_t count);

/* The slice `lower`, mixed with `weight` of the next. */
typedef struct {
  int64_t lower;
  double weight;
} vlm_slice_mix;

vlm_slice_mix vlm_mix_at_height(const double *heights, int64_t count, double height);

VLM_END_C

#endif
