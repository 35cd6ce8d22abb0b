/* What Suggest learns of one field before it designs anything. */
#ifndef VLM_FINDINGS_H
#define VLM_FINDINGS_H

#include "vlm_materials.h"
#include "vlm_signal_window.h"

VLM_BEGIN_C

typedef struct {
  vlm_volume volume; /* with its padding hidden */
  double unit_distance;
  double smoothing; /* a world length; the members below are of the data so smoothed */
  vlm_sample sample;
  vlm_materials materials;
} vlm_findings;

/* Measures the field as it is. `unit_distance` is the display's setting. All ranks call these
 * functions together. Release the findings after a failure too. */
vlm_status vlm_examine(const vlm_volume *volume, double unit_distance, vlm_findings *findings,
                       vlm_job *job);
void vlm_findings_release(vlm_findings *findings);

/* The smoothing that brings the noise well below the field's contrasts, or 0 if it is there. The
 * findings must be of the field as it is. */
vlm_status vlm_needed_smoothing(const vlm_findings *findings, double *smoothing, vlm_job *job);

/* Measures the field again, unless it already has this smoothing. */
vlm_status vlm_examine_smoothed(vlm_findings *findings, double smoothing, vlm_job *job);

vlm_status vlm_signal_of(const vlm_findings *findings, vlm_signal *signal, vlm_job *job);

/* The median f' of the voxels between two values, or 0 if there are none. Each counts in proportion
 * to its f', so that it stands for its part of the surface. */
double vlm_gradient_between(const vlm_sample *sample, double low, double high);

VLM_END_C

#endif
