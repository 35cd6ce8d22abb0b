/* A thresholded volume. It is framed by one layer of background, so everything beyond the border
 * counts as outside. */
#ifndef VLM_MASK_H
#define VLM_MASK_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_INSIDE = 1 };

typedef struct {
  int64_t size[3], stride[3]; /* with the frame */
  vlm_basis basis;            /* one voxel along each axis, in units of the finest spacing */
  uint8_t *voxels;            /* VLM_INSIDE or 0; users may borrow the other bits */
} vlm_mask;

/* Inside is at or above the threshold. The caller frees mask->voxels, after a failure too. */
vlm_status vlm_threshold(const vlm_volume *volume, double threshold, vlm_mask *mask, vlm_job *job);

/* A mask without voxels, for a box of this size on the volume's grid. */
vlm_mask vlm_mask_layout(const vlm_volume *volume, const int64_t size[3]);

/* With room to read four bytes at any voxel. */
VLM_INLINE int64_t vlm_mask_bytes(const vlm_mask *mask) {
  return mask->stride[2] * mask->size[2] + 4;
}

/* Lists the offsets of the inside voxels in ascending order. The caller frees the list. */
int64_t *vlm_list_inside(const vlm_mask *mask, int64_t *count, vlm_job *job);

VLM_INLINE void vlm_mask_position(const vlm_mask *mask, int64_t offset, int64_t position[3]) {
  position[2] = offset / mask->stride[2];
  position[1] = offset % mask->stride[2] / mask->stride[1];
  position[0] = offset % mask->stride[1];
}

VLM_END_C

#endif
