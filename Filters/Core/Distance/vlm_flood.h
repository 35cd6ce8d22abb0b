/* Marks the parts of a mask that are connected to given voxels, over all ranks. Voxels that share a
 * face, an edge or a corner are connected. */
#ifndef VLM_FLOOD_H
#define VLM_FLOOD_H

#include "vlm_part.h"

VLM_BEGIN_C

/* The flood passes through bytes that have one of the `open` bits and none of the `closed` ones. */
typedef struct {
  uint8_t *bytes; /* one for each held voxel */
  int64_t size[3];
  vlm_part part;
  int64_t valid_ghosts; /* how many ghost layers hold true bytes; at least 1 */
  uint8_t open, closed;
} vlm_flood_mask;

/* Sets `mark`, which must be one of the closed bits. Each seed is an index into the whole volume,
 * and moves to the nearest voxel with an open bit, if one lies within two. All ranks call it
 * together, with the same seeds. */
vlm_status vlm_flood(const vlm_flood_mask *mask, const int64_t (*seeds)[3], int count, uint8_t mark,
                     vlm_job *job);

VLM_END_C

#endif
