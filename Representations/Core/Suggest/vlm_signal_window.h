/* Finds the values of a stain: from just above the background's noise to where it is bright. */
#ifndef VLM_SIGNAL_WINDOW_H
#define VLM_SIGNAL_WINDOW_H

#include "vlm_packed.h"

/* Writes an ascending range on the first axis. All ranks call it together. */
vlm_status vlm_signal_window(const vlm_packed *packed, double window[2], vlm_job *job);

#endif
