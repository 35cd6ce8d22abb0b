#include "vlm_pose.h"

#include "vlm_range.h"

#include <string.h>

typedef struct {
  const vlm_pose *pose;
  const vlm_volume *field;
  vlm_part part;
  bool nearest;
  double background;
  void *out;
  int stride;
} resampling;

static double held_index(const resampling *work, const float source[3], int axis) {
  return vlm_clamp(source[axis] - (double)work->part.first[axis], 0,
                   (double)work->field->size[axis] - 1);
}

static void copy_nearest(const resampling *work, const float source[3], int64_t index) {
  const size_t bytes = vlm_type_bytes(work->field->type);
  int64_t offset = 0;
  for (int axis = 0; axis < 3; ++axis)
    offset += llround(held_index(work, source, axis)) * work->field->stride[axis];
  memcpy((char *)work->out + index * bytes, (const char *)work->field->data + offset * bytes,
         bytes);
}

static double sample(const resampling *work, const float source[3]) {
  int64_t corner[3];
  double weights[3], total = 0;
  for (int axis = 0; axis < 3; ++axis) {
    double at = held_index(work, source, axis);
    at = fabs(at - round(at)) < 1e-4 ? round(at) : at;
    corner[axis] = (int64_t)at;
    weights[axis] = at - floor(at);
  }
  for (int row = 0; row < 4; ++row) {
    const double weight =
        (row & 1 ? weights[1] : 1 - weights[1]) * (row & 2 ? weights[2] : 1 - weights[2]);
    double pair[2] = {0, 0};
    if (weight > 0)
      vlm_volume_read_f64(work->field, corner[0], corner[1] + (row & 1), corner[2] + (row >> 1),
                          weights[0] > 0 ? 2 : 1, 0, 1, pair);
    total += weight * (weights[0] > 0 ? pair[0] + weights[0] * (pair[1] - pair[0]) : pair[0]);
  }
  return total;
}

static void store(vlm_type type, void *out, int64_t index, double value) {
  switch (type) {
#define STORE(tag, number, converted)                                                              \
  case tag:                                                                                        \
    ((number *)out)[index] = (number)(converted);                                                  \
    break;
    STORE(VLM_INT8, int8_t, round(value))
    STORE(VLM_UINT8, uint8_t, round(value))
    STORE(VLM_INT16, int16_t, round(value))
    STORE(VLM_UINT16, uint16_t, round(value))
    STORE(VLM_INT32, int32_t, round(value))
    STORE(VLM_UINT32, uint32_t, round(value))
    STORE(VLM_INT64, int64_t, fmin(round(value), 0x1.fffffffffffffp62))
    STORE(VLM_UINT64, uint64_t, fmin(round(value), 0x1.fffffffffffffp63))
    STORE(VLM_FLOAT32, float, value)
    STORE(VLM_FLOAT64, double, value)
  }
}

static void resample_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const resampling *work = context;
  const int64_t length = work->pose->grid.size[0];
  for (int64_t voxel = row * length; voxel < (row + 1) * length; ++voxel) {
    const float *source = work->pose->sources[voxel];
    if (work->nearest && !isnan(source[0]))
      copy_nearest(work, source, voxel * work->stride);
    else
      store(work->field->type, work->out, voxel * work->stride,
            isnan(source[0]) ? work->background : sample(work, source));
  }
}

vlm_status vlm_pose_background(const vlm_volume *field, double *background, vlm_job *job) {
  vlm_range range;
  VLM_TRY(vlm_finite_range(field, &range, job));
  *background = range.non_finite > 0 ? NAN : range.low;
  return VLM_OK;
}

vlm_status vlm_pose_resample(const vlm_pose *pose, const vlm_volume *field, bool labels,
                             double background, void *out, int stride, vlm_job *job) {
  const bool nearest = labels || (field->type >= VLM_INT32 && field->type <= VLM_UINT64);
  const resampling work = {pose, field, vlm_volume_part(field), nearest, background, out, stride};
  return vlm_parallel_for(pose->grid.size[1] * pose->grid.size[2], resample_row, &work, 0, job);
}
