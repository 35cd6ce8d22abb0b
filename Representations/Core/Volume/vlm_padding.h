/* Finds padding that no header declares: the constant that fills a CT's corners outside the field
 * of view, or that marks a simulation's missing values. */
#ifndef VLM_PADDING_H
#define VLM_PADDING_H

#include "vlm_volume.h"

VLM_BEGIN_C

/* If the volume has padding, makes it read as absent. All ranks call it together. */
vlm_status vlm_hide_padding(vlm_volume *volume, vlm_job *job);

VLM_END_C

#endif
