/* Answers the questions that the editor and scripts ask of a scene, which may be on a server.
 * Questions and answers are JSON, so the volume is never sent. docs/architecture.md lists the
 * questions. */
#ifndef VLM_QUESTIONS_H
#define VLM_QUESTIONS_H

#include "vlm_level_histogram.h"
#include "vlm_suggest.h"
#include "vlm_thumbnail.h"

VLM_BEGIN_C

/* Returns the answer, which the caller frees. A failure gives an answer with the key "error". All
 * ranks must call this together, and the first rank gets the answer. */
char *vlm_answer(const vlm_subject *layers, int count, const vlm_display_data *data,
                 const char *question, vlm_job *job);

VLM_END_C

#endif
