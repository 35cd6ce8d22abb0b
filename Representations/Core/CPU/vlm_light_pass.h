/* Casts rays from the light, and fills a light map with what reaches each point. */
#ifndef VLM_LIGHT_PASS_H
#define VLM_LIGHT_PASS_H

#include "vlm_depth_limits.h"
#include "vlm_instruction_set.h"
#include "vlm_layer.h"

VLM_BEGIN_C

/* `casters` are the media of one display, each with its frame from the light. `blockers` is the
 * depth of opaque geometry as the light sees it, or NULL. All ranks call it together, and each gets
 * the light that reaches its own part. */
vlm_status vlm_light_map_fill(const vlm_layer *casters, int count, const vlm_depth_limits *blockers,
                              vlm_instruction_set set, vlm_light_map *map, vlm_job *job);

VLM_END_C

#endif
