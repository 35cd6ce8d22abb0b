/* What a question is about. */
#ifndef VLM_SUBJECT_H
#define VLM_SUBJECT_H

#include "vlm_frame.h"

VLM_BEGIN_C

/* One layer of the display. */
typedef struct {
  const vlm_scene *scene; /* ready */
  bool drawn;
  const vlm_fields *fields;
  const vlm_document *document;
  const char *effective; /* the document's text, with the default function written out */
  const char *shown;     /* the same, with the pen's feature where there is one */
  vlm_animation animation;
  vlm_view view; /* with a square camera */
} vlm_subject;

VLM_END_C

#endif
