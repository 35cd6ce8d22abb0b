#include "vlm_layer.h"

#include <string.h>

void vlm_convert_depth(const vlm_frame *from, const vlm_frame *to, double terms[2]) {
  terms[0] = from->depth_unit / to->depth_unit;
  terms[1] = (from->depth_start - to->depth_start) / to->depth_unit;
}

void vlm_unite_rectangles(const vlm_layer *layers, int count, int pixels[4]) {
  memset(pixels, 0, sizeof(int[4]));
  for (int i = 0; i < count; ++i) {
    const int *own = layers[i].frame->bounds.pixels;
    if (pixels[2] == 0)
      memcpy(pixels, own, sizeof(int[4]));
    for (int axis = 0; own[2] > 0 && axis < 2; ++axis) {
      const int end = VLM_MAX(pixels[axis] + pixels[2 + axis], own[axis] + own[2 + axis]);
      pixels[axis] = VLM_MIN(pixels[axis], own[axis]);
      pixels[2 + axis] = end - pixels[axis];
    }
  }
}

vlm_status vlm_unite_bounds(const vlm_layer *layers, int count, vlm_ray_bounds *bounds,
                            vlm_job *job) {
  *bounds = layers->frame->bounds;
  const int64_t tiles = (int64_t)bounds->size[0] * bounds->size[1];
  bounds->depths = vlm_allocate(tiles, sizeof *bounds->depths, "ray bounds", job);
  if (!bounds->depths)
    return VLM_NO_MEMORY;
  memcpy(bounds->depths, layers->frame->bounds.depths, tiles * sizeof *bounds->depths);
  for (int i = 1; i < count; ++i) {
    double terms[2];
    vlm_convert_depth(layers[i].frame, layers->frame, terms);
    for (int64_t tile = 0; tile < tiles; ++tile) {
      const float *own = layers[i].frame->bounds.depths[tile];
      float *all = bounds->depths[tile];
      if (own[0] >= own[1])
        continue;
      all[0] = VLM_MIN(all[0], (float)(own[0] * terms[0] + terms[1]));
      all[1] = VLM_MAX(all[1], (float)(own[1] * terms[0] + terms[1]));
    }
  }
  vlm_unite_rectangles(layers, count, bounds->pixels);
  return VLM_OK;
}
