/* What the fuzz targets share. Each defines the entry point that libFuzzer, or replay.c, calls. */
#ifndef VLM_FUZZ_H
#define VLM_FUZZ_H

#include "vlm_text_file.h"

#include <stdio.h>
#include <stdlib.h>

VLM_BEGIN_C

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool holds, const char *what, const char *detail) {
  if (holds)
    return;
  (void)fprintf(stderr, "Expected that %s: %s\n", what, detail);
  abort();
}

/* Any input may be refused, but never in silence. */
static inline bool accepted(vlm_status status, const vlm_job *job) {
  require(status == VLM_OK || job->message[0] != 0, "a refusal has a message", "");
  return status == VLM_OK;
}

VLM_END_C

#endif
