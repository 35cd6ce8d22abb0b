/* Moves a skeleton's points off the voxel centres, onto a smooth centreline. */
#ifndef VLM_REFINE_H
#define VLM_REFINE_H

#include "vlm_graph.h"
#include "vlm_mask.h"

VLM_BEGIN_C

/* Smooths each bone, centres it in its cross-section, and carries its ends up to flat faces. */
vlm_status vlm_refine_bones(const vlm_mask *mask, int smoothing, vlm_lines *bones, vlm_job *job);

VLM_END_C

#endif
