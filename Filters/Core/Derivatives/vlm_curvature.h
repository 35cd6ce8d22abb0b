/* The curvature of the isosurface through each voxel (Kindlmann et al. 2003). */
#ifndef VLM_CURVATURE_H
#define VLM_CURVATURE_H

#include "vlm_volume.h"

VLM_BEGIN_C

typedef enum { VLM_MEAN_CURVATURE, VLM_GREATEST_CURVATURE, VLM_LEAST_CURVATURE } vlm_curvature_kind;

/* How many ghost layers it needs, on a grid with this finest spacing. */
int vlm_curvature_reach(double sigma, double spacing);

/* Writes 1 over a radius in world units, positive where the brighter side bulges out. The volume is
 * first smoothed by `sigma`, a world length; 0 takes one and a half of the finest spacing. Nothing
 * that smooth bends much more than 1 / sigma, so that is the limit. Absent voxels get NaN. */
vlm_status vlm_curvature(const vlm_volume *volume, vlm_curvature_kind kind, double sigma,
                         float *curvature, vlm_job *job);

VLM_END_C

#endif
