/* Finds how much of the sky each cell of the lattice sees.
 *
 * For each direction, parallel rays cross the lattice a slice at a time and carry how much of the
 * sky is hidden. They move sideways by whole cells, so nothing blurs or leaks, and a cell costs a
 * few operations for each direction, whatever the reach. */
#ifndef VLM_SKY_PASS_H
#define VLM_SKY_PASS_H

#include "vlm_instruction_set.h"

VLM_BEGIN_C

/* Fills the sky field from the matter. What lies `reach` away in the world hides a twentieth of
 * what it would nearby. */
vlm_status vlm_sweep_sky(double reach, vlm_instruction_set set, vlm_soft_light *soft, vlm_job *job);

VLM_END_C

#endif
