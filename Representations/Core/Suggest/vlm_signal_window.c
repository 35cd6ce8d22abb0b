#include "vlm_signal_window.h"

#include "vlm_histogram.h"

enum { BINS = VLM_MAX_BINS };

/* The bin below which this fraction of the counts before `end` lies. */
static int quantile(const int64_t *counts, int end, double fraction) {
  double total = 0, below = 0;
  for (int bin = 0; bin < end; ++bin)
    total += (double)counts[bin];
  int bin = 0;
  for (; bin < end - 1 && below + (double)counts[bin] < fraction * total; ++bin)
    below += (double)counts[bin];
  return bin;
}

/* The first bin of the brighter class (Otsu 1979). */
static int split_classes(const int64_t *counts) {
  double total = 0, moment = 0, below = 0, moment_below = 0, best = -1;
  for (int bin = 0; bin < BINS; ++bin) {
    total += (double)counts[bin];
    moment += (double)counts[bin] * bin;
  }
  int split = BINS;
  for (int bin = 1; bin < BINS; ++bin) {
    below += (double)counts[bin - 1];
    moment_below += (double)counts[bin - 1] * (bin - 1);
    const double between =
        pow(moment * below - moment_below * total, 2) / fmax(below * (total - below), 1);
    if (between > best) {
      best = between;
      split = bin;
    }
  }
  return split;
}

/* Signal lengthens the upper side of the background's peak, so its width is taken from the lower.
 */
static int noise_floor(const int64_t *counts, int end) {
  const int median = quantile(counts, end, 0.5);
  return median + 4 * (median - quantile(counts, end, 0.16)) + 1;
}

vlm_status vlm_signal_window(const vlm_packed *packed, double window[2], vlm_job *job) {
  const vlm_axis_scale *scale = &packed->scales[0];
  window[0] = scale->low;
  window[1] = scale->high;
  if (packed->derivative_order[0] > 0 || scale->logarithmic)
    return VLM_OK;
  const vlm_volume *field = &packed->fields[packed->field_of[0]].volume;
  const vlm_histogram_options options = {{BINS, 1},
                                         {{scale->low, scale->high}, {scale->low, scale->high}}};
  int64_t counts[BINS] = {0};
  VLM_TRY(vlm_joint_histogram((vlm_volume[]){*field, *field}, &options, counts, job));
  const int split = split_classes(counts);
  const bool mostly_signal = split <= quantile(counts, BINS, 0.5);
  int low = noise_floor(counts, BINS);
  if (low >= quantile(counts, BINS, 1) || (mostly_signal && low > quantile(counts, BINS, 0.99999)))
    low = VLM_MIN(noise_floor(counts, split), split);
  low = VLM_MIN(low, BINS - 2);
  /* Weighing by brightness keeps the last of the noise from outvoting a few bright spots. */
  for (int bin = 0; bin < BINS; ++bin)
    counts[bin] *= VLM_MAX(bin - low, 0);
  const int high = VLM_MAX(quantile(counts, BINS, 0.95), low) + 1;
  window[0] = scale->low + (scale->high - scale->low) * low / BINS;
  window[1] = scale->low + (scale->high - scale->low) * high / BINS;
  return VLM_OK;
}
