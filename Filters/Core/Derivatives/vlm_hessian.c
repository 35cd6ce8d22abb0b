#include "vlm_hessian.h"

#include "vlm_smooth.h"

enum { MAX_RADIUS = 4 * VLM_MAX_SMOOTHING, ORDERS = 3, BLOCK = 32 };

/* One side of the kernels of order 0, 1 and 2. The first derivative's is odd, and the others even.
 */
typedef struct {
  int radius;
  float taps[ORDERS][MAX_RADIUS + 1];
} kernels;

typedef struct {
  const vlm_volume *field;
  kernels along[3];
  bool sheared;
  float unshear[3][3]; /* from a step along each axis to the orthonormal frame */
  int64_t padded;      /* the length of a row in the scratch memory */
  vlm_hessian_sink sink;
  const void *context;
} convolving;

/* A sampled derivative of a narrow Gaussian is far off, so each kernel is made exact for a
 * parabola. Below half a voxel they then become central differences. */
static kernels kernels_of(double sigma) {
  kernels made = {VLM_MAX(vlm_smooth_radius(sigma), 1), {{0}}};
  double weights[MAX_RADIUS + 1], total = 0, squares = 0, fourths = 0;
  const double width = fmax(sigma, 0.2);
  for (int i = 0; i <= made.radius; ++i) {
    weights[i] = exp(-0.5 * (i / width) * (i / width));
    total += i > 0 ? 2 * weights[i] : 1;
    squares += 2 * weights[i] * i * i;
    fourths += 2 * weights[i] * i * i * i * i;
  }
  const double variance = squares / total;
  for (int i = 0; i <= made.radius; ++i) {
    made.taps[0][i] = (float)(weights[i] / total);
    made.taps[1][i] = (float)(sigma * weights[i] * i / squares);
    made.taps[2][i] = (float)(sigma * sigma * 2 * weights[i] * (i * i - variance) /
                              (fourths - variance * squares));
  }
  return made;
}

/* Convolves across lines that lie `stride` apart, of which `before` precede `centre` and `after`
 * follow it. Differences from the centre are summed, so that a flat field gives exactly 0. */
VLM_INLINE void convolve_block(const kernels *kernel, int order, const float *centre,
                               int64_t stride, int64_t before, int64_t after, int length,
                               float *restrict out) {
  float sums[BLOCK], twice[BLOCK];
  for (int x = 0; x < length; ++x) {
    sums[x] = order == 0 ? centre[x] : 0;
    twice[x] = 2 * centre[x];
  }
  for (int tap = 1; tap <= kernel->radius; ++tap) {
    const float *ahead = centre + VLM_MIN(tap, after) * stride,
                *behind = centre - VLM_MIN(tap, before) * stride, weight = kernel->taps[order][tap];
#pragma omp simd
    for (int x = 0; x < length; ++x)
      sums[x] += weight * (order == 1 ? ahead[x] - behind[x] : ahead[x] + behind[x] - twice[x]);
  }
  for (int x = 0; x < length; ++x)
    out[x] = sums[x];
}

/* The sums of a whole block stay in registers. The last block overlaps the one before it. */
VLM_INLINE void convolve(const kernels *kernel, int order, const float *centre, int64_t stride,
                         int64_t before, int64_t after, int64_t length, float *out) {
  if (length < BLOCK) {
    convolve_block(kernel, order, centre, stride, before, after, (int)length, out);
    return;
  }
  for (int64_t x = 0; x < length; x += BLOCK) {
    const int64_t first = VLM_MIN(x, length - BLOCK);
    convolve_block(kernel, order, centre + first, stride, before, after, BLOCK, out + first);
  }
}

VLM_INLINE void convolve_order(const kernels *kernel, int order, const float *centre,
                               int64_t stride, int64_t before, int64_t after, int64_t length,
                               float *out) {
  /* A constant order keeps the choices out of the loops. */
  if (order == 0)
    convolve(kernel, 0, centre, stride, before, after, length, out);
  else if (order == 1)
    convolve(kernel, 1, centre, stride, before, after, length, out);
  else
    convolve(kernel, 2, centre, stride, before, after, length, out);
}

