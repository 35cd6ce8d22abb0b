#include "vlm_block_samples.h"

#include <stdlib.h>
#include <string.h>

/* How one sample reads a block along one axis. */
typedef struct {
  int64_t index[2];
  double weight[2];
  int64_t own; /* the cell that holds the sample, or the nearest point; -1 outside the block */
} tap;

typedef struct {
  const vlm_box_block *block;
  const vlm_extent *box;
  const tap *taps[3];
  vlm_block_sample *samples;
} sampling;

vlm_extent vlm_samples_within(const vlm_sample_grid *grid, const double bounds[6]) {
  vlm_extent box = vlm_extent_of(grid->size);
  for (int axis = 0; axis < 3; ++axis) {
    if (grid->spacing[axis] == 0)
      continue;
    const double size = (double)grid->size[axis];
    const double low = (bounds[2 * axis] - grid->corner[axis]) / grid->spacing[axis] - 0.5;
    const double high = (bounds[2 * axis + 1] - grid->corner[axis]) / grid->spacing[axis] - 0.5;
    box.begin[axis] = (int64_t)vlm_clamp(ceil(low - 1e-6), 0, size);
    box.end[axis] = (int64_t)vlm_clamp(floor(high + 1e-6) + 1, (double)box.begin[axis], size);
  }
  return box;
}

/* Returns a point's coordinate. One more point is extrapolated beyond each end, at the spacing of
 * the cell at that end. */
static double coordinate(const vlm_box_block *block, int axis, int64_t point) {
  const double *at = block->coordinates[axis];
  const int64_t last = block->points[axis] - 1;
  if (last == 0)
    return at[0];
  if (point < 0)
    return 2 * at[0] - at[1];
  return point > last ? 2 * at[last] - at[last - 1] : at[point];
}

static double cell_centre(const vlm_box_block *block, int axis, int64_t cell) {
  return (coordinate(block, axis, cell) + coordinate(block, axis, cell + 1)) / 2;
}

vlm_extent vlm_samples_reached(const vlm_sample_grid *grid, const vlm_box_block *block) {
  double bounds[6];
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t last = block->points[axis] - 1;
    const double start =
        block->on_cells ? cell_centre(block, axis, -1) : coordinate(block, axis, 0);
    const double end =
        block->on_cells ? cell_centre(block, axis, last) : coordinate(block, axis, last);
    bounds[2 * axis] = fmin(start, end);
    bounds[2 * axis + 1] = fmax(start, end);
  }
  return vlm_samples_within(grid, bounds);
}

static int64_t nearest_cell(const double *coordinates, int64_t points, double position) {
  const bool ascending = coordinates[0] < coordinates[points - 1];
  int64_t low = 0, high = points - 1;
  while (high - low > 1) {
    const int64_t middle = (low + high) / 2;
    if ((coordinates[middle] <= position) == ascending)
      low = middle;
    else
      high = middle;
  }
  return low;
}

static tap find_tap(const vlm_box_block *block, int axis, double position) {
  const int64_t points = block->points[axis];
  if (points == 1)
    return (tap){{0, 0}, {1, 0}, 0};
  const double *at = block->coordinates[axis];
  const int64_t cell = nearest_cell(at, points, position);
  const double fraction = (position - at[cell]) / (at[cell + 1] - at[cell]);
  const double along = vlm_clamp(fraction, 0, 1);
  const bool inside = fabs(fraction - along) < 1e-6;
  tap found = {{cell, cell + 1}, {1 - along, along}, along > 0.5 ? cell + 1 : cell};
  if (block->on_cells) {
    const int64_t other = fraction < 0.5 ? cell - 1 : cell + 1;
    const double centre = cell_centre(block, axis, cell);
    const double away =
        vlm_clamp((position - centre) / (cell_centre(block, axis, other) - centre), 0, 1);
    const bool exists = other >= 0 && other < points - 1;
    found = (tap){{cell, exists ? other : cell}, {1 - away, exists ? away : 0}, cell};
  }
  if (block->labels)
    found = (tap){{found.own, found.own}, {inside ? 1 : 0, 0}, found.own};
  if (!inside)
    found.own = -1;
  return found;
}

