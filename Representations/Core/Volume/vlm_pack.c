#include "vlm_pack.h"

#include "vlm_bricks.h"
#include "vlm_derived.h"
#include "vlm_stencil.h"

#include <stdlib.h>
#include <string.h>

/* The main field comes first; axes that read the same field share one pass over it. */
enum { MAX_FIELDS = VLM_AXES + 1 };

typedef struct {
  const vlm_volume *volume;
  bool derivatives;
  vlm_statistics statistics;
} distinct_field;

typedef struct {
  const vlm_fields *input;
  distinct_field fields[MAX_FIELDS];
  int field_count, field_of[VLM_AXES];
  vlm_packed *packed;
} packing;

static void find_distinct_fields(packing *work) {
  work->fields[work->field_count++] =
      (distinct_field){.volume = &work->input->main, .derivatives = true};
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_volume *source = &work->input->sources[axis];
    int field = 0;
    while (field < work->field_count &&
           (work->fields[field].volume->data != source->data ||
            work->fields[field].volume->components != source->components))
      ++field;
    if (field == work->field_count)
      work->fields[work->field_count++].volume = source;
    work->fields[field].derivatives |= work->input->axes[axis].quantity != VLM_VALUE;
    work->field_of[axis] = field;
  }
}

static vlm_status choose_scale(const vlm_axis *axis, int index, const vlm_statistics *statistics,
                               vlm_axis_scale *scale, vlm_job *job) {
  *scale = (vlm_axis_scale){axis->range[0], axis->range[1], axis->logarithmic};
  if (scale->low < scale->high)
    return VLM_OK;
  if (axis->quantity == VLM_VALUE) {
    scale->low = statistics->values.low;
    scale->high = statistics->values.high;
  } else if (axis->quantity == VLM_GRADIENT) {
    scale->high = statistics->gradient_limit;
  } else {
    /* The range is slightly asymmetric, so that zero falls exactly on a level of the one-byte
     * axis. */
    scale->low = -statistics->second_extreme;
    scale->high = statistics->second_extreme * 127 / 128;
  }
  if (!axis->logarithmic || scale->low > 0)
    return VLM_OK;
  if (scale->high <= 0)
    return vlm_fail(job, VLM_BAD_INPUT, "axis %d has a log scale, but no value is above 0", index);
  scale->low = axis->quantity == VLM_VALUE && statistics->values.least_positive < scale->high
                   ? statistics->values.least_positive
                   : scale->high * 1e-4;
  return VLM_OK;
}

/* Writes one row of an axis to `levels`, clamped to the axis. `exact` is scratch space. */
VLM_VECTORISED
static void level_row(const packing *work, int axis, const vlm_stencil_f32 *stencil, int64_t y,
                      int64_t z, double *exact, float *levels) {
  const distinct_field *field = &work->fields[work->field_of[axis]];
  const vlm_axis *request = &work->input->axes[axis];
  const vlm_axis_scale *scale = &work->packed->scales[axis];
  const int64_t nx = field->volume->size[0];
  const vlm_range *values = &field->statistics.values;
  const bool whole_range = scale->low == values->low && scale->high == values->high;

  if (request->quantity == VLM_VALUE &&
      (!field->derivatives || !whole_range || scale->logarithmic)) {
    vlm_volume_read_f64(field->volume, 0, y, z, nx, 0, 1, exact);
    const double low = scale->low, gain = VLM_TOP_LEVEL / (scale->high - low);
    if (scale->logarithmic) {
      for (int64_t x = 0; x < nx; ++x)
        levels[x] = (float)vlm_clamp(vlm_level_of(scale, exact[x]), 0, VLM_TOP_LEVEL);
    } else {
      for (int64_t x = 0; x < nx; ++x)
        levels[x] = (float)vlm_clamp((exact[x] - low) * gain, 0, VLM_TOP_LEVEL);
    }
    return;
  }
  const float *rows[] = {stencil->value, stencil->magnitude, stencil->second};
  const int order = vlm_quantities[request->quantity].derivative_order;
  const float *row = rows[order];
  const double unit =
      (values->high - values->low) / pow(vlm_volume_finest_spacing(field->volume), order);
  const float gain = (float)(unit / (scale->high - scale->low) * VLM_TOP_LEVEL);
  const float offset = request->quantity == VLM_VALUE ? 0 : (float)vlm_level_of(scale, 0);
  if (scale->logarithmic) {
    for (int64_t x = 0; x < nx; ++x)
      levels[x] = (float)vlm_clamp(vlm_level_of(scale, row[x] * unit), 0, VLM_TOP_LEVEL);
  } else {
    for (int64_t x = 0; x < nx; ++x)
      levels[x] = vlm_clampf(row[x] * gain + offset, 0, VLM_TOP_LEVEL);
  }
}

