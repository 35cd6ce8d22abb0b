/* How the images that the ranks hold fit together as one volume. Extents count points of the whole,
 * from 0, and neighbours share the points on their common face. */
#ifndef VLM_TILING_H
#define VLM_TILING_H

#include "vlm_part.h"

VLM_BEGIN_C

enum { VLM_MAX_TILES = 1 << 14 };

/* Point (i, j, k) lies at origin + direction * (spacing * (i, j, k)). */
typedef struct {
  double origin[3], spacing[3], direction[9];
  vlm_extent stored, trusted; /* `trusted` leaves out the ghost cells */
  int64_t rank;
} vlm_tile;

typedef struct {
  vlm_tile *tiles; /* of all ranks */
  int64_t count, first_own;
  int64_t whole[3], start[3]; /* `start` is the whole's first point in the first tile's indices */
  bool copies;                /* every rank has the same single image */
  bool gaps[2];               /* whether the tiles leave gaps: points, then cells */
  vlm_extent hull;            /* the bounding box of this rank's tiles */
  /* The box that this rank owns. Partitions do not overlap. They are the ranks' hulls if those
   * divide the whole exactly, and otherwise even partitions. */
  vlm_extent partition;
} vlm_tiling;

/* Fills a zeroed or released tiling from this rank's tiles, whose extents are in their own indices.
 * Set `as_blocks` for separate data sets, which must not overlap. The pieces of one image may
 * overlap. */
vlm_status vlm_fit_tiles(const vlm_team *team, const vlm_tile *own, int count, bool as_blocks,
                         vlm_tiling *tiling, vlm_job *job);
void vlm_tiling_release(vlm_tiling *tiling);

/* Whether any two tiles have common or neighbouring points. */
bool vlm_tiles_touch(const vlm_tiling *tiling);

/* Returns the extent, in points, of the cells that do not have `flag`. */
vlm_extent vlm_without_ghosts(const vlm_extent *points, const uint8_t *cell_flags, uint8_t flag);

/* Divides the whole into `ranks` nearly cubic boxes and returns this rank's. The box can be empty
 * if there are too few cells for all ranks. */
vlm_extent vlm_even_partition(const int64_t whole[3], int rank, int ranks);

/* Grows `partition` by ghost layers. An empty partition gives a corner of the volume. The result
 * starts on a multiple of four, so that bricks and searches lie as they do in the whole. */
vlm_extent vlm_with_ghosts(const int64_t whole[3], const vlm_extent *partition, int64_t layers);

vlm_part vlm_part_of(const vlm_team *team, const int64_t whole[3], const vlm_extent *held,
                     const vlm_extent *partition, bool on_cells);

VLM_END_C

#endif