/* Mixes the four rows around the sample's into one, and then interpolates along it. */
static void sample_row(const void *context, int64_t row, const vlm_worker *worker) {
  const sampling *work = context;
  const vlm_volume *field = &work->block->field;
  const int64_t across = work->box->end[1] - work->box->begin[1], nx = field->size[0];
  const tap *y = &work->taps[1][row % across], *z = &work->taps[2][row / across];
  double *values = worker->scratch, *sums = values + nx, *weights = sums + nx;
  memset(sums, 0, 2 * nx * sizeof *sums);
  for (int corner = 0; corner < 4; ++corner) {
    const double weight = y->weight[corner & 1] * z->weight[corner >> 1];
    if (weight == 0)
      continue;
    vlm_volume_read_f64(field, 0, y->index[corner & 1], z->index[corner >> 1], nx, 0, 1, values);
    for (int64_t x = 0; x < nx; ++x) {
      sums[x] += isfinite(values[x]) ? weight * values[x] : 0;
      weights[x] += isfinite(values[x]) ? weight : 0;
    }
  }
  const bool row_inside = y->own >= 0 && z->own >= 0;
  if (row_inside)
    vlm_volume_read_f64(field, 0, y->own, z->own, nx, 0, 1, values);
  const int64_t length = work->box->end[0] - work->box->begin[0];
  for (int64_t i = 0; i < length; ++i) {
    const tap *x = &work->taps[0][i];
    const double sum = x->weight[0] * sums[x->index[0]] + x->weight[1] * sums[x->index[1]];
    const double weight = x->weight[0] * weights[x->index[0]] + x->weight[1] * weights[x->index[1]];
    if (weight > 0)
      work->samples[row * length + i] = (vlm_block_sample){
          sum / weight, (float)weight, row_inside && x->own >= 0 && isfinite(values[x->own])};
  }
}

vlm_status vlm_sample_box_block(const vlm_sample_grid *grid, const vlm_box_block *block,
                                const vlm_extent *box, vlm_block_sample *samples, vlm_job *job) {
  int64_t size[3];
  for (int axis = 0; axis < 3; ++axis)
    size[axis] = box->end[axis] - box->begin[axis];
  tap *taps = vlm_allocate(size[0] + size[1] + size[2], sizeof *taps, "resampling", job);
  if (!taps)
    return VLM_NO_MEMORY;
  sampling work = {block, box, {NULL}, samples};
  tap *next = taps;
  for (int axis = 0; axis < 3; ++axis) {
    work.taps[axis] = next;
    for (int64_t index = box->begin[axis]; index < box->end[axis]; ++index)
      *next++ = find_tap(block, axis, vlm_sample_position(grid, axis, index));
  }
  const vlm_status status = vlm_parallel_for(size[1] * size[2], sample_row, &work,
                                             3 * block->field.size[0] * sizeof(double), job);
  free(taps);
  return status;
}

void vlm_take_samples(const vlm_volume *values, const char *valid, vlm_block_sample *samples) {
  double batch_values[VLM_BATCH];
  for (int64_t batch = 0; batch < vlm_volume_batches(values); ++batch) {
    const int count = vlm_volume_read_batch(values, batch, batch_values);
    for (int i = 0; i < count; ++i)
      if (valid[batch * VLM_BATCH + i] && isfinite(batch_values[i]))
        samples[batch * VLM_BATCH + i] = (vlm_block_sample){batch_values[i], 1, true};
  }
}

static void mix_in(vlm_block_sample *sum, const vlm_block_sample *part) {
  const double total = (double)sum->weight + part->weight;
  sum->value = sum->weight > 0 ? sum->value + (part->value - sum->value) * (part->weight / total)
                               : part->value;
  sum->weight = (float)total;
  sum->inside |= part->inside;
}

void vlm_merge_samples(uint8_t *into, const uint8_t *from, int64_t bytes) {
  vlm_block_sample *sums = (vlm_block_sample *)into;
  const vlm_block_sample *parts = (const vlm_block_sample *)from;
  for (size_t i = 0; i < bytes / sizeof *sums; ++i)
    if (parts[i].weight > 0)
      mix_in(&sums[i], &parts[i]);
}

void vlm_merge_label_samples(uint8_t *into, const uint8_t *from, int64_t bytes) {
  vlm_block_sample *kept = (vlm_block_sample *)into;
  const vlm_block_sample *parts = (const vlm_block_sample *)from;
  for (size_t i = 0; i < bytes / sizeof *kept; ++i)
    if (parts[i].inside && (!kept[i].inside || parts[i].value > kept[i].value))
      kept[i] = parts[i];
}

void vlm_overlay_samples(vlm_block_sample *coarse, vlm_block_sample *fine, int64_t count) {
  for (int64_t i = 0; i < count; ++i) {
    if (fine[i].weight == 0)
      continue;
    fine[i].weight = VLM_MIN(fine[i].weight, 1);
    coarse[i].weight *= 1 - fine[i].weight;
    mix_in(&coarse[i], &fine[i]);
    fine[i] = (vlm_block_sample){0};
  }
}

void vlm_store_samples(const vlm_block_sample *samples, int64_t count, vlm_type type, void *out,
                       int stride) {
  const double outside = type >= VLM_FLOAT32 ? NAN : 0;
  for (int64_t i = 0; i < count; ++i)
    vlm_store_number(type, out, i * stride, samples[i].inside ? samples[i].value : outside);
}
