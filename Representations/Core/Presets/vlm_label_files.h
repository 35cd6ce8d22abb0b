/* Reads the colour tables of ITK-SNAP, 3D Slicer (text and CSV) and FreeSurfer. */
#ifndef VLM_LABEL_FILES_H
#define VLM_LABEL_FILES_H

#include "vlm_json.h"

VLM_BEGIN_C

/* Appends each label as the document's "table" lists it. `text` is cut up on the way. */
vlm_status vlm_read_label_table(char *text, json_t *table, vlm_job *job);

VLM_END_C

#endif
