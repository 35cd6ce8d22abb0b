/* Built-in sample volumes, on a cube of `resolution` points a side. */
#ifndef VLM_PHANTOM_H
#define VLM_PHANTOM_H

#include "vlm_job.h"

VLM_BEGIN_C

enum { VLM_MIN_PHANTOM = 8, VLM_MAX_PHANTOM = 1024 };

typedef enum { VLM_TOOTH, VLM_VESSEL_TREE, VLM_RGB, VLM_MULTIVARIATE } vlm_phantom_kind;

typedef struct {
  vlm_phantom_kind kind;
  int resolution;
  double noise;  /* standard deviation, in data units */
  int extent[6]; /* the part to make: first and last point along x, y and z */
} vlm_phantom_options;

vlm_status vlm_phantom_check(const vlm_phantom_options *options, vlm_job *job);

/* `out` holds one dense float field; for RGB one field of three bytes a voxel; for the multivariate
 * kind three float fields. */
vlm_status vlm_phantom(const vlm_phantom_options *options, void *const *out, vlm_job *job);

VLM_END_C

#endif
