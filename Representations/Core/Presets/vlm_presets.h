/* Presets: our own, and those of 3D Slicer and ParaView. A preset is a JSON object with "name",
 * "function" (a document), "properties" (of the display) and, where its colours are not to be
 * interpolated in RGB, "color_space". */
#ifndef VLM_PRESETS_H
#define VLM_PRESETS_H

#include "vlm_document.h"

#include <jansson.h>

VLM_BEGIN_C

enum { VLM_MAX_PRESETS = 1024 };

/* Appends to `presets`. CT presets are in Hounsfield units plus `offset`, and MR presets span
 * `range`. */
void vlm_builtin_presets(double offset, const double range[2], json_t *presets);

/* Appends one: what lies above the threshold as a faint context, and a traversal that fills it. */
void vlm_flow_preset(double threshold, const double range[2], json_t *presets);

/* Appends those of a .vp, .vp.json, presets.xml, ParaView JSON or Voxlume text, which it tells
 * apart by content. */
vlm_status vlm_import_presets(const char *text, const char *fallback_name, json_t *presets,
                              vlm_job *job);

typedef enum { VLM_SLICER_VP, VLM_SLICER_JSON, VLM_PARAVIEW_JSON } vlm_preset_format;

/* The function along its first axis, for free(). Appends what that leaves out to `lost`. */
vlm_status vlm_export_preset(const vlm_document *document, const char *name, const double range[2],
                             vlm_preset_format format, char **text, json_t *lost, vlm_job *job);

VLM_END_C

#endif
