/* Designs one feature for each boundary between materials, on the top of its arch. That tells apart
 * surfaces that share their values, but it needs a clean scan with even voxels. */
#ifndef VLM_BOUNDARY_DESIGN_H
#define VLM_BOUNDARY_DESIGN_H

#include "vlm_findings.h"

#include <jansson.h>

VLM_BEGIN_C

/* Appends to `features`, unless the scan is unfit or the boundaries miss a material. All ranks call
 * it together. */
vlm_status vlm_design_boundaries(const vlm_findings *findings, json_t *features, vlm_job *job);

VLM_END_C

#endif
