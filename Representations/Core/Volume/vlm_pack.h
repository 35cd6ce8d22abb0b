/* Computes the levels and normals of a box of voxels from the input, where it lies. A voxel comes
 * out the same whichever box it is part of. */
#ifndef VLM_PACK_H
#define VLM_PACK_H

#include "vlm_packed.h"

VLM_BEGIN_C

/* What to compute, as a set of bits. Axis i has bit i. The rest of a voxel is left undefined. */
enum {
  VLM_FIRST_AXIS = 1,
  VLM_SECOND_AXIS = 2,
  VLM_THIRD_AXIS = 4,
  VLM_ALL_AXES = 7,
  VLM_NORMALS = 8,
  /* The normal's x also takes the place of the second axis, in the high byte. The CPU kernel then
   * interpolates a third fewer words. */
  VLM_NORMAL_AS_SECOND = 16
};

typedef struct {
  vlm_voxel *voxels;
  uint8_t *valid;     /* 0 in a gap, else 255; written only if the volume has gaps */
  int64_t row, slice; /* the strides of both */
} vlm_pack_target;

/* The scratch memory for any box of at most this size. It must be aligned for doubles. */
size_t vlm_pack_scratch_bytes(const vlm_packed *packed, const int64_t size[3]);

/* That is enough for the eight corners of a cell, whatever the fields. */
enum { VLM_CELL_SCRATCH_BYTES = 10240 };

/* The box must lie within the volume. */
void vlm_pack_box(const vlm_packed *packed, const vlm_extent *box, unsigned contents,
                  const vlm_pack_target *target, void *scratch);

/* Like vlm_pack_box, but the box may reach beyond the volume, whose outer voxels are repeated. */
void vlm_pack_padded_box(const vlm_packed *packed, const vlm_extent *box, unsigned contents,
                         const vlm_pack_target *target, void *scratch);

/* Reads the values of a linear axis as fractions of it, which vlm_level_of_fraction turns into the
 * levels that packing gives. */
void vlm_read_fractions(const vlm_packed *packed, int axis, const int64_t first[3], int64_t count,
                        float *fractions);

VLM_INLINE uint16_t vlm_level_of_fraction(float fraction) {
  return (uint16_t)(int32_t)vlm_clampf(fraction * VLM_TOP_LEVEL + 0.5F, 0, VLM_TOP_LEVEL);
}

VLM_END_C

#endif
