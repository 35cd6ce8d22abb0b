/* How much the neighbourhood of each voxel looks like a tube (Frangi et al. 1998). */
#ifndef VLM_VESSELNESS_H
#define VLM_VESSELNESS_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_MAX_SCALES = 32 };

typedef struct {
  /* The least and the greatest sigma, in world units. Two zeros take 1 to 4 of the finest spacing.
   */
  double scales[2];
  int scale_count; /* they are spaced by a constant ratio; 0 takes about two in each octave */
  bool dark;       /* whether the tubes are darker than their surroundings */
  /* The paper's alpha, beta and c. A c of 0 takes half of the greatest norm of the Hessian. */
  double plate_tolerance, blob_tolerance, contrast;
} vlm_vesselness_options;

/* How many ghost layers it needs, on a grid with this finest spacing. */
int vlm_vesselness_reach(const vlm_vesselness_options *options, double spacing);

/* Writes the greatest response over the scales, from 0 to 1, and the sigma that gave it, or 0 where
 * none responds. `scale` may be NULL. Absent voxels get NaN. A single slice gets the measure for
 * lines in a plane. */
vlm_status vlm_vesselness(const vlm_volume *volume, const vlm_vesselness_options *options,
                          float *vesselness, float *scale, vlm_job *job);

VLM_END_C

#endif
