#include "vlm_photographic.h"

#include "vlm_stencil.h"

#include <math.h>

typedef struct {
  const vlm_colors *colors;
  const vlm_measure_options *options;
  const vlm_measure_fields *out;
  int halo; /* 1 for gradients, 2 for the neighbours' gradients */
  int64_t most_rows;
  vlm_basis basis;
} measuring;

/* The rows of a block and its halo. Each row is stored as three planes, one per component. */
typedef struct {
  float *memory;
  vlm_block rows;
  int64_t length;
} row_cache;

static float *row_of(const row_cache *cache, int64_t y, int64_t z) {
  const int64_t across = cache->rows.end[0] - cache->rows.begin[0];
  return cache->memory +
         3 * cache->length * ((z - cache->rows.begin[1]) * across + y - cache->rows.begin[0]);
}

static vlm_block grown(const vlm_block *block, int by, const int64_t size[3]) {
  return (vlm_block){{VLM_MAX(block->begin[0] - by, 0), VLM_MAX(block->begin[1] - by, 0)},
                     {VLM_MIN(block->end[0] + by, size[1]), VLM_MIN(block->end[1] + by, size[2])}};
}

static void read_rgb(const vlm_colors *colors, int64_t y, int64_t z, float *planes) {
  for (int channel = 0; channel < 3; ++channel)
    vlm_read_channel(colors, channel, y, z, planes + channel * colors->tuples.size[0]);
}

/* Turns the entries of absent voxels into NaN. `spare` has room for a row. */
static void mark_gaps(const vlm_colors *colors, int64_t y, int64_t z, float *spare, float *row) {
  if (!vlm_volume_may_have_gaps(&colors->tuples))
    return;
  const int64_t nx = colors->tuples.size[0];
  vlm_volume_read_f32(&colors->tuples, 0, y, z, nx, 0, 1, spare);
  for (int64_t x = 0; x < nx; ++x)
    row[x] = isnan(spare[x]) ? NAN : row[x];
}

static void interleave(const float *planes, int64_t count, float *out) {
  for (int64_t x = 0; x < count; ++x)
    for (int channel = 0; channel < 3; ++channel)
      out[3 * x + channel] = planes[channel * count + x];
}

VLM_INLINE void distances(const float *a, const float *b, int64_t plane, int64_t count,
                          const float weights[2], float per_length, float *restrict out) {
  for (int64_t x = 0; x < count; ++x) {
    const float first = (a[x] - b[x]) * weights[0],
                second = (a[x + plane] - b[x + plane]) * weights[1],
                third = (a[x + 2 * plane] - b[x + 2 * plane]) * weights[1];
    out[x] = sqrtf(first * first + second * second + third * third) * per_length;
  }
}

/* The slow path for one voxel's colour gradient. It takes a one-sided difference beside an absent
 * voxel, and corrects for the shear of the grid. */
static void careful_gradient(const measuring *work, const row_cache *colors, const int64_t at[3],
                             const float weights[2], float *out) {
  const vlm_volume *grid = &work->colors->tuples;
  const int64_t nx = grid->size[0];
  const float *centre = row_of(colors, at[1], at[2]) + at[0];
  double changes[3][3], squares[3] = {0, 0, 0};
  for (int axis = 0; axis < 3; ++axis) {
    const float *ends[2] = {centre, centre};
    for (int side = 0; side < 2; ++side) {
      int64_t next[3] = {at[0], at[1], at[2]};
      next[axis] = vlm_clampi(at[axis] + 2 * side - 1, 0, grid->size[axis] - 1);
      const float *neighbour = row_of(colors, next[1], next[2]) + next[0];
      ends[side] = isnan(*neighbour) ? centre : neighbour;
    }
    const double steps = ends[0] != centre && ends[1] != centre ? 2 : 1;
    for (int plane = 0; plane < 3; ++plane)
      changes[plane][axis] =
          (ends[1][plane * nx] - ends[0][plane * nx]) * weights[plane > 0] / steps;
  }
  for (int plane = 0; plane < 3; ++plane) {
    const vlm_vec3 gradient = vlm_basis_gradient(&work->basis, vlm_vec_from(changes[plane]));
    squares[0] += gradient.x * gradient.x;
    squares[1] += gradient.y * gradient.y;
    squares[2] += gradient.z * gradient.z;
  }
  for (int axis = 0; axis < 3; ++axis)
    out[axis * nx + at[0]] = (float)sqrt(squares[axis]);
}