VLM_VECTORISED
static void write_voxels(const vlm_stencil_f32 *field, float per_full_shading,
                         float *const levels[VLM_AXES], vlm_voxel *out) {
  const float *gx = field->gradient[0], *gy = field->gradient[1], *gz = field->gradient[2];
  const float *magnitude = field->magnitude;
  const float *first = levels[0], *second = levels[1], *third = levels[2];
  const int64_t nx = field->size[0];
#pragma omp simd
  for (int64_t x = 0; x < nx; ++x) {
    const float strength = vlm_clampf(magnitude[x] * per_full_shading, 0, 1);
    const float gain = VLM_NORMAL_UNIT * strength * (2 - strength) / magnitude[x];
    const float centre = VLM_NORMAL_ZERO + 0.5F;
    const int32_t normal_x = (int32_t)(strength > 0 ? gx[x] * gain + centre : centre);
    const int32_t normal_y = (int32_t)(strength > 0 ? gy[x] * gain + centre : centre);
    const int32_t normal_z = (int32_t)(strength > 0 ? gz[x] * gain + centre : centre);
    const uint32_t axes =
        (uint32_t)(int32_t)(first[x] + 0.5F) | (uint32_t)(int32_t)(second[x] + 0.5F) << 16;
    const uint32_t rest = (uint32_t)normal_x | (uint32_t)normal_y << 8 | (uint32_t)normal_z << 24 |
                          (uint32_t)(int32_t)(third[x] * (1.0F / VLM_THIRD_STEP) + 0.5F) << 16;
    const uint64_t word = axes | (uint64_t)rest << 32;
    memcpy(&out[x], &word, sizeof word);
  }
}

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "voxels are assembled as words");

static void write_validity(const packing *work, int64_t y, int64_t z, double *exact,
                           uint8_t *valid) {
  const int64_t nx = work->packed->size[0];
  memset(valid, UINT8_MAX, nx);
  for (int field = 0; field < work->field_count; ++field) {
    vlm_volume_read_f64(work->fields[field].volume, 0, y, z, nx, 0, 1, exact);
    for (int64_t x = 0; x < nx; ++x)
      if (!isfinite(exact[x]))
        valid[x] = 0;
  }
}

static size_t scratch_bytes(const packing *work) {
  const vlm_volume *field = &work->input->main;
  return work->field_count * vlm_stencil_bytes(field, sizeof(float)) +
         field->size[0] * (sizeof(double) + VLM_AXES * sizeof(float));
}

static void pack_block(const void *context, int64_t index, const vlm_worker *worker) {
  const packing *work = context;
  const vlm_volume *field = &work->input->main;
  const vlm_block block = vlm_block_at(field, index);
  const int64_t nx = field->size[0];
  char *scratch = worker->scratch;
  vlm_stencil_f32 stencils[MAX_FIELDS] = {0};
  for (int i = 0; i < work->field_count; ++i, scratch += vlm_stencil_bytes(field, sizeof(float))) {
    const vlm_range *values = &work->fields[i].statistics.values;
    if (work->fields[i].derivatives)
      vlm_stencil_load_f32(&stencils[i], work->fields[i].volume, &block, values->low,
                           1 / (values->high - values->low), true, scratch);
  }
  double *exact = (double *)scratch;
  float *const rows = (float *)(exact + nx);
  float *const levels[VLM_AXES] = {rows, rows + nx, rows + 2 * nx};

  /* Boundaries of median strength are fully shaded. In a photograph only the outlines are, because
   * its gradients elsewhere come from texture and not from shape. */
  const vlm_statistics *statistics = &work->fields[0].statistics;
  const double per_full_shading =
      (statistics->values.high - statistics->values.low) /
      (work->packed->colors ? 0.25
                            : vlm_volume_finest_spacing(field) * statistics->gradient_median);
  for (int64_t z = block.begin[1]; z < block.end[1]; ++z)
    for (int64_t y = block.begin[0]; y < block.end[0]; ++y) {
      const int64_t first = (z * field->size[1] + y) * nx;
      for (int i = 0; i < work->field_count; ++i)
        if (work->fields[i].derivatives)
          vlm_stencil_row_f32(&stencils[i], y, z);
      for (int axis = 0; axis < VLM_AXES; ++axis)
        level_row(work, axis, &stencils[work->field_of[axis]], y, z, exact, levels[axis]);
      write_voxels(&stencils[0], (float)per_full_shading, levels, work->packed->voxels + first);
      if (work->packed->valid)
        write_validity(work, y, z, exact, work->packed->valid + first);
    }
}

/* An invalid voxel copies its nearest valid neighbour, so that interpolation beside it passes
 * through no false values. */
