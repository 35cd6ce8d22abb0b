/* Soft shadows: blurs the light as it travels through a light map. */
#ifndef VLM_LIGHT_DIFFUSION_H
#define VLM_LIGHT_DIFFUSION_H

#include "vlm_light_map.h"

VLM_BEGIN_C

/* The number of a column's entries that are blurred at a time. */
enum { VLM_DIFFUSED_ENTRIES = 4 };
vlm_status vlm_diffuse_light(const vlm_frame *light, vlm_light_map *map, vlm_job *job);

/* Before diffusion, a byte of the light map holds its entry's optical depth. */
#define VLM_DEPTH_PER_SQUARED_CODE (8.0F / (255 * 255))
VLM_INLINE float vlm_depth_of_code(int code) {
  return (float)(code * code) * VLM_DEPTH_PER_SQUARED_CODE;
}

VLM_END_C

#endif
