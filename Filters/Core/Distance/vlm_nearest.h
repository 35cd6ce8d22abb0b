/* Finds the nearest of many segments or points for each voxel of a grid. The search is exact. */
#ifndef VLM_NEAREST_H
#define VLM_NEAREST_H

#include "vlm_grid.h"
#include "vlm_part.h"

VLM_BEGIN_C

/* Nearness is measured from a tube's surface, so that a thin tube does not claim the wall of a
 * thick one beside it. A point has equal ends and no radius. */
typedef struct {
  vlm_vec3 ends[2];
  double radii[2];
} vlm_segment;

typedef struct {
  int64_t voxel; /* dense, x fastest */
  vlm_vec3 position;
  int64_t segment;
  double along;    /* 0 to 1 */
  double distance; /* from the centreline */
} vlm_nearest;

/* Called once for each voxel, from several threads. */
typedef void (*vlm_nearest_sink)(const void *context, const vlm_nearest *nearest);

/* The search ends in boxes of this many voxels, whose rows suit the vector units. */
enum { VLM_LEAF_X = 8, VLM_LEAF_Y = 4, VLM_LEAF_Z = 4, VLM_LEAF_VOXELS = 8 * 4 * 4 };

/* The same for a box at once, in single precision, with x fastest. */
typedef struct {
  int64_t corner[3];
  vlm_extent voxels; /* those of the box that were asked for */
  int32_t segment[VLM_LEAF_VOXELS];
  float along[VLM_LEAF_VOXELS], distance[VLM_LEAF_VOXELS];
} vlm_nearest_leaf;

typedef void (*vlm_leaf_sink)(const void *context, const vlm_nearest_leaf *leaf);

/* Searches a region of the grid. A voxel's result does not depend on the region, to the last bit.
 */
vlm_status vlm_find_nearest_by_leaves(const vlm_grid *grid, const vlm_extent *region,
                                      const vlm_segment *segments, int64_t count,
                                      vlm_leaf_sink sink, const void *context, vlm_job *job);

/* Searches from the voxels where `wanted` is not 0, or from all voxels if it is NULL. */
vlm_status vlm_find_nearest(const vlm_grid *grid, const uint8_t *wanted,
                            const vlm_segment *segments, int64_t count, vlm_nearest_sink sink,
                            const void *context, vlm_job *job);

/* The distance from each voxel to the nearest point. Points that are not finite are left out. */
vlm_status vlm_distance_to_points(const vlm_grid *grid, const vlm_vec3 *points, int64_t count,
                                  float *distances, vlm_job *job);

VLM_END_C

#endif
