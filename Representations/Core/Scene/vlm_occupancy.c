#include "vlm_occupancy.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DISTANCE = 16, MAX_GROUPS = 1 << 16 };

void vlm_occupancy_release(vlm_occupancy *occupancy) {
  free(occupancy->distance);
  free(occupancy->boxes);
  *occupancy = (vlm_occupancy){0};
}

VLM_INLINE void keep_nearer(uint8_t *restrict out, const uint8_t *restrict in, int64_t count,
                            uint8_t reach) {
  for (int64_t i = 0; i < count; ++i) {
    const uint8_t through = VLM_MAX(in[i], reach);
    out[i] = VLM_MIN(out[i], through);
  }
}

typedef struct {
  const int64_t *size;
  const uint8_t *occupied;
  uint8_t *planar, *distance;
} spreading;

/* The chessboard distance is separable, so it is spread along one axis at a time. Each neighbour
 * offers the larger of its offset and its distance so far, and a brick keeps the least offer. */
VLM_VECTORISED
static void spread_in_slice(const void *context, int64_t z, const vlm_worker *worker) {
  const spreading *work = context;
  const int64_t nx = work->size[0], count = nx * work->size[1];
  const uint8_t *occupied = work->occupied + z * count;
  uint8_t *along_x = worker->scratch, *out = work->planar + z * count;
  for (int64_t row = 0; row < count; row += nx) {
    int run = MAX_DISTANCE;
    for (int64_t i = row; i < row + nx; ++i) {
      run = occupied[i] ? 0 : VLM_MIN(run + 1, MAX_DISTANCE);
      along_x[i] = (uint8_t)run;
    }
    for (int64_t i = row + nx - 1; i >= row; --i) {
      run = VLM_MIN(run + 1, along_x[i]);
      along_x[i] = (uint8_t)run;
    }
  }
  memcpy(out, along_x, count);
  for (int64_t reach = 1; reach < VLM_MIN(MAX_DISTANCE, work->size[1]); ++reach) {
    keep_nearer(out, along_x + reach * nx, count - reach * nx, (uint8_t)reach);
    keep_nearer(out + reach * nx, along_x, count - reach * nx, (uint8_t)reach);
  }
}

VLM_VECTORISED
static void spread_across_slices(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const spreading *work = context;
  const int64_t count = work->size[0] * work->size[1];
  uint8_t *out = memset(work->distance + z * count, MAX_DISTANCE, count);
  for (int64_t other = VLM_MAX(z - MAX_DISTANCE + 1, 0);
       other < VLM_MIN(z + MAX_DISTANCE, work->size[2]); ++other)
    keep_nearer(out, work->planar + other * count, count, (uint8_t)llabs(other - z));
}

/* Makes one tight box for each group of bricks that contains an occupied brick. */
static vlm_status collect_boxes(const int64_t size[3], const uint8_t *occupied, int64_t most_groups,
                                vlm_occupancy *occupancy, vlm_job *job) {
  int shift = most_groups > MAX_GROUPS ? -1 : 0;
  int64_t groups[3];
  do {
    ++shift;
    for (int axis = 0; axis < 3; ++axis)
      groups[axis] = ((size[axis] - 1) >> shift) + 1;
  } while (groups[0] * groups[1] * groups[2] > most_groups);
  const int count = (int)(groups[0] * groups[1] * groups[2]);
  vlm_box *boxes = vlm_allocate(count, sizeof *boxes, "boxes", job);
  occupancy->boxes = boxes;
  if (!boxes)
    return VLM_NO_MEMORY;
  for (int64_t z = 0; z < size[2]; ++z)
    for (int64_t y = 0; y < size[1]; ++y)
      for (int64_t x = 0; x < size[0]; ++x) {
        if (!occupied[(z * size[1] + y) * size[0] + x])
          continue;
        vlm_box *box = &boxes[((z >> shift) * groups[1] + (y >> shift)) * groups[0] + (x >> shift)];
        const int64_t brick[3] = {x, y, z};
        const bool fresh = box->high[0] == 0;
        for (int axis = 0; axis < 3; ++axis) {
          /* Cell data reaches half a voxel beyond the first sample. */
          const float low = brick[axis] > 0 ? (float)(brick[axis] * VLM_BRICK) : -0.5F;
          box->low[axis] = fresh ? low : VLM_MIN(box->low[axis], low);
          box->high[axis] = VLM_MAX(box->high[axis], (float)((brick[axis] + 1) * VLM_BRICK));
        }
      }
  for (int i = 0; i < count; ++i)
    if (boxes[i].high[0] > 0)
      boxes[occupancy->box_count++] = boxes[i];
  return VLM_OK;
}

vlm_status vlm_occupancy_build(const vlm_packed *packed, const uint8_t *occupied,
                               vlm_occupancy *occupancy, vlm_job *job) {
  const int64_t *size = packed->brick_size, count = vlm_brick_count(packed);
  occupancy->distance = vlm_allocate(count + VLM_PADDING, 1, "the distance map", job);
  const spreading work = {size, occupied, vlm_allocate(count, 1, "the distance map", job),
                          occupancy->distance};
  vlm_status status = work.planar && work.distance ? VLM_OK : VLM_NO_MEMORY;
  if (status == VLM_OK)
    status = vlm_parallel_for(size[2], spread_in_slice, &work, size[0] * size[1], job);
  if (status == VLM_OK)
    status = vlm_parallel_for(size[2], spread_across_slices, &work, 0, job);
  if (status == VLM_OK)
    status = collect_boxes(size, occupied, MAX_GROUPS, occupancy, job);
  free(work.planar);
  if (status != VLM_OK)
    vlm_occupancy_release(occupancy);
  return status;
}

vlm_status vlm_box_each_brick(const vlm_packed *packed, const uint8_t *occupied,
                              vlm_occupancy *occupancy, vlm_job *job) {
  return collect_boxes(packed->brick_size, occupied, 16 * MAX_GROUPS, occupancy, job);
}
