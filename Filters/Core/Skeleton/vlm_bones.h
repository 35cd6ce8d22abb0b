/* From a graph of voxels to smooth bones. Lengths are in the mask's spacing. */
#ifndef VLM_BONES_H
#define VLM_BONES_H

#include "vlm_graph.h"
#include "vlm_mask.h"

/* `vertices` holds each vertex's position and radius. A removed vertex gets a negative radius. */

/* Removes twigs that reach less than `factor` times (radius + one voxel) out of the ball at their
 * joint, least first, so that the last one at a true end stays. Then draws each end back from a
 * tip where the radius collapses. */
vlm_status vlm_prune(vlm_graph *graph, vlm_lines *vertices, double factor, vlm_job *job);

/* Splits the graph at its joints, merging joints that lie within each other's core. Lone points
 * come first. */
vlm_status vlm_trace_bones(const vlm_graph *graph, const vlm_lines *vertices, vlm_lines *bones,
                           vlm_job *job);

/* Smooths each bone, centres it in its cross-section, and carries its ends up to flat faces. */
vlm_status vlm_refine_bones(const vlm_mask *mask, int smoothing, vlm_lines *bones, vlm_job *job);

#endif
