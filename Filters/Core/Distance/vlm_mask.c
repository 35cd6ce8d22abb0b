#include "vlm_mask.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const vlm_volume *volume;
  double threshold;
  vlm_mask *mask;
} thresholding;

VLM_VECTORISED
static void threshold_slice(const void *context, int64_t z, const vlm_worker *worker) {
  const thresholding *work = context;
  const int64_t nx = work->volume->size[0];
  const double threshold = work->threshold;
  double *restrict row = worker->scratch;
  for (int64_t y = 0; y < work->volume->size[1]; ++y) {
    uint8_t *restrict out =
        work->mask->voxels + (z + 1) * work->mask->stride[2] + (y + 1) * work->mask->stride[1] + 1;
    vlm_volume_read_f64(work->volume, 0, y, z, nx, 0, 1, row);
    for (int64_t x = 0; x < nx; ++x)
      out[x] = (row[x] >= threshold) & (row[x] < INFINITY);
  }
}

static vlm_basis relative_basis(const vlm_volume *volume) {
  vlm_basis basis = vlm_volume_basis(volume);
  const double finest = vlm_volume_finest_spacing(volume);
  for (int axis = 0; axis < 3; ++axis) {
    /* Rounded, so that a change of scale cannot break a tie differently. */
    for (int row = 0; row <= axis; ++row)
      basis.m[row][axis] = (float)(basis.m[row][axis] / finest);
    if (volume->size[axis] == 1)
      basis.m[axis][axis] = 1;
  }
  return basis;
}

vlm_mask vlm_mask_layout(const vlm_volume *volume, const int64_t size[3]) {
  vlm_mask mask = {.basis = relative_basis(volume)};
  int64_t count = 1;
  for (int axis = 0; axis < 3; ++axis) {
    mask.size[axis] = size[axis] + 2;
    mask.stride[axis] = count;
    count *= mask.size[axis];
  }
  return mask;
}

vlm_status vlm_threshold(const vlm_volume *volume, double threshold, vlm_mask *mask, vlm_job *job) {
  *mask = (vlm_mask){0};
  VLM_TRY(vlm_volume_check(volume, job));
  if (isnan(threshold))
    return vlm_fail(job, VLM_BAD_INPUT, "the threshold is not a number");
  *mask = vlm_mask_layout(volume, volume->size);
  mask->voxels = vlm_allocate(vlm_mask_bytes(mask), 1, "the mask", job);
  if (!mask->voxels)
    return VLM_NO_MEMORY;
  const thresholding work = {volume, threshold, mask};
  return vlm_parallel_for(volume->size[2], threshold_slice, &work, volume->size[0] * sizeof(double),
                          job);
}

/* Returns the number of inside voxels, and writes their offsets unless `list` is NULL. */
static int64_t scan_inside(const vlm_mask *mask, int64_t *list) {
  const uint8_t *const end = mask->voxels + mask->stride[2] * mask->size[2];
  const uint8_t *at = memchr(mask->voxels, VLM_INSIDE, end - mask->voxels);
  int64_t count = 0;
  while (at) {
    for (; *at == VLM_INSIDE; ++at, ++count)
      if (list)
        list[count] = at - mask->voxels;
    at = memchr(at, VLM_INSIDE, end - at);
  }
  return count;
}

int64_t *vlm_list_inside(const vlm_mask *mask, int64_t *count, vlm_job *job) {
  *count = scan_inside(mask, NULL);
  int64_t *list = vlm_allocate(*count, sizeof *list, "the object's voxels", job);
  if (list)
    scan_inside(mask, list);
  return list;
}
