/* Answers the questions that the editor and scripts ask of a scene, which may be on a server.
 * Questions and answers are JSON, so the volume is never sent. docs/architecture.md lists the
 * questions. */
#ifndef VLM_QUESTIONS_H
#define VLM_QUESTIONS_H

#include "vlm_frame.h"
#include "vlm_level_histogram.h"

VLM_BEGIN_C

enum { VLM_MAX_THUMBNAIL_SIDE = 1024 };

typedef struct {
  const vlm_scene *scene; /* ready, and with its voxels where the question reads them */
  const vlm_fields *fields;
  const vlm_document *document;
  const char *shown; /* the document's text, with the pen's feature where there is one */
  vlm_animation animation;
  vlm_view view; /* with a square camera */
} vlm_subject;

/* Returns the answer, which the caller frees. A failure gives an answer with the key "error". All
 * ranks must call this together, and the first rank gets the answer. */
char *vlm_answer(const vlm_subject *subject, const char *question, vlm_job *job);

VLM_END_C

#endif
