/* Moves a skeleton's points off the voxel centres, onto a smooth centreline. */
#ifndef VLM_REFINE_H
#define VLM_REFINE_H

#include "vlm_graph.h"
#include "vlm_surface.h"

VLM_BEGIN_C

/* Centres each bone's shaft in its cross-sections, moves each joint to where the shafts meet and
 * each free end into its cap, and smooths the result. The bones keep their numbers of points. */
vlm_status vlm_refine_bones(const vlm_surface *surface, int smoothing, vlm_lines *bones,
                            vlm_job *job);

VLM_END_C

#endif
