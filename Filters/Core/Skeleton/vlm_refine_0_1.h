/* Refines bones as Voxlume 0.1 did, from the mask alone, so that its states keep their skeletons.
 */
#ifndef VLM_REFINE_0_1_H
#define VLM_REFINE_0_1_H

#include "vlm_graph.h"
#include "vlm_mask.h"

VLM_BEGIN_C

/* Smooths each bone, centres it in its cross-section, and carries its ends up to flat faces. */
vlm_status vlm_refine_bones_0_1(const vlm_mask *mask, int smoothing, vlm_lines *bones,
                                vlm_job *job);

VLM_END_C

#endif
