/* Samples the packed volume with a cubic B-spline, over 4 by 4 by 4 voxels. Volume.glsl does the
 * same on the GPU. */
#ifndef VLM_KERNEL_CUBIC_H
#define VLM_KERNEL_CUBIC_H

#include "vlm_kernel_volume.h"

/* For each axis, the 16-bit weights of the four voxels. They add up to just under one. */
typedef struct {
  words along[3][4];
} spline_weights;

VLM_INLINE void weigh_spline(const cell_packet *cell, spline_weights *weights) {
  for (int axis = 0; axis < 3; ++axis) {
    const words t = cell->weights[axis], s = ~t, sixth = (uint16_t)(65536 / 6) + (words){0};
    const words t2 = multiply_high(t, t), t3 = multiply_high(t2, t);
    words *four = weights->along[axis];
    four[0] = multiply_high(multiply_high(multiply_high(s, s), s), sixth);
    four[3] = multiply_high(t3, sixth);
    four[1] = (uint16_t)(65536 * 2 / 3) - t2 + (t3 >> 1);
    four[2] = ~(four[0] + four[1] + four[3]);
  }
}

VLM_INLINE words weighted_sum(const words values[4], const words weights[4]) {
  return (multiply_high(values[0], weights[0]) + multiply_high(values[1], weights[1])) +
         (multiply_high(values[2], weights[2]) + multiply_high(values[3], weights[3]));
}

/* A row of four voxels for a block of lanes takes two vectors, its parts. */
#if LANES == 8
/* A part is one lane's whole row, which a single load reads. */
VLM_INLINE words load_part(const char *row, const cell_packet *cell, int block, int part) {
  words voxels;
  memcpy(&voxels, row + cell->corner.lane[block + 4 * part] * sizeof(vlm_voxel), sizeof voxels);
  return voxels;
}

VLM_INLINE words weights_of_part(const words *weights, int block, int part) {
  int32_t pair;
  memcpy(&pair, (const char *)weights + (block + 4 * part) * sizeof pair, sizeof pair);
  return (words)_mm256_set1_epi32(pair);
}

VLM_INLINE void parts_to_blocks(const words parts[2], ints blocks[2]) {
  blocks[0] = (ints)_mm256_permute2x128_si256((__m256i)parts[0], (__m256i)parts[1], 0x20);
  blocks[1] = (ints)_mm256_permute2x128_si256((__m256i)parts[0], (__m256i)parts[1], 0x31);
}
#else
/* A part is half the row of every lane in the block. */
VLM_INLINE words load_part(const char *row, const cell_packet *cell, int block, int part) {
  return (words)load_blocks(row + sizeof(vlm_voxel) * 2 * part, &cell->corner, sizeof(vlm_voxel),
                            block);
}

VLM_INLINE words weights_of_part(const words *weights, int block, int part) {
  (void)part;
  return spread_for_blocks(*weights, block);
}

VLM_INLINE void parts_to_blocks(const words parts[2], ints blocks[2]) {
  blocks[0] = (ints)parts[0];
  blocks[1] = (ints)parts[1];
}
#endif

enum { CUBIC_SIDE = VLM_PAGE + 3 };

/* Sums one block of lanes over y and z. `sums` gets its first two voxels along x, and its last two.
 * With `low_bytes` it takes the low byte of each word. */
VLM_INLINE void sum_block(const char *voxels, const cell_packet *cell,
                          const spline_weights *weights, bool low_bytes, int block, ints sums[2]) {
  words both[2];
  for (int part = 0; part < 2; ++part) {
    words along_y[4], along_z[4], planes[4];
    for (int i = 0; i < 4; ++i) {
      along_y[i] = weights_of_part(&weights->along[1][i], block, part);
      along_z[i] = weights_of_part(&weights->along[2][i], block, part);
    }
    for (int z = 0; z < 4; ++z) {
      words rows[4];
      for (int y = 0; y < 4; ++y) {
        rows[y] = load_part(voxels + sizeof(vlm_voxel) * (z * CUBIC_SIDE + y) * CUBIC_SIDE, cell,
                            block, part);
        rows[y] = low_bytes ? rows[y] << 8 : rows[y];
      }
      planes[z] = weighted_sum(rows, along_y);
    }
    both[part] = weighted_sum(planes, along_z);
  }
  parts_to_blocks(both, sums);
}

/* Sums over y and z while each lane's voxels still lie together, so that only the four sums along x
 * need transposing. out[0] gets the first two words of the voxel, and out[1] the last two. */
VLM_INLINE void sum_spline(const grid_shape *grid, const cell_packet *cell,
                           const spline_weights *weights, bool low_bytes, words out[2]) {
  const char *voxels = grid->scene->on_demand->pages.voxels;
  ints sums[2][4];
  for (int block = 0; block < 4; ++block) {
    ints pair[2];
    sum_block(voxels, cell, weights, low_bytes, block, pair);
    sums[0][block] = pair[0];
    sums[1][block] = pair[1];
  }
  ints near[4], far[4];
  transpose(sums[0], near);
  transpose(sums[1], far);
  for (int i = 0; i < 2; ++i)
    out[i] = weighted_sum(
        (words[]){(words)near[i], (words)near[2 + i], (words)far[i], (words)far[2 + i]},
        weights->along[0]);
}

/* Each product is rounded down, so a sum falls short by up to this many levels. */
enum { SPLINE_SHORTFALL = 16 };

/* Where the result is that close to the nearest voxel's, it takes that. A region of one value then
 * keeps it exactly, which matters to a feature that ends there. */
VLM_INLINE words snapped(const grid_shape *grid, const cell_packet *cell, words levels) {
  indices voxel;
  nearest_corner(grid, cell, &voxel);
  const words nearest =
      (words)load_one(grid->scene->on_demand->pages.voxels, &voxel, sizeof(vlm_voxel));
  const words shortfall = nearest - levels;
  return levels + (shortfall & (words)(shortfall <= SPLINE_SHORTFALL));
}

/* Gives all but the low bytes, unless the pages hold one axis. */
__attribute__((noinline)) static void sample_cubic(const grid_shape *grid, const cell_packet *cell,
                                                   sample_packet *sample) {
  spline_weights weights;
  weigh_spline(cell, &weights);
  words sums[2];
  sum_spline(grid, cell, &weights, false, sums);
  const words levels = snapped(grid, cell, sums[0]);
  *sample =
      (sample_packet){levels, grid->one_axis ? (words)((uints)levels >> 16) : (words){0}, sums[1]};
}

__attribute__((noinline)) static void
add_cubic_low_bytes(const grid_shape *grid, const cell_packet *cell, sample_packet *sample) {
  spline_weights weights;
  weigh_spline(cell, &weights);
  words sums[2];
  sum_spline(grid, cell, &weights, true, sums);
  sample->lows = sums[1] + SPLINE_SHORTFALL / 2;
}

#endif
