/* Whatever is imported from 3D Slicer or ParaView must be a valid document. */
#include "fuzz.h"

#include "vlm_document_json.h"
#include "vlm_presets_import.h"

static void require_valid(const json_t *preset) {
  vlm_job job = {0};
  vlm_document document = vlm_document_default();
  char *text = json_dumps(json_object_get(preset, "function"), 0);
  require(text != NULL, "a preset has a function", "");
  require(vlm_document_parse(text, &document, &job) == VLM_OK, "a preset is valid", job.message);
  vlm_document_release(&document);
  free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  vlm_job job = {0};
  char *text = NULL;
  json_t *presets = json_array();
  if (accepted(vlm_text_decode(bytes, size, &text, &job), &job) &&
      accepted(vlm_import_presets(text, "name", presets, &job), &job))
    for (size_t i = 0; i < json_array_size(presets); ++i) {
      json_t *preset = json_array_get(presets, i);
      require_valid(preset);
      vlm_place_preset(preset, 1024, (double[]){-5, 300});
      require_valid(preset);
    }
  json_decref(presets);
  free(text);
  return 0;
}
