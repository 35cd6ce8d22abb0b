/* Designs functions for fields without materials: nested shells, and a stain's glow. */
#ifndef VLM_FIELD_DESIGN_H
#define VLM_FIELD_DESIGN_H

#include "vlm_findings.h"

#include <jansson.h>

VLM_BEGIN_C

/* Each sets the keys of one layer. All ranks call them together. */

vlm_status vlm_design_smooth_field(const vlm_findings *findings, json_t *layer, vlm_job *job);
/* Warm above zero and cool below. */
vlm_status vlm_design_signed_field(const vlm_findings *findings, json_t *layer, vlm_job *job);
/* Shells that are evenly spaced on a log axis. */
vlm_status vlm_design_decades(const vlm_findings *findings, json_t *layer, vlm_job *job);
/* A grey picture, since one slice has no surfaces. */
void vlm_design_single_slice(const vlm_findings *findings, json_t *layer);
/* For one of `count` stains. */
vlm_status vlm_design_stain(const vlm_findings *findings, int index, int count, json_t *layer,
                            vlm_job *job);

VLM_END_C

#endif