VLM_VECTORISED
static void gradient_row(const measuring *work, const row_cache *colors, int64_t y, int64_t z,
                         float *out) {
  const vlm_volume *grid = &work->colors->tuples;
  const int64_t nx = grid->size[0];
  const bool plain = work->options->in_rgb;
  const float weights[2] = {plain ? 1 : (float)work->options->weights[0],
                            plain ? 1 : (float)work->options->weights[1]};
  const float *row = row_of(colors, y, z), per_x = (float)(1 / fabs(grid->spacing[0]));
  if (nx > 2)
    distances(row, row + 2, nx, nx - 2, weights, per_x / 2, out + 1);
  const int64_t inward = nx > 1 ? 1 : 0;
  distances(row, row + inward, nx, 1, weights, per_x, out);
  distances(row + nx - 1, row + nx - 1 - inward, nx, 1, weights, per_x, out + nx - 1);
  const vlm_block near = grown(&(vlm_block){{y, z}, {y + 1, z + 1}}, 1, grid->size);
  for (int axis = 0; axis < 2; ++axis) {
    const int64_t before = near.begin[axis], after = near.end[axis] - 1;
    distances(axis ? row_of(colors, y, before) : row_of(colors, before, z),
              axis ? row_of(colors, y, after) : row_of(colors, after, z), nx, nx, weights,
              (float)(1 / fabs(grid->spacing[axis + 1] * (double)VLM_MAX(after - before, 1))),
              out + (axis + 1) * nx);
  }
  const bool sheared = vlm_basis_is_sheared(&work->basis);
  if (!sheared && !vlm_volume_may_have_gaps(grid))
    return;
  for (int64_t x = 0; x < nx; ++x)
    if (isnan(row[x]))
      out[x] = out[nx + x] = out[2 * nx + x] = NAN;
    else if (sheared || isnan(out[x] + out[nx + x] + out[2 * nx + x]))
      careful_gradient(work, colors, (const int64_t[3]){x, y, z}, weights, out);
}

VLM_INLINE float length_at(const float *planes, int64_t plane) {
  return sqrtf(planes[0] * planes[0] + planes[plane] * planes[plane] +
               planes[2 * plane] * planes[2 * plane]);
}

/* Scores how well each gradient's direction agrees, or disagrees, with a neighbour's, and keeps the
 * highest score in `best`. */
VLM_INLINE void compare(const float *here, const float *there, int64_t plane, int64_t count,
                        bool agreement, float *restrict best) {
  for (int64_t x = 0; x < count; ++x) {
    const float lengths = length_at(here + x, plane) * length_at(there + x, plane);
    const float cosine = (here[x] * there[x] + here[x + plane] * there[x + plane] +
                          here[x + 2 * plane] * there[x + 2 * plane]) /
                         (lengths > 0 ? lengths : 1);
    const float score = lengths > 0 ? (agreement ? cosine : 1 - cosine) : 0;
    best[x] = VLM_MAX(best[x], score);
  }
}

