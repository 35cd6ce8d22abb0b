/* The range of each axis in each brick, so that empty space can be skipped. An axis is measured
 * when a function first needs it. */
#ifndef VLM_BRICKS_H
#define VLM_BRICKS_H

#include "vlm_packed.h"

VLM_BEGIN_C

/* Zeroed, it has no axis yet. */
typedef struct {
  /* The least and greatest level, or NULL. They are reversed if a brick has no valid voxel. */
  uint16_t (*ranges[VLM_AXES])[2];
  int margin; /* how many voxels beyond a brick's cells count */
} vlm_bricks;

/* Measures those of `axes` that are missing. Axis i has bit i. */
vlm_status vlm_measure_bricks(const vlm_packed *packed, unsigned axes, int margin,
                              vlm_bricks *bricks, vlm_job *job);

void vlm_bricks_release(vlm_bricks *bricks);

VLM_END_C

#endif
