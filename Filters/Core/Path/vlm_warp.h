/* A new volume whose voxels each come from some place in the input: a pose, or a straightened path.
 */
#ifndef VLM_WARP_H
#define VLM_WARP_H

#include "vlm_grid.h"
#include "vlm_volume.h"

VLM_BEGIN_C

typedef struct {
  vlm_extent whole, partition; /* of the new voxels */
  vlm_grid grid;               /* of the partition */
  vlm_extent read;             /* the input's voxels that the partition needs */
  float (*sources)[3];         /* in the input's indices; NaN where nothing lands */
} vlm_warp;

void vlm_warp_release(vlm_warp *warp);

/* The box of the input, of this size, from which the sources are interpolated. */
vlm_extent vlm_warp_sources_box(const vlm_warp *warp, const int64_t size[3]);

/* Finds the value that fills empty space. It is the field's least value, or NaN if the field has
 * values that are not finite. */
vlm_status vlm_warp_background(const vlm_volume *field, double *background, vlm_job *job);

typedef struct {
  void *values; /* of the field's type, with `stride` numbers a voxel */
  int stride;
  /* Zeroed, and needed where the field has flags. Hidden and empty voxels get `hidden_flag`. */
  uint8_t *flags;
  uint8_t hidden_flag;
} vlm_warped_field;

/* Resamples one field, which must cover warp->read. Labels, and integers of 32 bits or more, take
 * the nearest voxel instead of being interpolated. */
vlm_status vlm_warp_field(const vlm_warp *warp, const vlm_volume *field, bool labels,
                          double background, const vlm_warped_field *out, vlm_job *job);

VLM_END_C

#endif
