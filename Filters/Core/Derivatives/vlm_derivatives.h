/* First and second derivatives along the gradient (Kniss et al. 2002, eq. 1 and 2), in world
 * units. */
#ifndef VLM_BOUNDARY_H
#define VLM_BOUNDARY_H

#include "vlm_volume.h"

VLM_BEGIN_C

typedef struct {
  double smoothing;        /* the Gaussian's sigma in voxels; 0 for none */
  const double *direction; /* row-major 3x3 from grid axes to world axes; NULL for identity */
} vlm_boundary_options;

/* Dense buffers that the caller owns, of the type that vlm_boundary_type names. */
typedef struct {
  void *magnitude, *second;
  void *gradient; /* three numbers a voxel; may be NULL */
} vlm_boundary_fields;

/* Double for double input, else float. */
vlm_type vlm_boundary_type(const vlm_volume *scalars);

vlm_status vlm_boundary_attributes(const vlm_volume *scalars, const vlm_boundary_options *options,
                                   vlm_boundary_fields *out, vlm_job *job);

VLM_END_C

#endif
