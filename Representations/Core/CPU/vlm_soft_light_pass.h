/* Keeps a display's soft light up to date, and fills only what has changed. */
#ifndef VLM_SOFT_LIGHT_PASS_H
#define VLM_SOFT_LIGHT_PASS_H

#include "vlm_instruction_set.h"
#include "vlm_lattice_plan.h"

VLM_BEGIN_C

typedef struct {
  const vlm_layer *layers; /* all that mix, with their frames from the eye */
  int count;
  const vlm_layer *own; /* one of the display's media */
  bool matter_changed;  /* a function, a cut or a placement, since the last update */
  bool hurried;      /* new matter may be taken coarsely; the next update without this refines it */
  bool for_geometry; /* it receives shadows, so the first lamp's are needed too */
  bool wide;         /* only the sky, on a wide lattice */
} vlm_soft_request;

/* All ranks call it together. After a failure, `soft` is empty. */
vlm_status vlm_update_soft_light(const vlm_soft_request *request, vlm_soft_light *soft,
                                 vlm_job *job);

VLM_END_C

#endif
