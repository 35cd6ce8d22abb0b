/* Finds the materials of a volume, as peaks in the histogram of the voxels that lie on no boundary.
 */
#ifndef VLM_MATERIALS_H
#define VLM_MATERIALS_H

#include "vlm_sample.h"

VLM_BEGIN_C

enum { VLM_MAX_MATERIALS = 6 };

typedef struct {
  double value, spread; /* the peak and its standard deviation */
  double range[2];      /* up to the valleys beside it; infinite at the two ends */
  double fraction;      /* of all voxels */
  double flat_fraction; /* the same, counting only those on no boundary */
} vlm_material;

typedef struct {
  vlm_material all[VLM_MAX_MATERIALS]; /* in ascending order */
  int count;                           /* at least 1 */
  int background;                      /* the one that fills the volume's sides */
  int main;         /* the largest of the others, or the background if there are none */
  double flat_step; /* a voxel whose step is less lies on no boundary */
  /* How much matter is clearly darker than the main material without lying on an edge, over how
   * much is like it. In a CT there is next to none. */
  double shoulder;
} vlm_materials;

vlm_status vlm_find_materials(const vlm_sample *sample, vlm_materials *materials, vlm_job *job);

VLM_INLINE double vlm_main_contrast(const vlm_materials *materials) {
  return fabs(materials->all[materials->main].value - materials->all[materials->background].value);
}

/* Whether the main material has an inside, and is not all edge as thin vessels are. */
VLM_INLINE bool vlm_has_solid_body(const vlm_materials *materials) {
  return materials->count > 1 && materials->all[materials->main].flat_fraction >
                                     0.06 * (1 - materials->all[materials->background].fraction);
}

/* Whether the main material is a mixture of tissues whose values overlap, as in an MRI. */
VLM_INLINE bool vlm_has_mixed_body(const vlm_materials *materials) {
  return materials->shoulder > 0.075 ||
         materials->all[materials->main].spread > 0.125 * vlm_main_contrast(materials);
}

/* Where a CT has its air and its water. */
typedef struct {
  bool found;
  bool hounsfield; /* whether they lie 1000 apart */
  double air, water;
} vlm_ct_scale;

/* If they are not found, they are those of Hounsfield units. */
vlm_ct_scale vlm_find_air_and_water(const vlm_materials *materials);

VLM_END_C

#endif
