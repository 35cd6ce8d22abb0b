#include "vlm_padding.h"

#include "vlm_range.h"
#include "vlm_sample.h"

enum { SAMPLED = 1 << 13, MOST_BESIDE = 512, FEWEST_BESIDE = 6 };

/* Whether the value fills the four edges that run along an axis, and leaves the middle free from
 * end to end. The background of a compact subject fills the ends too. */
static bool surrounds_a_column(const vlm_sample *sample, double filler, int axis) {
  int corner = 0, filled_corner = 0, middle = 0, filled_middle = 0;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at) {
    const float u = fabsf(at->place[(axis + 1) % 3]), v = fabsf(at->place[(axis + 2) % 3]);
    if (fminf(u, v) > 0.85F) {
      ++corner;
      filled_corner += at->value == filler;
    } else if (fmaxf(u, v) < 0.55F) {
      ++middle;
      filled_middle += at->value == filler;
    }
  }
  return corner > 0 && filled_corner >= 0.97 * corner && filled_middle <= 0.002 * middle;
}

/* The usual value just inside the filler's edge, or NaN. `side` is 1 if the filler is the greatest
 * value. */
static double value_beside(const vlm_sample *sample, double filler, int side) {
  double values[MOST_BESIDE];
  int count = 0;
  for (int i = 0; i < sample->count && count < MOST_BESIDE; ++i) {
    const vlm_sampled_voxel *at = &sample->voxels[i];
    if ((side ? at->greatest : at->least) == filler && at->least < at->greatest)
      values[count++] = side ? at->least : at->greatest;
  }
  vlm_sort(values, count);
  return count >= FEWEST_BESIDE ? vlm_quantile(values, count, side ? 0.3 : 0.7) : NAN;
}

/* Returns the limit between the filler at this end of the values and the rest, or NaN if that end
 * is no padding. */
static double padding_limit(const vlm_sample *sample, int side) {
  const double filler = vlm_sample_quantile(sample, side);
  const int rest = side ? vlm_count_below(sample, filler)
                        : sample->count - vlm_count_below(sample, nextafter(filler, INFINITY));
  if (rest > 0.99 * sample->count || rest < 0.1 * sample->count)
    return NAN;
  const double *others = sample->sorted + (side ? 0 : sample->count - rest);
  const double low = vlm_quantile(others, rest, 0.05), high = vlm_quantile(others, rest, 0.995),
               beside = value_beside(sample, filler, side), gap = fabs(beside - filler);
  const bool is_marker = fabs(filler) >= 9999 && high > low && gap > 20 * (high - low);
  const bool below_air = filler < -1200 && fabs(beside + 1000) < 100 && high > -300;
  /* A specimen that was cut to a cylinder has its own matter at the edge, and not air. */
  const bool around_air =
      sample->noise > 0 && gap > fmax(6 * sample->noise, 0.15 * (high - low)) &&
      high - low > 6 * sample->noise && beside < low + 3 * sample->noise + 0.25 * (high - low) &&
      (surrounds_a_column(sample, filler, 2) || surrounds_a_column(sample, filler, 1) ||
       surrounds_a_column(sample, filler, 0));
  if (!is_marker && !below_air && !around_air)
    return NAN;
  if (side)
    return fmax(high + (filler - high) / 2, nextafter(others[rest - 1], INFINITY));
  /* Resampling leaves mixtures of filler and air, so most of the gap goes with the filler. */
  return beside - fmin(fmax(10 * sample->noise, 0.1 * gap), 0.95 * gap);
}

vlm_status vlm_hide_padding(vlm_volume *volume, vlm_job *job) {
  vlm_sample sample;
  const vlm_status status = vlm_draw_sample(volume, SAMPLED, 0, &sample, job);
  if (status == VLM_OK && sample.count > 0) {
    const double low = padding_limit(&sample, 0), high = padding_limit(&sample, 1);
    volume->padded = !isnan(low) || !isnan(high);
    volume->present[0] = fmax(low, -INFINITY);
    volume->present[1] = fmin(high, INFINITY);
  }
  vlm_sample_release(&sample);
  return status;
}
