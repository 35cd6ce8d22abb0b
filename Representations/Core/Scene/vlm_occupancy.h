/* Which bricks can show anything, in the forms that rays use to skip the rest. */
#ifndef VLM_OCCUPANCY_H
#define VLM_OCCUPANCY_H

#include "vlm_packed.h"
#include "vlm_table.h"

VLM_BEGIN_C

/* In voxel coordinates. */
typedef struct {
  float low[3], high[3];
} vlm_box;

typedef struct {
  /* For each brick, the chessboard distance in bricks to the nearest occupied one. */
  uint8_t *distance;
  vlm_box *boxes; /* together they cover the occupied bricks */
  int box_count;
} vlm_occupancy;

/* Fills a zeroed or released `occupancy`. `occupied` has one byte for each brick, which is not zero
 * if the brick is occupied. */
vlm_status vlm_occupancy_build(const vlm_packed *packed, const uint8_t *occupied,
                               vlm_occupancy *occupancy, vlm_job *job);

/* Like vlm_occupancy_build, but makes no distance map. Each occupied brick gets a box of its own,
 * unless there are so many bricks that they must be grouped. */
vlm_status vlm_box_each_brick(const vlm_packed *packed, const uint8_t *occupied,
                              vlm_occupancy *occupancy, vlm_job *job);

void vlm_occupancy_release(vlm_occupancy *occupancy);

VLM_END_C

#endif
