#include "vlm_findings.h"

#include "vlm_padding.h"
#include "vlm_range.h"
#include "vlm_smooth.h"

enum { SAMPLED = 1 << 16 };

static vlm_status measure(vlm_findings *findings, vlm_job *job) {
  VLM_TRY(vlm_draw_sample(&findings->volume, SAMPLED, findings->smoothing, &findings->sample, job));
  return vlm_find_materials(&findings->sample, &findings->materials, job);
}

vlm_status vlm_examine(const vlm_volume *volume, double unit_distance, vlm_findings *findings,
                       vlm_job *job) {
  *findings = (vlm_findings){.volume = *volume,
                             .unit_distance =
                                 unit_distance > 0 ? unit_distance : vlm_volume_voxel_size(volume)};
  VLM_TRY(vlm_volume_check(volume, job));
  if (!volume->padded)
    VLM_TRY(vlm_hide_padding(&findings->volume, job));
  return measure(findings, job);
}

void vlm_findings_release(vlm_findings *findings) {
  vlm_sample_release(&findings->sample);
}

vlm_status vlm_examine_smoothed(vlm_findings *findings, double smoothing, vlm_job *job) {
  if (smoothing == findings->smoothing)
    return VLM_OK;
  vlm_findings_release(findings);
  findings->smoothing = smoothing;
  return measure(findings, job);
}

/* The factor by which smoothing lowers white noise. */
static double noise_left(const vlm_volume *volume, double smoothing) {
  double sigma[3], variance = 1;
  vlm_sigma_in_voxels(volume, smoothing, sigma);
  for (int axis = 0; axis < 3; ++axis) {
    double total = 1, squares = 1;
    for (int tap = 1; tap <= vlm_smooth_radius(sigma[axis]); ++tap) {
      const double weight = exp(-0.5 * pow(tap / sigma[axis], 2));
      total += 2 * weight;
      squares += 2 * weight * weight;
    }
    variance *= squares / (total * total);
  }
  return sqrt(variance);
}

/* The distance from the background to the main material, or else to where the signal is bright. */
static vlm_status find_contrast(const vlm_findings *findings, double *contrast, vlm_job *job) {
  const vlm_materials *materials = &findings->materials;
  *contrast = vlm_main_contrast(materials);
  if (materials->count > 1)
    return VLM_OK;
  vlm_signal signal;
  VLM_TRY(vlm_signal_of(findings, &signal, job));
  *contrast = fmax(signal.window[1] - signal.background,
                   signal.background - vlm_sample_quantile(&findings->sample, 0.001));
  return VLM_OK;
}

vlm_status vlm_needed_smoothing(const vlm_findings *findings, double *smoothing, vlm_job *job) {
  const double noise = findings->sample.noise,
               finest = vlm_volume_finest_spacing(&findings->volume);
  double contrast = 0;
  *smoothing = 0;
  if (noise > 0)
    VLM_TRY(find_contrast(findings, &contrast, job));
  if (noise <= 0.05 * contrast)
    return VLM_OK;
  double voxels = 0.6;
  while (voxels + 0.1 < VLM_MAX_SAMPLE_SMOOTHING &&
         noise * noise_left(&findings->volume, voxels * finest) > 0.02 * contrast)
    voxels += 0.1;
  const double digit = pow(10, 1 - floor(log10(voxels * finest)));
  *smoothing = round(voxels * finest * digit) / digit;
  return VLM_OK;
}

vlm_status vlm_signal_of(const vlm_findings *findings, vlm_signal *signal, vlm_job *job) {
  /* Smoothing lowers the greatest value by an unknown amount, but hardly below the sample's. */
  if (findings->smoothing > 0) {
    *signal = vlm_find_signal(&findings->sample, vlm_sample_quantile(&findings->sample, 1));
    return VLM_OK;
  }
  vlm_range range;
  VLM_TRY(vlm_inlier_range(&findings->volume, &range, job));
  *signal = vlm_find_signal(&findings->sample, range.high);
  return VLM_OK;
}

double vlm_gradient_between(const vlm_sample *sample, double low, double high) {
  enum { MOST = 2048 };
  const int stride = 1 + (vlm_count_below(sample, high) - vlm_count_below(sample, low)) / MOST;
  double gradients[MOST], total = 0;
  int count = 0, seen = 0;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at)
    if (at->value >= low && at->value < high && seen++ % stride == 0) {
      gradients[count++] = at->gradient;
      total += at->gradient;
    }
  vlm_sort(gradients, count);
  double below = 0;
  for (int i = 0; i < count; ++i) {
    below += gradients[i];
    if (2 * below >= total)
      return gradients[i];
  }
  return 0;
}
