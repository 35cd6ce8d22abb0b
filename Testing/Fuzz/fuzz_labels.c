/* A colour table that is read must be valid as the table of a document. */
#include "fuzz.h"

#include "vlm_document_json.h"
#include "vlm_label_files.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  vlm_job job = {0};
  char *text = NULL;
  json_t *table = json_array();
  if (accepted(vlm_text_decode(bytes, size, &text, &job), &job) &&
      accepted(vlm_read_label_table(text, table, &job), &job)) {
    json_t *root = json_pack("{si s{sO}}", "voxlume", 1, "labels", "table", table);
    char *written = json_dumps(root, 0);
    vlm_document document = vlm_document_default();
    require(vlm_document_parse(written, &document, &job) == VLM_OK, "the table is valid",
            job.message);
    vlm_document_release(&document);
    free(written);
    json_decref(root);
  }
  json_decref(table);
  free(text);
  return 0;
}
