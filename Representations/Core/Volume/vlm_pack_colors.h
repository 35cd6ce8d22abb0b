/* Stores the colours of a photographic volume, and removes its background. */
#ifndef VLM_PACK_COLORS_H
#define VLM_PACK_COLORS_H

#include "vlm_document.h"

VLM_BEGIN_C

/* Writes a premultiplied colour for each voxel to `rgba`. Also writes `relief`, a field whose
 * gradient gives the normals for lighting. */
vlm_status vlm_pack_colors(const vlm_colors *colors, const vlm_background *background,
                           uint8_t (*rgba)[4], float *relief, vlm_job *job);

VLM_END_C

#endif