static void extend_into_gaps(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const vlm_packed *packed = context;
  const int64_t nx = packed->size[0], ny = packed->size[1], nz = packed->size[2];
  for (int64_t here = z * nx * ny; here < (z + 1) * nx * ny; ++here) {
    if (packed->valid[here])
      continue;
    const int64_t x = here % nx, y = here / nx % ny;
    int64_t nearest = 4;
    for (int64_t k = VLM_MAX(z - 1, 0); k <= VLM_MIN(z + 1, nz - 1); ++k)
      for (int64_t j = VLM_MAX(y - 1, 0); j <= VLM_MIN(y + 1, ny - 1); ++j)
        for (int64_t i = VLM_MAX(x - 1, 0); i <= VLM_MIN(x + 1, nx - 1); ++i) {
          const int64_t there = (k * ny + j) * nx + i, distance = (i != x) + (j != y) + (k != z);
          if (packed->valid[there] && distance < nearest) {
            nearest = distance;
            packed->voxels[here] = packed->voxels[there];
          }
        }
  }
}

static vlm_status measure_fields(packing *work, vlm_job *job) {
  vlm_packed *packed = work->packed;
  for (int i = 0; i < work->field_count; ++i) {
    distinct_field *field = &work->fields[i];
    vlm_job_progress_range(job, 0.2 * i / work->field_count, 0.2 * (i + 1) / work->field_count);
    VLM_TRY(vlm_measure_statistics(field->volume, field->derivatives, &field->statistics, job));
  }
  packed->main = work->fields[0].statistics;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    packed->axis_statistics[axis] = work->fields[work->field_of[axis]].statistics;
    VLM_TRY(choose_scale(&work->input->axes[axis], axis, &packed->axis_statistics[axis],
                         &packed->scales[axis], job));
  }
  return VLM_OK;
}

static vlm_status fill_voxels(packing *work, vlm_job *job) {
  vlm_packed *packed = work->packed;
  const int64_t padded = vlm_padded_count(packed->size);
  packed->voxels = vlm_allocate(padded, sizeof(vlm_voxel), "the packed volume", job);
  if (!packed->voxels)
    return VLM_NO_MEMORY;
  for (int i = 0; i < work->field_count && !packed->valid; ++i)
    if (work->fields[i].statistics.values.non_finite > 0) {
      packed->valid = vlm_allocate(padded, 1, "the mask of finite voxels", job);
      if (!packed->valid)
        return VLM_NO_MEMORY;
    }
  vlm_job_progress_range(job, 0.2, 0.8);
  VLM_TRY(vlm_parallel_for(vlm_block_count(&work->input->main), pack_block, work,
                           scratch_bytes(work), job));
  vlm_job_progress_range(job, 0.8, 0.9);
  return packed->valid ? vlm_parallel_for(packed->size[2], extend_into_gaps, packed, 0, job)
                       : VLM_OK;
}

static vlm_status pack(const vlm_fields *fields, vlm_packed *packed, bool restoring,
                       vlm_derived *derived, vlm_job *job) {
  const vlm_volume *field = &fields->main;
  VLM_TRY(vlm_volume_check(field, job));
  if (vlm_volume_count(field) > VLM_MAX_VOXELS || vlm_padded_count(field->size) > UINT32_MAX)
    return vlm_fail(job, VLM_BAD_INPUT, "the volume has %lld voxels and one process takes %lld",
                    (long long)vlm_volume_count(field), VLM_MAX_VOXELS);
  memcpy(packed->size, field->size, sizeof field->size);
  memcpy(packed->spacing, field->spacing, sizeof field->spacing);
  packed->basis = vlm_volume_basis(field);
  packed->part = vlm_volume_part(field);
  VLM_TRY(vlm_derive(fields, packed, derived, job));
  packing work = {.input = &derived->fields, .packed = packed};
  find_distinct_fields(&work);
  if (restoring) {
    work.fields[0].statistics = packed->main;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      work.fields[work.field_of[axis]].statistics = packed->axis_statistics[axis];
    return fill_voxels(&work, job);
  }
  VLM_TRY(measure_fields(&work, job));
  VLM_TRY(fill_voxels(&work, job));
  vlm_job_progress_range(job, 0.9, 1);
  return vlm_measure_bricks(packed, job);
}

vlm_status vlm_pack(const vlm_fields *fields, vlm_packed *packed, vlm_job *job) {
  vlm_derived derived = {0};
  const vlm_status status = pack(fields, packed, false, &derived, job);
  vlm_derived_release(&derived);
  if (status != VLM_OK)
    vlm_packed_release(packed);
  return status;
}

vlm_status vlm_restore_voxels(const vlm_fields *fields, vlm_packed *packed, vlm_job *job) {
  if (packed->voxels)
    return VLM_OK;
  vlm_derived derived = {0};
  const vlm_status status = pack(fields, packed, true, &derived, job);
  vlm_derived_release(&derived);
  if (status != VLM_OK)
    vlm_packed_drop_voxels(packed);
  return status;
}
