/* For each voxel of a grid, the exactly nearest of many segments or points. */
#ifndef VLM_NEAREST_H
#define VLM_NEAREST_H

#include "vlm_job.h"
#include "vlm_vec3.h"

VLM_BEGIN_C

/* Voxel (i, j, k) lies at origin + i * axes[0] + j * axes[1] + k * axes[2]. */
typedef struct {
  int64_t size[3];
  vlm_vec3 origin, axes[3];
} vlm_grid;

VLM_INLINE vlm_vec3 vlm_grid_point(const vlm_grid *grid, vlm_vec3 index) {
  return vlm_add(grid->origin, vlm_add(vlm_add(vlm_scale(grid->axes[0], index.x),
                                               vlm_scale(grid->axes[1], index.y)),
                                       vlm_scale(grid->axes[2], index.z)));
}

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

vlm_status vlm_find_nearest(const vlm_grid *grid, const vlm_segment *segments, int64_t count,
                            vlm_nearest_sink sink, const void *context, vlm_job *job);

/* The distance from each voxel to the nearest point. Points that are not finite are left out. */
vlm_status vlm_distance_to_points(const vlm_grid *grid, const vlm_vec3 *points, int64_t count,
                                  float *distances, vlm_job *job);

VLM_END_C

#endif
