#include "vlm_aux_array.h"

#include "vlm_distinct_ids.h"

#include <stdlib.h>

void vlm_aux_array_release(vlm_aux_array *aux_array) {
  free(aux_array->levels);
  free(aux_array->bricks);
  free(aux_array->ids);
  *aux_array = (vlm_aux_array){0};
}

int vlm_level_of_id(const vlm_aux_array *aux_array, double id) {
  if (aux_array->ids)
    return vlm_find_id(aux_array->ids, aux_array->id_count, id);
  return id >= aux_array->low && id <= aux_array->high ? (int)lround(vlm_aux_level(aux_array, id))
                                                       : -1;
}

double vlm_id_of_level(const vlm_aux_array *aux_array, int level) {
  if (aux_array->ids)
    return level < aux_array->id_count ? aux_array->ids[level] : NAN;
  const double id = round(aux_array->low + level * aux_array->step);
  return vlm_level_of_id(aux_array, id) == level ? id : NAN;
}

typedef struct {
  const vlm_volume *field;
  const vlm_packed *packed;
  vlm_aux_array *aux_array;
  int64_t *fractions; /* for each thread, how many values are not whole numbers */
} aux_packing;

VLM_VECTORISED
static void count_fractions(const void *context, int64_t batch, const vlm_worker *worker) {
  const aux_packing *work = context;
  double *values = worker->scratch;
  int fractions = 0;
  for (int i = 0, count = vlm_volume_read_batch(work->field, batch, values); i < count; ++i)
    fractions += values[i] > floor(values[i]);
  work->fractions[worker->thread] += fractions;
}

VLM_VECTORISED
static void quantise_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  const aux_packing *work = context;
  double *values = worker->scratch;
  const double low = work->aux_array->low, gain = 1 / work->aux_array->step;
  uint16_t *levels = work->aux_array->levels + batch * VLM_BATCH;
  for (int i = 0, count = vlm_volume_read_batch(work->field, batch, values); i < count; ++i)
    levels[i] = (uint16_t)(int)(fabs(values[i]) < INFINITY
                                    ? vlm_clamp((values[i] - low) * gain + 0.5, 0, VLM_TOP_VALUE)
                                    : VLM_NO_VALUE);
}

static void number_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  const aux_packing *work = context;
  double *values = worker->scratch;
  uint16_t *levels = work->aux_array->levels + batch * VLM_BATCH;
  for (int i = 0, count = vlm_volume_read_batch(work->field, batch, values); i < count; ++i)
    levels[i] = i > 0 && values[i] == values[i - 1]
                    ? levels[i - 1]
                    : (uint16_t)vlm_level_of_id(work->aux_array, values[i]); /* -1 is no value */
}

VLM_VECTORISED
static void measure_line(const void *context, int64_t line, const vlm_worker *worker) {
  const aux_packing *work = context;
  const int64_t *size = work->packed->size, *bricks = work->packed->brick_size, nx = size[0];
  const int64_t y0 = line % bricks[1] * VLM_BRICK, z0 = line / bricks[1] * VLM_BRICK;
  /* `above` holds the maximum plus one. Adding one wraps VLM_NO_VALUE to 0, so it is never the
   * maximum. */
  uint16_t *restrict low = worker->scratch, *restrict above = low + nx;
  for (int64_t x = 0; x < nx; ++x) {
    low[x] = VLM_NO_VALUE;
    above[x] = 1;
  }
  for (int64_t z = z0; z <= VLM_MIN(z0 + VLM_BRICK, size[2] - 1); ++z)
    for (int64_t y = y0; y <= VLM_MIN(y0 + VLM_BRICK, size[1] - 1); ++y) {
      const uint16_t *row = work->aux_array->levels + (z * size[1] + y) * nx;
      for (int64_t x = 0; x < nx; ++x) {
        low[x] = VLM_MIN(low[x], row[x]);
        above[x] = VLM_MAX(above[x], (uint16_t)(row[x] + 1));
      }
    }
  for (int64_t brick = 0; brick < bricks[0]; ++brick) {
    uint16_t *range = work->aux_array->bricks[line * bricks[0] + brick];
    range[0] = VLM_NO_VALUE;
    for (int64_t x = brick * VLM_BRICK; x <= VLM_MIN((brick + 1) * VLM_BRICK, nx - 1); ++x) {
      range[0] = VLM_MIN(range[0], low[x]);
      range[1] = VLM_MAX(range[1], above[x] - 1);
    }
  }
}

