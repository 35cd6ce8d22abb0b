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
