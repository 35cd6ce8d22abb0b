/* Presets: our own, and those of 3D Slicer and ParaView. A preset is a JSON object with "name",
 * "function" (a document), "properties" (of the display) and, where its colours are not to be
 * interpolated in RGB, "color_space". */
#ifndef VLM_PRESETS_H
#define VLM_PRESETS_H

#include "vlm_document.h"

#include <jansson.h>

VLM_BEGIN_C

enum { VLM_MAX_PRESETS = 1024 };

VLM_END_C

#endif
