/* Removes the twigs that bumps on a surface leave on its skeleton.
 *
 * `vertices` holds each vertex's position and radius, in units of the mask's finest spacing. A
 * removed vertex gets a negative radius. */
#ifndef VLM_PRUNE_H
#define VLM_PRUNE_H

#include "vlm_graph.h"

VLM_BEGIN_C

/* Removes twigs that reach less than `factor` times (radius + one voxel) out of the ball at their
 * joint. The shortest go first, so that the last twig at a true end survives. Then it trims each
 * end back from a tip where the radius collapses. */
vlm_status vlm_prune(vlm_graph *graph, vlm_lines *vertices, double factor, vlm_job *job);

VLM_END_C

#endif
