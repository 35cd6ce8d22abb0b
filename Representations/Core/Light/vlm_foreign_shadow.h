/* The shadow that one display casts on another, under the light of the latter. */
#ifndef VLM_FOREIGN_SHADOW_H
#define VLM_FOREIGN_SHADOW_H

#include "vlm_layer.h"

VLM_BEGIN_C

/* Returns the caster's view with the camera of `from_light`, whose range of depth now holds it. */
vlm_view vlm_view_of_caster(const vlm_packed *packed, const vlm_view *caster,
                            const vlm_view *from_light);

/* Multiplies `map` by `foreign`. Each comes with a frame from the light that it was filled from. */
vlm_status vlm_darken(vlm_light_map *map, const vlm_frame *light, const vlm_light_map *foreign,
                      const vlm_frame *foreign_light, vlm_job *job);

VLM_END_C

#endif
