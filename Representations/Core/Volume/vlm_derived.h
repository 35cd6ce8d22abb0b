/* Computes the fields that must exist before packing: colour measures and multivariate
 * gradients. */
#ifndef VLM_DERIVED_H
#define VLM_DERIVED_H

#include "vlm_packed.h"

/* A copy of the fields in which each computed axis is replaced by a plain array of values. */
typedef struct {
  vlm_fields fields;
  float *memory[VLM_AXES + 1];
} vlm_derived;

/* Computes the derived axes. With data colours it also fills packed->colors, and replaces the main
 * field so that the normals follow the subject's outline. The caller releases `derived`, after a
 * failure too. */
vlm_status vlm_derive(const vlm_fields *fields, vlm_packed *packed, vlm_derived *derived,
                      vlm_job *job);
void vlm_derived_release(vlm_derived *derived);

#endif