/* Sets the jump to three times the usual change from one voxel to the next. */
static vlm_status estimate_jump(const vlm_packed *packed, vlm_aux_array *aux_array, vlm_job *job) {
  enum { SAMPLES = 1 << 16, BINS = 128, BINS_PER_OCTAVE = 8 };
  int64_t counts[BINS] = {0}, total = 0;
  const int64_t *size = packed->size, stride[3] = {1, size[0], size[0] * size[1]};
  for (int i = 0; i < SAMPLES; ++i) {
    int64_t at[3];
    if (!vlm_locate_owned(&packed->part,
                          (int64_t)(vlm_hash(i) % (uint64_t)vlm_whole_count(&packed->part)), at))
      continue;
    const uint16_t *level = aux_array->levels + at[0] + at[1] * stride[1] + at[2] * stride[2];
    if (*level == VLM_NO_VALUE)
      continue;
    int change = 0;
    for (int axis = 0; axis < 3; ++axis)
      if (at[axis] + 1 < size[axis] && level[stride[axis]] != VLM_NO_VALUE)
        change = VLM_MAX(change, abs(level[stride[axis]] - *level));
    if (change > 0)
      ++counts[(int)(BINS_PER_OCTAVE * log2(change))];
  }
  VLM_TRY(vlm_reduce(packed->part.team, VLM_SUM_INT64, counts, BINS, job));
  for (int bin = 0; bin < BINS; ++bin)
    total += counts[bin];
  int bin = 0;
  for (int64_t below = counts[0]; 10 * below < 6 * total; below += counts[bin])
    ++bin;
  aux_array->jump = fminf(3 * exp2f((float)(bin + 1) / BINS_PER_OCTAVE), VLM_TOP_VALUE / 12.0F);
  return VLM_OK;
}

static vlm_status fill(aux_packing *work, bool ids, vlm_job *job) {
  vlm_aux_array *aux_array = work->aux_array;
  const int64_t batches = vlm_volume_batches(work->field), *bricks = work->packed->brick_size;
  vlm_range range;
  if (ids)
    VLM_TRY(vlm_finite_range(work->field, &range, job));
  if (ids && range.high - range.low > VLM_TOP_VALUE)
    VLM_TRY(vlm_list_distinct_ids(work->field, VLM_TOP_VALUE + 1, &aux_array->ids,
                                  &aux_array->id_count, job));
  if (!ids)
    VLM_TRY(vlm_inlier_range(work->field, &range, job));
  aux_array->has_gaps = range.non_finite > 0;
  aux_array->low = range.low <= range.high ? range.low : 0;
  aux_array->high = fmax(range.high, aux_array->low);
  aux_array->whole = aux_array->high - aux_array->low <= VLM_TOP_VALUE;
  if (aux_array->whole && work->field->type >= VLM_FLOAT32)
    VLM_TRY(vlm_parallel_for(batches, count_fractions, work, VLM_BATCH * sizeof(double), job));
  bool fractions = false;
  for (int thread = 0; thread < vlm_job_threads(job); ++thread)
    fractions |= work->fractions[thread] > 0;
  VLM_TRY(vlm_anywhere(work->packed->part.team, &fractions, job));
  aux_array->whole &= !fractions;
  const double width = aux_array->high - aux_array->low;
  /* Whole numbers are spread over as many whole levels as fit, for smooth interpolation. */
  if (!(width > 0))
    aux_array->step = 1;
  else if (aux_array->whole)
    aux_array->step = 1 / floor(VLM_TOP_VALUE / width);
  else
    aux_array->step = width / VLM_TOP_VALUE;
  aux_array->whole |= aux_array->ids != NULL;
  VLM_TRY(vlm_parallel_for(batches, aux_array->ids ? number_batch : quantise_batch, work,
                           VLM_BATCH * sizeof(double), job));
  VLM_TRY(estimate_jump(work->packed, aux_array, job));
  return vlm_parallel_for(bricks[1] * bricks[2], measure_line, work,
                          2 * work->packed->size[0] * sizeof(uint16_t), job);
}

vlm_status vlm_aux_array_pack(const vlm_volume *field, bool ids, const vlm_packed *packed,
                              vlm_aux_array *aux_array, vlm_job *job) {
  VLM_TRY(vlm_check_dense(packed->size, "traversals, labels or a focus array", job));
  aux_packing work = {field, packed, aux_array,
                      vlm_allocate(vlm_job_threads(job), sizeof(int64_t), "an array", job)};
  aux_array->levels =
      vlm_allocate(vlm_padded_count(packed->size), sizeof *aux_array->levels, "an array", job);
  aux_array->bricks =
      vlm_allocate(vlm_brick_count(packed), sizeof *aux_array->bricks, "an array", job);
  const vlm_status status = work.fractions && aux_array->levels && aux_array->bricks
                                ? fill(&work, ids, job)
                                : VLM_NO_MEMORY;
  free(work.fractions);
  if (status != VLM_OK)
    vlm_aux_array_release(aux_array);
  return status;
}

vlm_status vlm_aux_array_adopt(uint16_t *ids, const vlm_packed *packed, vlm_aux_array *aux_array,
                               vlm_job *job) {
  *aux_array = (vlm_aux_array){.levels = ids, .high = VLM_TOP_VALUE, .step = 1, .whole = true};
  aux_array->bricks =
      vlm_allocate(vlm_brick_count(packed), sizeof *aux_array->bricks, "an array", job);
  const aux_packing work = {.packed = packed, .aux_array = aux_array};
  const vlm_status status =
      aux_array->bricks
          ? vlm_parallel_for(packed->brick_size[1] * packed->brick_size[2], measure_line, &work,
                             2 * packed->size[0] * sizeof(uint16_t), job)
          : VLM_NO_MEMORY;
  if (status != VLM_OK)
    vlm_aux_array_release(aux_array);
  return status;
}