VLM_VECTORISED
static void gradient_measure_row(const measuring *work, const row_cache *gradients, int64_t y,
                                 int64_t z, float *restrict out) {
  const vlm_color_measure measure = work->options->measure;
  const int64_t nx = gradients->length;
  const float *row = row_of(gradients, y, z);
  for (int64_t x = 0; x < nx; ++x)
    out[x] = measure == VLM_MEASURE_GRADIENT ? 1 : 0;
  if (measure != VLM_MEASURE_GRADIENT) {
    const bool agreement = measure == VLM_MEASURE_PATTERN;
    compare(row, row + 1, nx, nx - 1, agreement, out);
    compare(row + 1, row, nx, nx - 1, agreement, out + 1);
    for (int side = 0; side < 4; ++side) {
      static const int steps[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
      const int64_t j = y + steps[side][0], k = z + steps[side][1];
      if (j >= 0 && k >= 0 && j < gradients->rows.end[0] && k < gradients->rows.end[1])
        compare(row, row_of(gradients, j, k), nx, nx, agreement, out);
    }
  }
  if (measure != VLM_MEASURE_ANGLE)
    for (int64_t x = 0; x < nx; ++x)
      out[x] *= length_at(row + x, nx);
}

static bool needs_gradients(vlm_color_measure measure) {
  return measure >= VLM_MEASURE_GRADIENT && measure <= VLM_MEASURE_PATTERN;
}

static void channel_row(const measuring *work, int64_t y, int64_t z, float *planes, float *out) {
  const vlm_color_measure measure = work->options->measure;
  const int64_t nx = work->colors->tuples.size[0];
  if (measure >= VLM_MEASURE_RED) {
    vlm_read_channel(work->colors, (int)measure - VLM_MEASURE_RED, y, z, out);
    return;
  }
  read_rgb(work->colors, y, z, planes);
  if (measure >= VLM_MEASURE_HUE)
    vlm_to_hsv(planes, planes + nx, planes + 2 * nx, nx);
  else
    vlm_to_luv(work->options->primaries, planes, planes + nx, planes + 2 * nx, nx);
  for (int64_t x = 0; x < nx; ++x)
    out[x] = planes[(measure >= VLM_MEASURE_HUE ? measure - VLM_MEASURE_HUE : measure) * nx + x];
}

static void measure_block(const void *context, int64_t index, const vlm_worker *worker) {
  const measuring *work = context;
  const vlm_volume *grid = &work->colors->tuples;
  const vlm_block block = vlm_block_at(grid, index);
  const int64_t nx = grid->size[0];
  float *spare = worker->scratch;
  const row_cache colors = {spare + 3 * nx, grown(&block, work->halo, grid->size), nx};
  const row_cache gradients = {colors.memory + 3 * nx * work->most_rows,
                               grown(&block, work->halo - 1, grid->size), nx};
  if (work->halo > 0)
    for (int64_t z = colors.rows.begin[1]; z < colors.rows.end[1]; ++z)
      for (int64_t y = colors.rows.begin[0]; y < colors.rows.end[0]; ++y) {
        float *row = row_of(&colors, y, z);
        read_rgb(work->colors, y, z, row);
        if (!work->options->in_rgb)
          vlm_to_luv(work->options->primaries, row, row + nx, row + 2 * nx, nx);
        mark_gaps(work->colors, y, z, spare, row);
      }
  if (work->halo > 0)
    for (int64_t z = gradients.rows.begin[1]; z < gradients.rows.end[1]; ++z)
      for (int64_t y = gradients.rows.begin[0]; y < gradients.rows.end[0]; ++y)
        gradient_row(work, &colors, y, z, row_of(&gradients, y, z));

  for (int64_t z = block.begin[1]; z < block.end[1]; ++z)
    for (int64_t y = block.begin[0]; y < block.end[0]; ++y) {
      const int64_t first = (z * grid->size[1] + y) * nx;
      if (needs_gradients(work->options->measure))
        gradient_measure_row(work, &gradients, y, z, work->out->measure + first);
      else
        channel_row(work, y, z, spare, work->out->measure + first);
      mark_gaps(work->colors, y, z, spare, work->out->measure + first);
      if (work->out->gradient)
        interleave(row_of(&gradients, y, z), nx, work->out->gradient + 3 * first);
      if (work->out->luv) {
        read_rgb(work->colors, y, z, spare);
        vlm_to_luv(work->options->primaries, spare, spare + nx, spare + 2 * nx, nx);
        interleave(spare, nx, work->out->luv + 3 * first);
      }
    }
}

vlm_status vlm_measure_colors(const vlm_colors *colors, const vlm_measure_options *options,
                              const vlm_measure_fields *out, vlm_job *job) {
  const vlm_volume *grid = &colors->tuples;
  VLM_TRY(vlm_volume_check(grid, job));
  if (!(options->weights[0] >= 0 && options->weights[1] >= 0 &&
        options->weights[0] + options->weights[1] < 1e6))
    return vlm_fail(job, VLM_BAD_INPUT, "the weights are %g and %g; each must be 0 or more",
                    options->weights[0], options->weights[1]);
  const vlm_block largest = vlm_block_at(grid, 0);
  int halo = out->gradient ? 1 : 0;
  if (needs_gradients(options->measure))
    halo = options->measure == VLM_MEASURE_GRADIENT ? 1 : 2;
  const int64_t rows = VLM_MIN(largest.end[0] + 2 * halo, grid->size[1]) *
                       VLM_MIN(largest.end[1] + 2 * halo, grid->size[2]);
  const measuring work = {colors, options, out, halo, rows, vlm_volume_basis(grid)};
  return vlm_parallel_for(vlm_block_count(grid), measure_block, &work,
                          (2 * rows + 1) * grid->size[0] * sizeof(float[3]), job);
}
