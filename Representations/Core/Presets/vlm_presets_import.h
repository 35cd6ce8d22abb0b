/* Reads the presets of 3D Slicer and ParaView. */
#ifndef VLM_PRESETS_IMPORT_H
#define VLM_PRESETS_IMPORT_H

#include "vlm_presets.h"

VLM_BEGIN_C

/* Appends the presets in `text` to `presets`. The text may be a .vp, .vp.json, presets.xml,
 * ParaView JSON or Voxlume file. The format is recognised from the content. */
vlm_status vlm_import_presets(const char *text, const char *fallback_name, json_t *presets,
                              vlm_job *job);

VLM_END_C

#endif
