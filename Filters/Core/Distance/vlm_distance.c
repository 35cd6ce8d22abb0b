#include "vlm_distance.h"

#include "vlm_range.h"
#include "vlm_sheared_distance.h"

#include <math.h>
#include <stdlib.h>

enum { CHUNK = 4096 };

typedef struct {
  const vlm_mask *mask;
  const int64_t *inside;
  int64_t count;
  float *squared;
  int axis;
  bool first_pass;
} distance_pass;

typedef struct {
  double position, height, from; /* it is the lowest parabola from `from` onwards */
} parabola;

/* Transforms one run of inside voxels between two background voxels. Only runs are visited, so the
 * cost follows the object and not the volume. */
static void transform_run(const distance_pass *pass, int64_t start, parabola *hull) {
  const int64_t stride = pass->mask->stride[pass->axis];
  const double step = pass->mask->basis.m[pass->axis][pass->axis];
  float *squared = pass->squared + start;
  int64_t length = 0, top = 0;
  while (pass->mask->voxels[start + length * stride])
    ++length;
  hull[0] = (parabola){-step, 0, -INFINITY};
  for (int64_t i = pass->first_pass ? length : 0; i <= length; ++i) {
    parabola next = {(double)i * step, i < length ? squared[i * stride] : 0, 0};
    for (;; --top) {
      const parabola *last = &hull[top];
      next.from = ((next.height - last->height) / (next.position - last->position) + next.position +
                   last->position) /
                  2;
      if (top == 0 || next.from > last->from)
        break;
    }
    hull[++top] = next;
  }
  for (int64_t i = 0, lowest = 0; i < length; ++i) {
    while (lowest < top && hull[lowest + 1].from < (double)i * step)
      ++lowest;
    const double offset = (double)i * step - hull[lowest].position;
    squared[i * stride] = (float)(hull[lowest].height + offset * offset);
  }
}

static void transform_chunk(const void *context, int64_t chunk, const vlm_worker *worker) {
  const distance_pass *pass = context;
  for (int64_t i = chunk * CHUNK; i < VLM_MIN((chunk + 1) * CHUNK, pass->count); ++i)
    if (!pass->mask->voxels[pass->inside[i] - pass->mask->stride[pass->axis]])
      transform_run(pass, pass->inside[i], worker->scratch);
}

vlm_status vlm_squared_depth(const vlm_mask *mask, const int64_t *inside, int64_t count,
                             float *squared, vlm_job *job) {
  if (vlm_basis_is_sheared(&mask->basis))
    return vlm_sheared_squared_depth(mask, inside, count, squared, job);
  distance_pass pass = {mask, inside, count, squared, 0, true};
  for (; pass.axis < 3; ++pass.axis) {
    if (mask->size[pass.axis] == 3 && !(pass.axis == 2 && pass.first_pass))
      continue;
    VLM_TRY(vlm_parallel_for(vlm_divide_up(count, CHUNK), transform_chunk, &pass,
                             mask->size[pass.axis] * sizeof(parabola), job));
    pass.first_pass = false;
  }
  return VLM_OK;
}

vlm_status vlm_depth_field(const vlm_volume *volume, double threshold, float *depth, vlm_job *job) {
  vlm_mask mask;
  int64_t count = 0;
  vlm_status status = vlm_threshold(volume, threshold, &mask, job);
  int64_t *inside = status == VLM_OK ? vlm_list_inside(&mask, &count, job) : NULL;
  float *squared =
      inside ? vlm_allocate(mask.stride[2] * mask.size[2], sizeof *squared, "distances", job)
             : NULL;
  if (status == VLM_OK)
    status = squared ? vlm_squared_depth(&mask, inside, count, squared, job) : VLM_NO_MEMORY;
  const float unit = (float)vlm_volume_finest_spacing(volume);
  for (int64_t z = 1; status == VLM_OK && z <= volume->size[2]; ++z)
    for (int64_t y = 1; y <= volume->size[1]; ++y)
      for (int64_t x = 1; x <= volume->size[0]; ++x)
        *depth++ = unit * sqrtf(squared[z * mask.stride[2] + y * mask.stride[1] + x]);
  free(squared);
  free(inside);
  free(mask.voxels);
  return status;
}

/* Finds how many voxels the greatest depth on any rank spans. */
static vlm_status measure_reach(const vlm_volume *volume, const float *depth, int64_t *layers,
                                vlm_job *job) {
  const vlm_volume depths = vlm_volume_beside(volume, depth, VLM_FLOAT32);
  vlm_range range;
  VLM_TRY(vlm_finite_range(&depths, &range, job));
  const vlm_basis basis = vlm_volume_basis(volume);
  double steps[3];
  vlm_basis_reach(&basis, steps);
  *layers = 0;
  for (int axis = 0; axis < 3; ++axis)
    if (volume->size[axis] > 1)
      *layers = (int64_t)fmax(ceil(range.high * steps[axis]), (double)*layers);
  return VLM_OK;
}

vlm_status vlm_depth_on_ranks(vlm_ghost_provider provide, void *client, double threshold,
                              vlm_job *job) {
  for (int64_t layers = 8;; layers *= 2) {
    vlm_volume volume;
    float *depth = NULL;
    int64_t needed = 0;
    VLM_TRY(provide(client, layers, &volume, &depth, job));
    VLM_TRY(vlm_depth_field(&volume, threshold, depth, job));
    if (vlm_volume_part(&volume).team)
      VLM_TRY(measure_reach(&volume, depth, &needed, job));
    if (needed < layers)
      return VLM_OK;
  }
}
