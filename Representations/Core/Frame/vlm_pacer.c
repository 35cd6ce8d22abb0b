#include "vlm_pacer.h"

/* Thanks to pre-integration, one sample per voxel looks much like the still frame. */
#define COARSE_SAMPLING 1.0
#define COARSEST_SAMPLING 0.5
#define SMALLEST_SCALE 0.125
#define CUBIC_COST 2.5

static double work_of(const vlm_view *view) {
  return view->settings.samples_per_voxel * view->width * view->height *
         (view->settings.interpolation == VLM_CUBIC ? CUBIC_COST : 1);
}

/* Scales the sampling by `fraction`, but not below `least`. Returns the factor by which the work
 * must still be scaled. */
static double thin_samples(vlm_view *view, double fraction, double least) {
  const double before = view->settings.samples_per_voxel;
  view->settings.samples_per_voxel = vlm_clamp(before * fraction, fmin(least, before), before);
  return fraction * before / view->settings.samples_per_voxel;
}

void vlm_pacer_adapt(const vlm_pacer *pacer, double seconds, vlm_view *view) {
  double fraction =
      pacer->seconds_per_work > 0 ? seconds / (pacer->seconds_per_work * work_of(view)) : 0.5;
  if (fraction < 1 && view->settings.interpolation == VLM_CUBIC) {
    view->settings.interpolation = VLM_LINEAR;
    fraction *= CUBIC_COST;
  }
  fraction = thin_samples(view, fraction, COARSE_SAMPLING);
  if (fraction < 0.1)
    fraction = 0.1 * thin_samples(view, fraction / 0.1, COARSEST_SAMPLING);
  /* Sizes come in steps, so that small changes of speed do not make the picture shimmer. */
  const double scale = vlm_clamp(round(16 * sqrt(fraction)) / 16, SMALLEST_SCALE, 1);
  view->width = (int)ceil(view->width * scale);
  view->height = (int)ceil(view->height * scale);
}

void vlm_follow_pace(const vlm_view *full, const vlm_view *paced, vlm_view *other) {
  other->width = paced->width;
  other->height = paced->height;
  if (!(work_of(paced) < work_of(full)))
    return;
  if (other->settings.interpolation == VLM_CUBIC)
    other->settings.interpolation = VLM_LINEAR;
  thin_samples(other, paced->settings.samples_per_voxel / full->settings.samples_per_voxel,
               COARSEST_SAMPLING);
}

void vlm_pacer_record(vlm_pacer *pacer, const vlm_view *view, double seconds) {
  const double latest = seconds / work_of(view);
  pacer->seconds_per_work =
      pacer->seconds_per_work > 0 ? sqrt(pacer->seconds_per_work * latest) : latest;
}
