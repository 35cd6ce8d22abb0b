/* Boxes of voxels, and the part of a volume that one rank has. */
#ifndef VLM_PART_H
#define VLM_PART_H

#include "vlm_team.h"

VLM_BEGIN_C

/* A box of voxels. It includes `begin` and excludes `end`. */
typedef struct {
  int64_t begin[3], end[3];
} vlm_extent;

vlm_extent vlm_extent_of(const int64_t size[3]);
int64_t vlm_extent_count(const vlm_extent *extent);
bool vlm_same_extent(const vlm_extent *a, const vlm_extent *b);
vlm_extent vlm_overlap(const vlm_extent *a, const vlm_extent *b);
/* Returns the bounding box of both extents. An empty extent adds nothing. */
vlm_extent vlm_hull(const vlm_extent *a, const vlm_extent *b);
vlm_extent vlm_shifted(const vlm_extent *extent, const int64_t by[3], int sign);
/* The extent with `margin` more voxels on every side, as far as a volume of `size` has them. */
vlm_extent vlm_grown_within(const vlm_extent *extent, int64_t margin, const int64_t size[3]);
/* The cells between these points. An axis with one point has one cell. */
vlm_extent vlm_cells_of(const vlm_extent *points);
/* The position of a voxel in a dense array that covers the extent. */
int64_t vlm_offset_in(const vlm_extent *extent, int64_t x, int64_t y, int64_t z);

VLM_INLINE bool vlm_extent_holds(const vlm_extent *extent, const int64_t at[3]) {
  bool holds = true;
  for (int axis = 0; axis < 3; ++axis)
    holds &= at[axis] >= extent->begin[axis] && at[axis] < extent->end[axis];
  return holds;
}

/* One rank's part of a volume. Each voxel is owned by exactly one rank. A rank holds the voxels
 * that it owns and ghost layers around them. A rank that owns nothing still holds a corner of the
 * volume, so that all ranks run the same steps. */
typedef struct {
  const vlm_team *team;
  int64_t whole[3];
  int64_t first[3]; /* the first held voxel, in the whole volume's indices */
  vlm_extent owned; /* relative to the first held voxel */
} vlm_part;

/* The part for a serial run: one rank owns every voxel. */
vlm_part vlm_whole_part(const int64_t size[3]);

int64_t vlm_whole_count(const vlm_part *part);

/* Converts a voxel's number in the whole volume (x fastest) to a position among the held voxels.
 * Returns whether this rank owns it. */
bool vlm_locate_owned(const vlm_part *part, int64_t voxel, int64_t at[3]);

VLM_END_C

#endif