static const int entry_axes[VLM_HESSIAN_ENTRIES][2] = {{0, 0}, {1, 1}, {2, 2},
                                                       {0, 1}, {0, 2}, {1, 2}};

static void unshear_row(const convolving *work, const vlm_hessian_row *row) {
  for (int64_t x = 0; x < row->length; ++x) {
    float given[3][3];
    for (int entry = 0; entry < VLM_HESSIAN_ENTRIES; ++entry) {
      const int *axes = entry_axes[entry];
      given[axes[0]][axes[1]] = given[axes[1]][axes[0]] = row->entries[entry][x];
    }
    for (int entry = 0; entry < VLM_HESSIAN_ENTRIES; ++entry) {
      float sum = 0;
      for (int i = 0; i < 9; ++i)
        sum += work->unshear[i / 3][entry_axes[entry][0]] * given[i / 3][i % 3] *
               work->unshear[i % 3][entry_axes[entry][1]];
      row->entries[entry][x] = sum;
    }
  }
}

VLM_VECTORISED
static void convolve_slice(const void *context, int64_t z, const vlm_worker *worker) {
  const convolving *work = context;
  const int64_t nx = work->field->size[0], ny = work->field->size[1], nz = work->field->size[2],
                margin = work->along[0].radius;
  float *planes = worker->scratch, *line = planes + ORDERS * nx * ny + margin;
  for (int64_t y = 0; y < ny; ++y)
    for (int order = 0; order < ORDERS; ++order)
      convolve_order(&work->along[2], order, (const float *)work->field->data + (z * ny + y) * nx,
                     nx * ny, z, nz - 1 - z, nx, planes + (order * ny + y) * nx);
  vlm_hessian_row row = {.z = z, .length = nx, .spare = line};
  for (; row.y < ny; ++row.y) {
    for (int entry = 0; entry < VLM_HESSIAN_ENTRIES; ++entry) {
      int orders[3] = {0, 0, 0};
      ++orders[entry_axes[entry][0]];
      ++orders[entry_axes[entry][1]];
      convolve_order(&work->along[1], orders[1], planes + (orders[2] * ny + row.y) * nx, nx, row.y,
                     ny - 1 - row.y, nx, line);
      for (int64_t i = 1; i <= margin; ++i) {
        line[-i] = line[0];
        line[nx - 1 + i] = line[nx - 1];
      }
      row.entries[entry] = line + (entry + 1) * work->padded;
      convolve_order(&work->along[0], orders[0], line, 1, margin, margin, nx, row.entries[entry]);
    }
    if (work->sheared)
      unshear_row(work, &row);
    work->sink(work->context, &row);
  }
}

vlm_status vlm_hessian(const vlm_volume *field, double scale, vlm_hessian_sink sink,
                       const void *context, vlm_job *job) {
  double sigma[3];
  vlm_sigma_in_voxels(field, scale, sigma);
  convolving work = {.field = field, .sink = sink, .context = context};
  const vlm_basis basis = vlm_basis_of_cosines(field->cosines), inverse = vlm_basis_inverse(&basis);
  work.sheared = vlm_basis_is_sheared(&basis);
  for (int axis = 0; axis < 3; ++axis) {
    work.along[axis] = kernels_of(sigma[axis]);
    for (int column = 0; column < 3; ++column)
      work.unshear[axis][column] =
          (float)copysign(1, field->spacing[axis]) * (float)inverse.m[axis][column];
  }
  work.padded = field->size[0] + 2 * work.along[0].radius;
  const int64_t floats =
      ORDERS * field->size[0] * field->size[1] + (VLM_HESSIAN_ENTRIES + 2) * work.padded;
  return vlm_parallel_for(field->size[2], convolve_slice, &work, floats * sizeof(float), job);
}
