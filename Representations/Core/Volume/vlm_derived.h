/* Computes the fields that must exist before packing: colour measures and multivariate
 * gradients. */
#ifndef VLM_DERIVED_H
#define VLM_DERIVED_H

#include "vlm_packed.h"

/* Replaces each computed axis of `fields` by a plain array of values, which `packed` owns. With
 * data colours it also fills packed->colors, and replaces the main field so that the normals follow
 * the subject's outline. */
vlm_status vlm_derive(vlm_fields *fields, vlm_packed *packed, vlm_job *job);

#endif
