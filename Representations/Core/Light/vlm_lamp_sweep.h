/* Carries lamps' light through the lattice, from cell to cell. Each cell interpolates between those
 * before it, so shadows soften with distance. */
#ifndef VLM_LAMP_SWEEP_H
#define VLM_LAMP_SWEEP_H

#include "vlm_soft_light.h"

VLM_BEGIN_C

/* Fills the shadow field, for the lamps that have shadows. */
vlm_status vlm_sweep_shadows(const vlm_lamp lamps[VLM_LAMPS], vlm_soft_light *soft, vlm_job *job);

/* Fills the bleed field: light that enters matter spreads, and loses the colours that the matter
 * does not reflect (Kniss et al. 2003). `depth` is a world length. The matter must have colours. */
vlm_status vlm_sweep_bleed(const vlm_lamp *lamp, double depth, vlm_soft_light *soft, vlm_job *job);

VLM_END_C

#endif
