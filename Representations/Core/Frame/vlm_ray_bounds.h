/* Finds, for each small tile of the picture, the range of depth in which anything is visible. */
#ifndef VLM_RAY_BOUNDS_H
#define VLM_RAY_BOUNDS_H

#include "vlm_occupancy.h"
#include "vlm_rays.h"

VLM_BEGIN_C

enum { VLM_TILE = 4 }; /* pixels along each side of a tile */

/* For each tile, the depths between which its rays can meet an occupied brick. */
typedef struct {
  int size[2];
  float (*depths)[2];
  int pixels[4]; /* the rectangle that holds all such tiles: x, y, width, height */
} vlm_ray_bounds;

typedef struct {
  int first[2], last[2]; /* in tiles */
  float depths[2];
} vlm_footprint;

/* Finds the tiles and depths that a box covers, with a margin of one pixel for interpolation.
 * Returns false if the box is out of sight. */
bool vlm_box_footprint(const vlm_rays *rays, const vlm_box *box, int tile,
                       vlm_footprint *footprint);

/* Fills `bounds` by projecting the occupied boxes onto the picture. */
vlm_status vlm_bound_rays(const vlm_rays *rays, const vlm_occupancy *occupancy,
                          vlm_ray_bounds *bounds, vlm_job *job);

VLM_END_C

#endif
