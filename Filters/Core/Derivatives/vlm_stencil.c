#include "vlm_stencil.h"

#include <float.h>
#include <string.h>
#include <tgmath.h>

enum { BLOCK_ROWS = 16, RESULT_ROWS = 5 };

int64_t vlm_block_count(const vlm_volume *volume) {
  return vlm_divide_up(volume->size[1], BLOCK_ROWS) * vlm_divide_up(volume->size[2], BLOCK_ROWS);
}

vlm_block vlm_block_at(const vlm_volume *volume, int64_t index) {
  const int64_t across = vlm_divide_up(volume->size[1], BLOCK_ROWS);
  const int64_t y = index % across * BLOCK_ROWS, z = index / across * BLOCK_ROWS;
  return (vlm_block){
      {y, z}, {VLM_MIN(y + BLOCK_ROWS, volume->size[1]), VLM_MIN(z + BLOCK_ROWS, volume->size[2])}};
}

size_t vlm_stencil_bytes(const vlm_volume *volume, size_t real_bytes) {
  const int64_t rows =
      VLM_MIN(volume->size[1], BLOCK_ROWS + 2) * VLM_MIN(volume->size[2], BLOCK_ROWS + 2);
  const size_t bytes = (size_t)((rows + RESULT_ROWS) * volume->size[0]) * real_bytes;
  return (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

#define REAL float
#define REAL_MAX FLT_MAX
#define TYPED(name) name##_f32
#include "vlm_stencil.inc"

#define REAL double
#define REAL_MAX DBL_MAX
#define TYPED(name) name##_f64
#include "vlm_stencil.inc"

size_t vlm_box_stencil_bytes(const int64_t size[3]) {
  return (size_t)(size[0] * (size[1] * (size[2] + RESULT_ROWS) + RESULT_ROWS)) * sizeof(float);
}

void vlm_stencil_load_box(vlm_stencil_f32 *stencil, const vlm_volume *box, double shift,
                          double scale, void *scratch) {
  const int64_t plane = box->size[0] * box->size[1];
  /* What is not wanted may stay unwritten, but loops over a whole plane still read it. */
  float *results = memset(scratch, 0, RESULT_ROWS * plane * sizeof *results);
  vlm_stencil_load_f32(stencil, box, &(vlm_block){{0, 0}, {box->size[1], box->size[2]}}, shift,
                       scale, true, results + RESULT_ROWS * plane);
  for (int axis = 0; axis < 3; ++axis)
    stencil->gradient[axis] = results + axis * plane;
  stencil->magnitude = results + 3 * plane;
  stencil->second = results + 4 * plane;
}

/* Redoes the voxels of a row for which the fast path does not hold. */
static void mend_row(const vlm_stencil_f32 *plane, const vlm_extent *wanted, int64_t y, int64_t z) {
  const int64_t nx = plane->size[0], first = y * nx;
  vlm_stencil_f32 row = *plane;
  row.value += first;
  row.magnitude += first;
  row.second += first;
  for (int axis = 0; axis < 3; ++axis)
    row.gradient[axis] += first;
  const bool outer_row = y == 0 || y == plane->size[1] - 1;
  for (int64_t x = wanted->begin[0]; x < wanted->end[0]; ++x)
    if (outer_row || x == 0 || x == nx - 1 || (!plane->all_finite && isnan(row.second[x])))
      careful_voxel_f32(&row, x, y, z);
}

VLM_VECTORISED
void vlm_stencil_plane(vlm_stencil_f32 *stencil, const vlm_extent *wanted, int64_t z,
                       bool with_second) {
  const int64_t nx = stencil->size[0], ny = stencil->size[1], end = nx * (ny - 1) - 1;
  stencil->value = stencil->cache + z * ny * nx;
  float unshear[3][3]; /* a copy, so that it cannot alias the results */
  memcpy(unshear, stencil->unshear, sizeof unshear);
  if (stencil->sheared)
    inner_voxels_f32(stencil, (const float(*)[3])unshear, 1, z, nx + 1, end, true);
  else if (with_second || !stencil->all_finite)
    inner_voxels_f32(stencil, NULL, 1, z, nx + 1, end, true);
  else
    inner_voxels_f32(stencil, NULL, 1, z, nx + 1, end, false);
  const bool every_row = wanted->begin[0] == 0 || wanted->end[0] == nx || !stencil->all_finite;
  for (int64_t y = wanted->begin[1]; y < wanted->end[1]; ++y)
    if (every_row || y == 0 || y == ny - 1)
      mend_row(stencil, wanted, y, z);
}
