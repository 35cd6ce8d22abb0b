#include "vlm_signal_window.h"

/* How many of these ascending values belong to the darker class (Otsu 1979). */
static int split_classes(const double *sorted, int count) {
  const double width = sorted[count - 1] - sorted[0];
  double total = 0, below = 0, best = 0;
  for (int i = 0; i < count; ++i)
    total += (sorted[i] - sorted[0]) / width;
  int split = count;
  for (int i = 1; i < count; ++i) {
    below += (sorted[i - 1] - sorted[0]) / width;
    const double between = pow(total * i - below * count, 2) / ((double)i * (count - i));
    if (between > best) {
      best = between;
      split = i;
    }
  }
  return split;
}

vlm_signal vlm_find_signal(const vlm_sample *sample, double greatest) {
  double limits[2];
  vlm_subject_limits(sample, limits);
  /* Leaving out the very brightest keeps a hot pixel from becoming a class of its own. */
  const int count =
      VLM_MIN(vlm_count_below(sample, limits[1]), sample->count - sample->count / 8192);
  const double *values = sample->sorted;
  const int dark = count > 0 ? split_classes(values, count) : 0;
  /* Signal lengthens the upper side of the background's peak, so take its width from the lower. */
  const int behind = 4 * dark > count ? VLM_MIN(dark + dark / 2, count) : dark;
  vlm_signal signal = {.background = vlm_quantile(values, behind, 0.5)};
  const double spread = signal.background - vlm_quantile(values, behind, 0.16);
  signal.floor = signal.background + 4 * spread;
  const int above = vlm_count_below(sample, nextafter(signal.floor, INFINITY));
  const int first = VLM_MAX(dark, above);
  if (dark < count && above > dark + (count - dark) / 2 && count - above > count / 200)
    signal.floor = fmin(signal.floor, values[dark] + 2 * spread);
  double *window = signal.window;
  if (count - first > VLM_MAX(count / 500, 8)) {
    window[0] = fmax(signal.floor, (signal.background + values[dark - 1]) / 2);
    /* Light from out of focus fills more of the volume than the signal, and would hide it. */
    if (dark - vlm_count_below(sample, window[0]) > count - dark)
      window[0] = fmax(window[0], values[dark - 1]);
    window[1] = vlm_quantile(values + first, count - first, 0.95);
  } else {
    window[1] = (signal.background + greatest) / 2;
    window[0] =
        fmax(signal.floor + 2 * spread, signal.background + 0.1 * (window[1] - signal.background));
    window[0] = fmin(window[0], signal.background + 0.8 * (greatest - signal.background));
  }
  window[1] = fmax(window[1], window[0] + 0.5 * (window[0] - signal.background));
  if (window[0] < window[1])
    return signal;
  /* The volume is constant. */
  window[1] = signal.background;
  window[0] = window[1] - fmax(fabs(window[1]), 1);
  return signal;
}
