/* The form that all presets take, whether they are built in or come from 3D Slicer or ParaView. A
 * preset is a JSON object with "name", "function" (a document) and "properties" (of the display).
 * One from ParaView also has "interpolation", with the "space", "wrap" and "logarithmic" of its
 * colours. */
#ifndef VLM_PRESETS_H
#define VLM_PRESETS_H

#include "vlm_document.h"

#include <jansson.h>

VLM_BEGIN_C

enum { VLM_MAX_PRESETS = 1024 };

VLM_END_C

#endif
