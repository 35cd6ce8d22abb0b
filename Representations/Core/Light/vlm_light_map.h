/* The light that reaches each point, for the CPU back end: one column of bytes for each ray from
 * the light. The columns are integrated at the frame's own step, with the function applied after
 * interpolation, so attenuation does not leak as it would from a coarse volume of opacities. */
#ifndef VLM_LIGHT_MAP_H
#define VLM_LIGHT_MAP_H

#include "vlm_frame.h"

VLM_BEGIN_C

/* A zeroed map is empty. A filled one keeps its memory for the next fill. */
typedef struct vlm_light_map {
  uint8_t *columns; /* the square root of the transmitted fraction; depth is fastest, then x */
  int64_t capacity;
  int origin[2], size[3]; /* the rectangle of the light's pixels, and the entries of a column */
  int first_step, steps_per_entry;
  float step;          /* in depth */
  float project[4][4]; /* (x * w, y * w, entry, w) from a position; x and y count columns */
} vlm_light_map;

/* The side of the light's picture: about one pixel per voxel, unless the view is coarser. */
int vlm_light_map_side(const vlm_packed *packed, const vlm_view *view);

/* Whether two frames of the light give the same map for one scene. */
bool vlm_same_shadows(const vlm_frame *a, const vlm_frame *b);

void vlm_light_map_release(vlm_light_map *map);

VLM_END_C

#endif
