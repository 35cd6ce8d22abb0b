/* Gives labels smooth surfaces in place of cubes.
 *
 * Each voxel blurs the mask of its own label. The blur's gradient is its normal, and the blur's
 * distance from a half is its weight. Within a cell, the label whose corners weigh most wins. The
 * surface between two labels then follows the blurred masks, yet every voxel keeps its label, so
 * thin parts survive. Nothing here depends on which labels are shown. */
#ifndef VLM_LABEL_SHAPES_H
#define VLM_LABEL_SHAPES_H

#include "vlm_aux_array.h"

VLM_BEGIN_C

/* The normal is stored as in vlm_voxel. */
typedef struct {
  uint8_t normal[3], weight;
} vlm_label_shape;

/* Interpolation shortens normals where labels meet. This factor keeps them fully shaded. */
#define VLM_LABEL_NORMAL_GAIN 2.0F

/* Writes one shape for each voxel, padded like the levels, for free(). */
vlm_status vlm_shape_labels(const vlm_packed *packed, const vlm_aux_array *labels,
                            vlm_label_shape **shapes, vlm_job *job);

VLM_END_C

#endif
