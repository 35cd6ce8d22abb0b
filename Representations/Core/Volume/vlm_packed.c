#include "vlm_packed.h"

#include <stdlib.h>
#include <string.h>

int64_t vlm_packed_count(const vlm_packed *packed) {
  return packed->size[0] * packed->size[1] * packed->size[2];
}

int64_t vlm_padded_count(const int64_t size[3]) {
  return size[0] * (size[1] * (size[2] + 1) + 1) + VLM_PADDING;
}

int64_t vlm_brick_count(const vlm_packed *packed) {
  return packed->brick_size[0] * packed->brick_size[1] * packed->brick_size[2];
}

void vlm_packed_drop_voxels(vlm_packed *packed) {
  free(packed->voxels);
  packed->voxels = NULL;
}

void vlm_packed_release(vlm_packed *packed) {
  free(packed->voxels);
  free(packed->valid);
  free(packed->colors);
  free(packed->bricks);
  *packed = (vlm_packed){0};
}

VLM_VECTORISED
void vlm_split_voxels(const vlm_voxel *voxels, int64_t count, uint32_t *levels, uint32_t *rest) {
#pragma omp simd
  for (int64_t i = 0; i < count; ++i) {
    uint64_t word;
    memcpy(&word, &voxels[i], sizeof word);
    levels[i] = (uint32_t)word;
    rest[i] = (uint32_t)(word >> 32);
  }
}
