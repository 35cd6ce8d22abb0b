/* Decodes a frame in DICOM's run-length encoding (PS3.5, annex G). GDCM's own decoder aborts the
 * process on a damaged one. */
#ifndef VLM_RUN_LENGTHS_H
#define VLM_RUN_LENGTHS_H

#include "vlm_common.h"

VLM_BEGIN_C

/* Writes each pixel's samples side by side, the lowest byte first. Returns false if the frame is
 * damaged. */
bool vlm_decode_run_lengths(const uint8_t *frame, size_t size, int64_t pixels, int samples,
                            int bytes_each, uint8_t *numbers);

VLM_END_C

#endif
