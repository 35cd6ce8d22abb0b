/* Chooses the lattice for a display's soft light. */
#ifndef VLM_LATTICE_PLAN_H
#define VLM_LATTICE_PLAN_H

#include "vlm_layer.h"

VLM_BEGIN_C

typedef enum {
  VLM_FINE_LATTICE,
  VLM_COARSE_LATTICE, /* for the frames of a drag */
  VLM_WIDE_LATTICE    /* reaches well beyond the matter, for the geometry around it */
} vlm_lattice_kind;

/* The lattice lies around the matter of all layers, along the axes of `own`. Its cells do not
 * depend on what is shown, so an animation does not flicker. All ranks call it together. */
vlm_status vlm_plan_lattice(const vlm_layer *layers, int count, const vlm_layer *own,
                            vlm_lattice_kind kind, vlm_lattice *lattice, vlm_job *job);

VLM_END_C

#endif
