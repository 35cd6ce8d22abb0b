/* An SWC file that is read can be measured, written, and read again. */
#include "fuzz.h"

#include "vlm_measures.h"
#include "vlm_network.h"
#include "vlm_swc_read.h"
#include "vlm_swc_write.h"

static vlm_status measure_and_write(vlm_swc *swc, vlm_swc_text *written, vlm_job *job) {
  vlm_bone_measures *measures = calloc(swc->bones.line_count + 1, sizeof *measures);
  const vlm_status status =
      vlm_measure_bones(&swc->bones, swc->roots, swc->root_count, measures, job);
  free(measures);
  VLM_TRY(status);
  VLM_TRY(vlm_check_lines(&swc->bones, job));
  VLM_TRY(vlm_share_points(&swc->bones, job));
  return vlm_swc_format(&swc->bones, swc->types, swc->roots, swc->root_count, written, job);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  vlm_job job = {0};
  char *text = NULL;
  vlm_swc swc = {0}, again = {0};
  vlm_swc_text written = {0};
  if (accepted(vlm_text_decode(bytes, size, &text, &job), &job) &&
      accepted(vlm_swc_parse(text, &swc, &job), &job) &&
      accepted(measure_and_write(&swc, &written, &job), &job))
    require(vlm_swc_parse(written.text, &again, &job) == VLM_OK, "what is written can be read",
            job.message);
  free(written.text);
  vlm_swc_release(&again);
  vlm_swc_release(&swc);
  free(text);
  return 0;
}
