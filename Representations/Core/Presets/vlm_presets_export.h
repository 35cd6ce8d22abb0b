/* Writes a function as a preset of 3D Slicer or ParaView, which hold curves of one variable. */
#ifndef VLM_PRESETS_EXPORT_H
#define VLM_PRESETS_EXPORT_H

#include "vlm_presets.h"

VLM_BEGIN_C

typedef enum { VLM_SLICER_VP, VLM_SLICER_JSON, VLM_PARAVIEW_JSON } vlm_preset_format;

/* What the display adds to the function. */
typedef struct {
  double unit_distance, mean_spacing;
  bool shade, shadows;
  double ambient, diffuse, specular, specular_power;
} vlm_material;

/* Writes the function along its first axis to `*text`, which the caller frees. Slicer's formats
 * also get its opacity along a gradient axis. Appends to `lost` a description of each thing that
 * the preset leaves out. */
vlm_status vlm_export_preset(const vlm_document *document, const char *name, const double range[2],
                             const vlm_material *material, vlm_preset_format format, char **text,
                             json_t *lost, vlm_job *job);

VLM_END_C

#endif
