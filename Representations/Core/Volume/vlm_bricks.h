/* Finds the range of each axis in each brick, so that empty space can be skipped. */
#ifndef VLM_BRICKS_H
#define VLM_BRICKS_H

#include "vlm_packed.h"

VLM_BEGIN_C

/* Allocates and fills packed->bricks from the voxels. */
vlm_status vlm_measure_bricks(vlm_packed *packed, vlm_job *job);

VLM_END_C

#endif
