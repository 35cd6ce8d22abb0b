/* Resamples a volume along a route, so that the route becomes the straight z axis. */
#ifndef VLM_STRAIGHTEN_H
#define VLM_STRAIGHTEN_H

#include "vlm_route.h"
#include "vlm_warp.h"

VLM_BEGIN_C

/* The new volume has a slice for each station, whose y is the up vector. It reaches `half_width` to
 * each side; 0 takes three times the greatest radius, and at least 8 steps. Its indices are 0 on
 * the route, and its spacing is the route's step. Each rank maps an even partition of it. */
vlm_status vlm_straighten(const vlm_route *route, const vlm_grid *grid, double half_width,
                          const vlm_team *team, vlm_warp *warp, vlm_job *job);

VLM_END_C

#endif
