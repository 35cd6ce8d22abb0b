#include "vlm_pack.h"

#include "vlm_stencil.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "voxels are assembled as words");

/* Gaps are filled from one voxel further, and differences read one more. */
enum { MOST_MARGIN = 2 };

/* The planes below span the x and y of `read`. Only the part in `wanted` is of use. */
typedef struct {
  const vlm_packed *packed;
  unsigned contents;
  vlm_extent read, wanted; /* the latter is relative to the former */
  int64_t width;
  int64_t first, end; /* the stretch of a plane from the first wanted voxel to the last */
  int orders[VLM_MAX_DISTINCT_FIELDS]; /* the highest derivative needed of each field */
  vlm_stencil_f32 stencils[VLM_MAX_DISTINCT_FIELDS];
  double *exact; /* one row */
  float *levels[VLM_AXES];
  vlm_voxel *voxels;
} packing;

static size_t aligned(size_t bytes) {
  return (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

static void *take(char **scratch, size_t bytes) {
  void *taken = *scratch;
  *scratch += aligned(bytes);
  return taken;
}

size_t vlm_pack_scratch_bytes(const vlm_packed *packed, const int64_t size[3]) {
  const int64_t read[3] = {size[0] + 2 * MOST_MARGIN, size[1] + 2 * MOST_MARGIN,
                           size[2] + 2 * MOST_MARGIN};
  const size_t plane = read[0] * read[1];
  return packed->field_count * aligned(vlm_box_stencil_bytes(read)) + read[0] * sizeof(double) +
         VLM_AXES * aligned(plane * sizeof(float)) + plane * sizeof(vlm_voxel) +
         (packed->has_gaps ? aligned(plane * read[2] * (sizeof(vlm_voxel) + 1)) : 0);
}

void vlm_read_fractions(const vlm_packed *packed, int axis, const int64_t first[3], int64_t count,
                        float *fractions) {
  const vlm_axis_scale *scale = &packed->scales[axis];
  vlm_volume_read_f32(&packed->fields[packed->field_of[axis]].volume, first[0], first[1], first[2],
                      count, scale->low, 1 / (scale->high - scale->low), fractions);
}

/* Reads an axis of values from the input. A log scale needs them in double precision. */
static void read_values(const packing *work, int axis, int64_t z, float *fractions) {
  const vlm_packed *packed = work->packed;
  const vlm_axis_scale *scale = &packed->scales[axis];
  for (int64_t y = work->wanted.begin[1]; y < work->wanted.end[1]; ++y) {
    const int64_t first[3] = {work->read.begin[0], work->read.begin[1] + y,
                              work->read.begin[2] + z};
    float *row = fractions + y * work->width;
    if (!scale->logarithmic) {
      vlm_read_fractions(packed, axis, first, work->width, row);
      continue;
    }
    vlm_volume_read_f64(&packed->fields[packed->field_of[axis]].volume, first[0], first[1],
                        first[2], work->width, 0, 1, work->exact);
    for (int64_t x = 0; x < work->width; ++x)
      row[x] = (float)vlm_clamp(vlm_level_of(scale, work->exact[x]) / VLM_TOP_LEVEL, 0, 1);
  }
}

/* Writes one plane of an axis's levels, clamped to the axis. */
VLM_VECTORISED
static void find_levels(const packing *work, int axis, int64_t z) {
  const vlm_packed *packed = work->packed;
  const int index = packed->field_of[axis], order = packed->derivative_order[axis];
  const vlm_distinct_field *field = &packed->fields[index];
  const vlm_stencil_f32 *stencil = &work->stencils[index];
  const vlm_axis_scale *scale = &packed->scales[axis];
  const vlm_range *values = &field->statistics.values;
  const int64_t first = work->first, end = work->end;
  float *levels = work->levels[axis];

  const float *given = stencil->value;
  float gain = VLM_TOP_LEVEL, offset = 0;
  if (order > 0) {
    given = order == 1 ? stencil->magnitude : stencil->second;
    const double finest = vlm_volume_finest_spacing(&field->volume);
    const double unit = (values->high - values->low) / (order == 1 ? finest : finest * finest);
    if (scale->logarithmic) {
      for (int64_t i = first; i < end; ++i)
        levels[i] = (float)vlm_clamp(vlm_level_of(scale, given[i] * unit), 0, VLM_TOP_LEVEL);
      return;
    }
    gain = (float)(unit / (scale->high - scale->low) * VLM_TOP_LEVEL);
    offset = (float)vlm_level_of(scale, 0);
  } else if (work->orders[index] == 0 || scale->logarithmic || scale->low != values->low ||
             scale->high != values->high) {
    read_values(work, axis, z, levels);
    given = levels;
  }
#pragma omp simd
  for (int64_t i = first; i < end; ++i)
    levels[i] = vlm_clampf(given[i] * gain + offset, 0, VLM_TOP_LEVEL);
}

/* Replaces the main field's gradient by the direction in which all fields change most, each in
 * fractions of its range (Kniss et al. 2002). It is one step of the power method,
 * from the steepest field's gradient. */
static void join_gradients(const packing *work) {
  const vlm_stencil_f32 *all = work->stencils, *end = all + work->packed->field_count;
  for (int64_t i = work->first; i < work->end; ++i) {
    const vlm_stencil_f32 *steepest = all;
    for (const vlm_stencil_f32 *field = all; field < end; ++field)
      if (field->magnitude[i] > steepest->magnitude[i])
        steepest = field;
    float joint[3] = {0, 0, 0}, squares = 0, length = 0;
    for (const vlm_stencil_f32 *field = all; field < end; ++field) {
      float along = 0;
      for (int axis = 0; axis < 3; ++axis)
        along += field->gradient[axis][i] * steepest->gradient[axis][i];
      for (int axis = 0; axis < 3; ++axis)
        joint[axis] += along * field->gradient[axis][i];
      squares += field->magnitude[i] * field->magnitude[i];
    }
    for (int axis = 0; axis < 3; ++axis)
      length += joint[axis] * joint[axis];
    all->magnitude[i] = length > 0 ? sqrtf(squares) : 0;
    for (int axis = 0; axis < 3; ++axis)
      all->gradient[axis][i] = length > 0 ? joint[axis] * sqrtf(squares / length) : 0;
  }
}

VLM_INLINE void assemble(const packing *work, bool normals, float per_full_shading) {
  const vlm_stencil_f32 *field = &work->stencils[0];
  const float *gx = field->gradient[0], *gy = field->gradient[1], *gz = field->gradient[2];
  const float *magnitude = field->magnitude;
  const float *first = work->levels[0], *second = work->levels[1], *third = work->levels[2];
  const uint32_t as_second = work->contents & VLM_NORMAL_AS_SECOND ? UINT32_MAX : 0;
  vlm_voxel *out = work->voxels;
  const int64_t begin = work->first, end = work->end;
#pragma omp simd
  for (int64_t i = begin; i < end; ++i) {
    uint32_t axes = (uint32_t)(int32_t)(first[i] + 0.5F) | (uint32_t)(int32_t)(second[i] + 0.5F)
                                                               << 16;
    uint32_t rest = (uint32_t)(int32_t)(third[i] * (1.0F / VLM_THIRD_STEP) + 0.5F) << 16;
    if (normals) {
      const float strength = vlm_clampf(magnitude[i] * per_full_shading, 0, 1);
      const float gain = VLM_NORMAL_UNIT * strength * (2 - strength) / magnitude[i];
      const float centre = VLM_NORMAL_ZERO + 0.5F;
      const int32_t normal_x = (int32_t)(strength > 0 ? gx[i] * gain + centre : centre);
      const int32_t normal_y = (int32_t)(strength > 0 ? gy[i] * gain + centre : centre);
      const int32_t normal_z = (int32_t)(strength > 0 ? gz[i] * gain + centre : centre);
      rest |= (uint32_t)normal_x | (uint32_t)normal_y << 8 | (uint32_t)normal_z << 24;
      axes |= (uint32_t)normal_x << 24 & as_second;
    }
    const uint64_t word = axes | (uint64_t)rest << 32;
    memcpy(&out[i], &word, sizeof word);
  }
}

VLM_VECTORISED
static void assemble_voxels(const packing *work) {
  /* Boundaries of median strength are fully shaded. In a photograph only the outlines are, because
   * its gradients elsewhere come from texture and not from shape. */
  const vlm_packed *packed = work->packed;
  const double range = packed->main.values.high - packed->main.values.low;
  double per_full_shading = range / 0.25;
  for (int i = 0; !packed->colors && i < (packed->joint_shading ? packed->field_count : 1); ++i) {
    const vlm_statistics *field = &packed->fields[i].statistics;
    const double median = vlm_volume_finest_spacing(&packed->fields[i].volume) *
                          field->gradient_median / packed->thick_slice_blur;
    per_full_shading =
        fmax(i > 0 ? per_full_shading : 0, (field->values.high - field->values.low) / median);
  }
  if (work->contents & VLM_NORMALS)
    assemble(work, true, (float)per_full_shading);
  else
    assemble(work, false, 0);
}

static void find_validity(const packing *work, int64_t y, int64_t z, uint8_t *valid) {
  const int64_t *origin = work->read.begin, count = work->wanted.end[0] - work->wanted.begin[0];
  memset(valid, UINT8_MAX, count);
  for (int field = 0; field < work->packed->field_count; ++field) {
    vlm_volume_read_f64(&work->packed->fields[field].volume, origin[0] + work->wanted.begin[0],
                        origin[1] + y, origin[2] + z, count, 0, 1, work->exact);
    for (int64_t x = 0; x < count; ++x)
      if (!isfinite(work->exact[x]))
        valid[x] = 0;
  }
}

/* The rows of a small box lie far apart, so the processor cannot guess them. */
static void prefetch(const vlm_volume *box) {
  const int64_t bytes = (int64_t)vlm_type_bytes(box->type),
                last = (box->size[0] - 1) * box->stride[0] * bytes;
  for (int64_t z = 0; z < box->size[2]; ++z)
    for (int64_t y = 0; y < box->size[1]; ++y) {
      const char *row = (const char *)box->data + (y * box->stride[1] + z * box->stride[2]) * bytes;
      __builtin_prefetch(row);
      __builtin_prefetch(row + last);
    }
}

static void start_packing(packing *work, const vlm_extent *box, char *scratch) {
  const vlm_packed *packed = work->packed;
  for (int i = 0; i < (packed->joint_shading ? packed->field_count : 1); ++i)
    work->orders[i] = work->contents & VLM_NORMALS ? 1 : 0;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    int *order = &work->orders[packed->field_of[axis]];
    if (work->contents >> axis & 1)
      *order = VLM_MAX(*order, packed->derivative_order[axis]);
  }
  int64_t size[3];
  for (int axis = 0; axis < 3; ++axis) {
    /* A one-sided second difference reaches two voxels inwards. */
    work->read.begin[axis] = VLM_MAX(0, VLM_MIN(box->begin[axis] - 1, packed->size[axis] - 3));
    work->read.end[axis] = VLM_MIN(packed->size[axis], VLM_MAX(box->end[axis] + 1, 3));
    size[axis] = work->read.end[axis] - work->read.begin[axis];
  }
  work->wanted = vlm_shifted(box, work->read.begin, -1);
  work->width = size[0];
  work->first = work->wanted.begin[1] * size[0] + work->wanted.begin[0];
  work->end = (work->wanted.end[1] - 1) * size[0] + work->wanted.end[0];

  const size_t plane = size[0] * size[1];
  work->exact = take(&scratch, size[0] * sizeof(double));
  work->voxels = take(&scratch, plane * sizeof(vlm_voxel));
  for (int axis = 0; axis < VLM_AXES; ++axis)
    work->levels[axis] = memset(take(&scratch, plane * sizeof(float)), 0, plane * sizeof(float));
  for (int i = 0; i < packed->field_count; ++i) {
    if (work->orders[i] == 0)
      continue;
    const vlm_volume view = vlm_subvolume(&packed->fields[i].volume, &work->read);
    const vlm_range *values = &packed->fields[i].statistics.values;
    prefetch(&view);
    vlm_stencil_load_box(&work->stencils[i], &view, values->low, 1 / (values->high - values->low),
                         take(&scratch, vlm_box_stencil_bytes(size)));
  }
}

/* Voxels in gaps get meaningless levels here. */
static void pack_as_given(const vlm_packed *packed, const vlm_extent *box, unsigned contents,
                          const vlm_pack_target *target, char *scratch) {
  packing work = {.packed = packed, .contents = contents};
  start_packing(&work, box, scratch);
  const vlm_extent *wanted = &work.wanted;
  for (int64_t z = wanted->begin[2]; z < wanted->end[2]; ++z) {
    for (int i = 0; i < packed->field_count; ++i)
      if (work.orders[i] > 0)
        vlm_stencil_plane(&work.stencils[i], wanted, z, work.orders[i] == 2);
    for (int axis = 0; axis < VLM_AXES; ++axis)
      if (contents >> axis & 1)
        find_levels(&work, axis, z);
    if (packed->joint_shading && contents & VLM_NORMALS)
      join_gradients(&work);
    assemble_voxels(&work);
    for (int64_t y = wanted->begin[1]; y < wanted->end[1]; ++y) {
      const int64_t out =
          (z - wanted->begin[2]) * target->slice + (y - wanted->begin[1]) * target->row;
      memcpy(target->voxels + out, work.voxels + y * work.width + wanted->begin[0],
             (wanted->end[0] - wanted->begin[0]) * sizeof(vlm_voxel));
      if (target->valid && packed->has_gaps)
        find_validity(&work, y, z, target->valid + out);
    }
  }
}

/* A voxel in a gap copies its nearest valid neighbour, so that interpolation beside it passes
 * through no false values. Without one it is blank. */
static vlm_voxel filled_gap(const vlm_pack_target *from, const vlm_extent *held, int64_t x,
                            int64_t y, int64_t z) {
  vlm_voxel found = {{0, 0}, VLM_NORMAL_ZERO, VLM_NORMAL_ZERO, 0, VLM_NORMAL_ZERO};
  int64_t nearest = 4;
  for (int64_t k = VLM_MAX(z - 1, 0); k < VLM_MIN(z + 2, held->end[2]); ++k)
    for (int64_t j = VLM_MAX(y - 1, 0); j < VLM_MIN(y + 2, held->end[1]); ++j)
      for (int64_t i = VLM_MAX(x - 1, 0); i < VLM_MIN(x + 2, held->end[0]); ++i) {
        const int64_t there = k * from->slice + j * from->row + i,
                      distance = (i != x) + (j != y) + (k != z);
        if (from->valid[there] && distance < nearest) {
          nearest = distance;
          found = from->voxels[there];
        }
      }
  return found;
}

void vlm_pack_box(const vlm_packed *packed, const vlm_extent *box, unsigned contents,
                  const vlm_pack_target *target, void *scratch) {
  if (!packed->has_gaps) {
    pack_as_given(packed, box, contents, target, scratch);
    return;
  }
  const vlm_extent around = vlm_grown_within(box, 1, packed->size);
  const vlm_extent held = vlm_shifted(&around, around.begin, -1),
                   inner = vlm_shifted(box, around.begin, -1);
  const int64_t count = vlm_extent_count(&held);
  char *rest = scratch;
  vlm_voxel *voxels = take(&rest, count * sizeof *voxels);
  const vlm_pack_target wider = {voxels, take(&rest, count), held.end[0],
                                 held.end[0] * held.end[1]};
  pack_as_given(packed, &around, contents, &wider, rest);
  for (int64_t z = inner.begin[2]; z < inner.end[2]; ++z)
    for (int64_t y = inner.begin[1]; y < inner.end[1]; ++y) {
      int64_t out = (z - inner.begin[2]) * target->slice + (y - inner.begin[1]) * target->row;
      for (int64_t x = inner.begin[0]; x < inner.end[0]; ++x, ++out) {
        const int64_t in = z * wider.slice + y * wider.row + x;
        target->valid[out] = wider.valid[in];
        target->voxels[out] = wider.valid[in] ? voxels[in] : filled_gap(&wider, &held, x, y, z);
      }
    }
}

void vlm_pack_padded_box(const vlm_packed *packed, const vlm_extent *box, unsigned contents,
                         const vlm_pack_target *target, void *scratch) {
  const bool has_gaps = packed->has_gaps;
  const vlm_extent real = vlm_grown_within(box, 0, packed->size);
  const vlm_extent all = vlm_shifted(box, box->begin, -1), in = vlm_shifted(&real, box->begin, -1);
  const int64_t first = in.begin[2] * target->slice + in.begin[1] * target->row + in.begin[0];
  const vlm_pack_target inner = {target->voxels + first,
                                 has_gaps ? target->valid + first : target->valid, target->row,
                                 target->slice};
  vlm_pack_box(packed, &real, contents, &inner, scratch);
  if (vlm_same_extent(&real, box))
    return;
  for (int64_t z = 0; z < all.end[2]; ++z)
    for (int64_t y = 0; y < all.end[1]; ++y) {
      const int64_t to = z * target->slice + y * target->row,
                    from = vlm_clampi(z, in.begin[2], in.end[2] - 1) * target->slice +
                           vlm_clampi(y, in.begin[1], in.end[1] - 1) * target->row;
      for (int64_t x = 0; x < all.end[0]; ++x) {
        const int64_t nearest = from + vlm_clampi(x, in.begin[0], in.end[0] - 1);
        target->voxels[to + x] = target->voxels[nearest];
        if (has_gaps)
          target->valid[to + x] = target->valid[nearest];
      }
    }
}
