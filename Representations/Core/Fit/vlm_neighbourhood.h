/* A cube of packed voxels around a point, which every rank holds whole. */
#ifndef VLM_NEIGHBOURHOOD_H
#define VLM_NEIGHBOURHOOD_H

#include "vlm_packed.h"
#include "vlm_vec3.h"

VLM_BEGIN_C

typedef struct {
  vlm_extent box; /* in this rank's voxel coordinates, and within the whole volume */
  vlm_voxel *voxels;
  uint8_t *valid;
} vlm_neighbourhood;

/* Only `axes` are filled in; axis i has bit i. All ranks call it together. Release the result after
 * a failure too. */
vlm_status vlm_gather_neighbourhood(const vlm_packed *packed, vlm_vec3 centre, int reach,
                                    unsigned axes, vlm_neighbourhood *around, vlm_job *job);
void vlm_neighbourhood_release(vlm_neighbourhood *around);

/* Interpolates the levels. Returns false outside the cube, and where it has no value. */
bool vlm_levels_near(const vlm_neighbourhood *around, vlm_vec3 position, double levels[VLM_AXES]);

VLM_END_C

#endif
