#include "vlm_warp.h"

#include "vlm_range.h"

#include <stdlib.h>
#include <string.h>

void vlm_warp_release(vlm_warp *warp) {
  free(warp->sources);
  *warp = (vlm_warp){0};
}

vlm_extent vlm_warp_sources_box(const vlm_warp *warp, const int64_t size[3]) {
  vlm_extent box = {{size[0], size[1], size[2]}, {0, 0, 0}};
  for (int64_t voxel = 0, count = vlm_extent_count(&warp->partition); voxel < count; ++voxel)
    for (int axis = 0; axis < 3 && !isnan(warp->sources[voxel][0]); ++axis) {
      const int64_t at = (int64_t)vlm_clamp(warp->sources[voxel][axis], 0, (double)size[axis] - 1);
      box.begin[axis] = VLM_MIN(box.begin[axis], at);
      box.end[axis] = VLM_MAX(box.end[axis], VLM_MIN(at + 2, size[axis]));
    }
  return box.end[0] > 0 ? box : (vlm_extent){{0, 0, 0}, {1, 1, 1}};
}

typedef struct {
  const vlm_warp *warp;
  const vlm_volume *field;
  vlm_part part;
  bool nearest;
  double background;
  const vlm_warped_field *out;
} resampling;

static double held_index(const resampling *work, const float source[3], int axis) {
  return vlm_clamp(source[axis] - (double)work->part.first[axis], 0,
                   (double)work->field->size[axis] - 1);
}

static int64_t nearest_offset(const resampling *work, const float source[3]) {
  int64_t offset = 0;
  for (int axis = 0; axis < 3; ++axis)
    offset += llround(held_index(work, source, axis)) * work->field->stride[axis];
  return offset;
}

static void copy_nearest(const resampling *work, const float source[3], int64_t index) {
  const size_t bytes = vlm_type_bytes(work->field->type);
  memcpy((char *)work->out->values + index * bytes,
         (const char *)work->field->data + nearest_offset(work, source) * bytes, bytes);
}

static double sample(const resampling *work, const float source[3]) {
  int64_t corner[3];
  double weights[3], total = 0;
  for (int axis = 0; axis < 3; ++axis) {
    double at = held_index(work, source, axis);
    if (fabs(at - round(at)) < 1e-4)
      at = round(at);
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

static bool nearest_is_hidden(const resampling *work, const float source[3]) {
  const vlm_volume *field = work->field;
  return field->flags[nearest_offset(work, source) / field->stride[0]] & field->hidden_flags;
}

static void resample_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const resampling *work = context;
  const vlm_type type = work->field->type;
  const int64_t length = work->warp->grid.size[0];
  for (int64_t voxel = row * length; voxel < (row + 1) * length; ++voxel) {
    const float *source = work->warp->sources[voxel];
    const int64_t index = voxel * work->out->stride;
    if (work->field->flags && (isnan(source[0]) || nearest_is_hidden(work, source))) {
      work->out->flags[voxel] = work->out->hidden_flag;
    } else if (isnan(source[0])) {
      vlm_store_number(type, work->out->values, index, work->background);
    } else {
      const double mixture = work->nearest ? NAN : sample(work, source);
      /* Beside a hidden voxel there is nothing to mix with. */
      if (work->nearest || (work->field->flags && isnan(mixture)))
        copy_nearest(work, source, index);
      else
        vlm_store_number(type, work->out->values, index, mixture);
    }
  }
}

vlm_status vlm_warp_background(const vlm_volume *field, double *background, vlm_job *job) {
  vlm_range range;
  VLM_TRY(vlm_finite_range(field, &range, job));
  *background = range.non_finite > 0 ? NAN : range.low;
  return VLM_OK;
}

vlm_status vlm_warp_field(const vlm_warp *warp, const vlm_volume *field, bool labels,
                          double background, const vlm_warped_field *out, vlm_job *job) {
  const bool nearest = labels || (field->type >= VLM_INT32 && field->type <= VLM_UINT64);
  const resampling work = {warp, field, vlm_volume_part(field), nearest, background, out};
  return vlm_parallel_for(warp->grid.size[1] * warp->grid.size[2], resample_row, &work, 0, job);
}
