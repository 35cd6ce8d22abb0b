/* Walks along a network, and notes the arc length at which it reaches each segment. */
#ifndef VLM_WALK_H
#define VLM_WALK_H

#include "vlm_network.h"

VLM_BEGIN_C

typedef enum { VLM_BREADTH_FIRST, VLM_DEPTH_FIRST, VLM_SHORTEST_PATH } vlm_walk_order;

/* Walks from the first stop (Correa and Silver 2005, section 3.3).
 *
 * Breadth first enters a cycle from both sides, and the two fronts meet. Depth first takes each
 * segment once, goes round a cycle in one direction, and spends no length on going back. With
 * `jump_gaps` those two go on to every other component, from its point nearest the start. */
vlm_status vlm_walk(vlm_network *network, vlm_walk_order order, bool jump_gaps, vlm_job *job);

/* Returns the arc length at which the walk reaches a place on a segment, or infinity if it never
 * does. */
double vlm_arrival(const vlm_network *network, int64_t segment, double along);

VLM_END_C

#endif
