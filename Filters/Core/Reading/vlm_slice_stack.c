#include "vlm_slice_stack.h"

#include <math.h>
#include <stdlib.h>

static const double tolerance = 0.05; /* of a gap */

/* The least step between the numbers, or 0 if they do not run one way. */
static int64_t numbering_step(const int64_t *numbers, int64_t count) {
  int64_t least = INT64_MAX;
  for (int64_t i = 1; i < count; ++i) {
    const int64_t step = numbers[i] - numbers[i - 1];
    if (step == 0 || (step > 0) != (numbers[1] > numbers[0]))
      return 0;
    least = VLM_MIN(least, llabs(step));
  }
  return least;
}

int64_t vlm_find_missing_slice(const double *heights, const int64_t *numbers, int64_t count) {
  if (count <= 2)
    return -1;
  const int64_t step = numbering_step(numbers, count);
  for (int64_t i = 0; i + 1 < count; ++i) {
    const double gap = heights[i + 1] - heights[i];
    const double before = i > 0 ? heights[i] - heights[i - 1] : heights[i + 2] - heights[i + 1];
    const double after = i + 2 < count ? heights[i + 2] - heights[i + 1] : before;
    const double multiple = gap / fmin(before, after);
    const bool skips_a_number = step > 0 && llabs(numbers[i + 1] - numbers[i]) > step;
    const bool breaks_the_rhythm = step == 0 && fabs(before - after) < tolerance * before &&
                                   fabs(multiple - round(multiple)) < tolerance * multiple;
    if (multiple > 1 + 2 * tolerance && (skips_a_number || breaks_the_rhythm))
      return i;
  }
  return -1;
}

bool vlm_heights_are_even(const double *heights, int64_t count) {
  const double gap = (heights[count - 1] - heights[0]) / (double)VLM_MAX(count - 1, 1);
  /* Some programs write tenths of a millimetre only. */
  const double rounding = vlm_clamp(0.1, tolerance * gap, 4 * tolerance * gap);
  for (int64_t i = 1; i < count; ++i)
    if (fabs(heights[i] - heights[0] - gap * (double)i) > rounding)
      return false;
  return true;
}

int64_t vlm_even_slice_count(const double *heights, int64_t count) {
  double closest = INFINITY;
  for (int64_t i = 1; i < count; ++i)
    closest = fmin(closest, heights[i] - heights[i - 1]);
  return (int64_t)vlm_clamp(round((heights[count - 1] - heights[0]) / closest) + 1, (double)count,
                            (double)(count * VLM_MAX_SLICES_FOR_ONE));
}

vlm_slice_mix vlm_mix_at_height(const double *heights, int64_t count, double height) {
  int64_t lower = 0, upper = count - 1;
  while (upper - lower > 1) {
    const int64_t middle = (lower + upper) / 2;
    if (heights[middle] <= height)
      lower = middle;
    else
      upper = middle;
  }
  const double weight = (height - heights[lower]) / (heights[upper] - heights[lower]);
  if (weight > 1 - 1e-4)
    return (vlm_slice_mix){upper, 0};
  return (vlm_slice_mix){lower, weight > 1e-4 ? weight : 0};
}
