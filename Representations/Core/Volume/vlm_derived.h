/* Fields that must be computed before they can be packed: measures of colour and of change. */
#ifndef VLM_DERIVED_H
#define VLM_DERIVED_H

#include "vlm_packed.h"

/* The fields with each such axis replaced by a plain array of values. */
typedef struct {
  vlm_fields fields;
  float *memory[VLM_AXES + 1];
} vlm_derived;

/* With data colours it also fills packed->colors, and takes the normals from their outline. The
 * caller releases `derived`, after a failure too. */
vlm_status vlm_derive(const vlm_fields *fields, vlm_packed *packed, vlm_derived *derived,
                      vlm_job *job);
void vlm_derived_release(vlm_derived *derived);

#endif
