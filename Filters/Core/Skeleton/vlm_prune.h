/* Removes the twigs that bumps on a surface leave on its skeleton.
 *
 * `vertices` holds each vertex's position and radius, in units of the mask's finest spacing. A
 * removed vertex gets a negative radius. */
#ifndef VLM_PRUNE_H
#define VLM_PRUNE_H

#include "vlm_graph.h"
#include "vlm_surface.h"

VLM_BEGIN_C

/* Removes twigs that reach less than `factor` times (radius + one voxel) out of the ball at their
 * joint, and then those that lie within a flattened section. The shortest go first, so that the
 * last twig at a true end survives. Then it trims each end back from a tip where the radius
 * collapses. Without a surface, sections play no part, as in Voxlume 0.1. */
vlm_status vlm_prune(vlm_graph *graph, vlm_lines *vertices, const vlm_surface *surface,
                     double factor, vlm_job *job);

VLM_END_C

#endif
