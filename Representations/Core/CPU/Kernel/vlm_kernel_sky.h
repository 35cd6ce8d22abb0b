/* The inner loop of the sky's sweep. See vlm_sky_pass.h. */
#ifndef VLM_KERNEL_SKY_H
#define VLM_KERNEL_SKY_H

#include "vlm_passes.h"
#include "vlm_simd.h"

VLM_INLINE words load_words(const uint16_t *from) {
  words loaded;
  memcpy(&loaded, from, sizeof loaded);
  return loaded;
}

static void sweep_sky_row(const vlm_sky_row *row) {
  enum { WIDTH = 2 * LANES, BLOCKS = VLM_SKY_BLOCK / WIDTH < 2 ? 1 : 2 };
  for (int64_t x = 0; x < row->count; x += (int64_t)BLOCKS * WIDTH) {
    words sums[BLOCKS][4] = {0};
    for (const vlm_sky_rays *rays = row->rays; rays < row->rays + row->ray_count; ++rays) {
      const words none = {0}, fade = none + rays->fade;
      const words weights[4] = {none + rays->weights[0], none + rays->weights[1],
                                none + rays->weights[2], none + rays->weights[3]};
      const uint16_t *opacities = row->opacities[rays->length] + x;
      for (int64_t block = 0; block < BLOCKS; ++block) {
        const int64_t at = row->start + x + block * WIDTH;
        const words hidden = load_words(rays->before + at),
                    after = multiply_high(
                        hidden + multiply_high(load_words(opacities + block * WIDTH), ~hidden),
                        fade);
        for (int sum = 0; sum < 4; ++sum)
          sums[block][sum] += multiply_high(hidden, weights[sum]);
        memcpy(rays->after + at, &after, sizeof after);
      }
    }
    for (int64_t block = 0; block < BLOCKS; ++block)
      for (int sum = 0; sum < 4; ++sum)
        memcpy(row->sums[sum] + x + block * WIDTH, &sums[block][sum], sizeof(words));
  }
}

#endif
