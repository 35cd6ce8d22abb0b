#include "vlm_pack_plan.h"

#include "vlm_derivatives.h"
#include "vlm_derived.h"
#include "vlm_padding.h"
#include "vlm_smooth.h"

#include <string.h>

static void find_distinct_fields(const vlm_fields *input, vlm_packed *packed) {
  packed->fields[packed->field_count++].volume = input->main;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_volume *source = &input->sources[axis];
    int field = 0;
    while (field < packed->field_count &&
           (packed->fields[field].volume.data != source->data ||
            packed->fields[field].volume.components != source->components))
      ++field;
    if (field == packed->field_count)
      packed->fields[packed->field_count++].volume = *source;
    packed->field_of[axis] = field;
    packed->derivative_order[axis] = vlm_quantities[input->axes[axis].quantity].derivative_order;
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

static bool is_derived(const vlm_packed *packed, const vlm_volume *volume) {
  bool derived = false;
  for (int i = 0; i < VLM_COUNT_OF(packed->derived); ++i)
    derived |= packed->derived[i] == volume->data;
  return derived;
}

static vlm_status smooth_field(vlm_distinct_field *field, double length, vlm_job *job) {
  const vlm_volume given = field->volume;
  double sigma[3];
  vlm_sigma_in_voxels(&given, length, sigma);
  const vlm_type type = vlm_derivative_type(&given);
  field->smoothed =
      vlm_allocate(vlm_volume_count(&given), vlm_type_bytes(type), "the smoothed volume", job);
  if (!field->smoothed)
    return VLM_NO_MEMORY;
  field->volume = vlm_volume_beside(&given, field->smoothed, type);
  return vlm_smooth(&given, sigma, type, field->smoothed, job);
}

static vlm_status measure_fields(const vlm_fields *input, vlm_packed *packed, vlm_job *job) {
  for (int i = 0; i < packed->field_count; ++i) {
    vlm_distinct_field *field = &packed->fields[i];
    bool derivatives = i == 0 || packed->joint_shading;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      derivatives |= packed->field_of[axis] == i && packed->derivative_order[axis] > 0;
    const double part = 0.1 / packed->field_count;
    vlm_job_progress_range(job, 3 * i * part, 3 * i * part);
    if (!input->keeps_padding && !is_derived(packed, &field->volume))
      VLM_TRY(vlm_hide_padding(&field->volume, job));
    field->had_padding = field->volume.padded;
    vlm_job_progress_range(job, 3 * i * part, (3 * i + 2) * part);
    if (input->smoothing > 0)
      VLM_TRY(smooth_field(field, input->smoothing, job));
    vlm_job_progress_range(job, (3 * i + 2) * part, (3 * i + 3) * part);
    VLM_TRY(vlm_measure_statistics(&field->volume, derivatives, &field->statistics, job));
    packed->has_gaps |= field->statistics.values.non_finite > 0;
  }
  packed->main = packed->fields[0].statistics;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    packed->axis_statistics[axis] = packed->fields[packed->field_of[axis]].statistics;
    VLM_TRY(choose_scale(&input->axes[axis], axis, &packed->axis_statistics[axis],
                         &packed->scales[axis], job));
  }
  return VLM_OK;
}

static vlm_status plan(const vlm_fields *fields, vlm_packed *packed, vlm_job *job) {
  const vlm_volume *field = &fields->main;
  VLM_TRY(vlm_volume_check(field, job));
  memcpy(packed->size, field->size, sizeof field->size);
  memcpy(packed->spacing, field->spacing, sizeof field->spacing);
  for (int axis = 0; axis < 3; ++axis)
    packed->brick_size[axis] = (packed->size[axis] - 1) / VLM_BRICK + 1;
  if (vlm_volume_count(field) > VLM_MAX_VOXELS || vlm_brick_count(packed) > INT32_MAX)
    return vlm_fail(job, VLM_BAD_INPUT, "the volume has %lld voxels and one process takes %lld",
                    (long long)vlm_volume_count(field), VLM_MAX_VOXELS);
  /* A boundary is about one and a half voxels wide even in thin slices. */
  packed->thick_slice_blur = vlm_clamp(vlm_volume_anisotropy(field) / 1.5, 1, 8);
  packed->joint_shading = fields->joint_shading && !fields->data_color;
  packed->basis = vlm_volume_basis(field);
  packed->part = vlm_volume_part(field);
  vlm_fields plain = *fields;
  VLM_TRY(vlm_derive(&plain, packed, job));
  find_distinct_fields(&plain, packed);
  return measure_fields(&plain, packed, job);
}

vlm_status vlm_plan_packing(const vlm_fields *fields, vlm_packed *packed, vlm_job *job) {
  const vlm_status status = plan(fields, packed, job);
  if (status != VLM_OK)
    vlm_packed_release(packed);
  return status;
}
