#include "vlm_packed.h"

#include <stdlib.h>

int64_t vlm_packed_count(const vlm_packed *packed) {
  return packed->size[0] * packed->size[1] * packed->size[2];
}

int64_t vlm_padded_count(const int64_t size[3]) {
  return size[0] * (size[1] * (size[2] + 1) + 1) + VLM_PADDING;
}

int64_t vlm_brick_count(const vlm_packed *packed) {
  return packed->brick_size[0] * packed->brick_size[1] * packed->brick_size[2];
}

void vlm_packed_release(vlm_packed *packed) {
  for (int i = 0; i < VLM_COUNT_OF(packed->derived); ++i)
    free(packed->derived[i]);
  for (int i = 0; i < packed->field_count; ++i)
    free(packed->fields[i].smoothed);
  free(packed->colors);
  *packed = (vlm_packed){0};
}

vlm_status vlm_check_dense(const int64_t size[3], const char *purpose, vlm_job *job) {
  const int64_t count = size[0] * size[1] * size[2];
  if (count > VLM_MAX_DENSE_VOXELS || vlm_padded_count(size) > UINT32_MAX)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the volume has %lld voxels, and with %s one process takes %lld",
                    (long long)count, purpose, VLM_MAX_DENSE_VOXELS);
  return VLM_OK;
}
