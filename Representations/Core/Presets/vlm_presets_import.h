/* Reads the presets of 3D Slicer and ParaView. */
#ifndef VLM_PRESETS_IMPORT_H
#define VLM_PRESETS_IMPORT_H

#include "vlm_presets.h"

VLM_BEGIN_C

/* Appends the presets in `text` to `presets`. The text may be a .vp, .vp.json, presets.xml,
 * ParaView JSON or Voxlume file. The format is recognised from the content. */
vlm_status vlm_import_presets(const char *text, const char *fallback_name, json_t *presets,
                              vlm_job *job);

/* Fits an imported preset to the data. Slicer's are moved by `offset`. A ParaView colour map, which
 * has no opacities, is stretched over `range` as ParaView does, unless that is NULL. */
void vlm_place_preset(json_t *preset, double offset, const double *range);

VLM_END_C

#endif
