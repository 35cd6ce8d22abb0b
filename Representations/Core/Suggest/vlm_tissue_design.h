/* Designs the features for a CT or an MRI: one for each material, with the outer ones faint. */
#ifndef VLM_TISSUE_DESIGN_H
#define VLM_TISSUE_DESIGN_H

#include "vlm_data_kind.h"

#include <jansson.h>

VLM_BEGIN_C

/* Appends to `features`. All ranks call it together. */
vlm_status vlm_design_tissues(const vlm_findings *findings, vlm_data_kind kind, json_t *features,
                              vlm_job *job);

VLM_END_C

#endif
