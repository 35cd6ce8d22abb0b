/* The Hessian at one scale, by convolution with the derivatives of a Gaussian. */
#ifndef VLM_HESSIAN_H
#define VLM_HESSIAN_H

#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_XX, VLM_YY, VLM_ZZ, VLM_XY, VLM_XZ, VLM_YZ, VLM_HESSIAN_ENTRIES };

/* One row of voxels. The entries are in an orthonormal frame, and multiplied by the scale squared,
 * so that different scales compare. */
typedef struct {
  int64_t y, z, length;
  float *entries[VLM_HESSIAN_ENTRIES];
  float *spare; /* a row for the sink to use */
} vlm_hessian_row;

/* Called once for each row, from several threads. */
typedef void (*vlm_hessian_sink)(const void *context, const vlm_hessian_row *row);

/* `field` is dense, of finite floats. `scale` is the Gaussian's sigma in world units, at most
 * VLM_MAX_SMOOTHING voxels. The border value repeats outwards. */
vlm_status vlm_hessian(const vlm_volume *field, double scale, vlm_hessian_sink sink,
                       const void *context, vlm_job *job);

VLM_END_C

#endif
