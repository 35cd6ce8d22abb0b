/* Fills a posed volume with the values of the unposed one. */
#ifndef VLM_POSE_RESAMPLE_H
#define VLM_POSE_RESAMPLE_H

#include "vlm_pose.h"

VLM_BEGIN_C

/* Finds the value that fills empty space. It is the field's least value, or NaN if the field has
 * values that are not finite. */
vlm_status vlm_pose_background(const vlm_volume *field, double *background, vlm_job *job);

typedef struct {
  void *values; /* of the field's type, with `stride` numbers a voxel */
  int stride;
  /* Zeroed, and needed where the field has flags. Hidden and empty voxels get `hidden_flag`. */
  uint8_t *flags;
  uint8_t hidden_flag;
} vlm_posed_field;

/* Resamples one field, which must cover pose->read. Labels, and integers of 32 bits or more, take
 * the nearest voxel instead of being interpolated. */
vlm_status vlm_pose_resample(const vlm_pose *pose, const vlm_volume *field, bool labels,
                             double background, const vlm_posed_field *out, vlm_job *job);

VLM_END_C

#endif
