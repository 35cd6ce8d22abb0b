/* Finds the voxels that one feature shows, and which of them lie in its chosen connected parts. */
#ifndef VLM_MEMBERS_H
#define VLM_MEMBERS_H

#include "vlm_aux_array.h"
#include "vlm_bricks.h"
#include "vlm_matrix.h"

VLM_BEGIN_C

/* The bits of a voxel's byte. */
enum {
  VLM_MEMBER = 1,  /* the feature has opacity at the voxel */
  VLM_BRIDGED = 2, /* it has none there, but some on the way to a neighbour that has none either */
  VLM_REACHED = 4, /* its part holds a point of connected_to */
  VLM_REMOVED = 8  /* its part holds a point of apart_from */
};

typedef struct {
  const vlm_packed *packed;
  vlm_bricks *bricks;
  const vlm_aux_array *aux_arrays;
  const vlm_document *document;
  const vlm_matrix *data_from_index;
} vlm_member_source;

/* Fills a byte for each held voxel. Opacity, emphasis and visibility play no part. All ranks call
 * it together. */
vlm_status vlm_find_members(const vlm_member_source *source, const vlm_feature *feature,
                            uint8_t *members, vlm_job *job);

/* Whether the feature shows a voxel with this byte. */
VLM_INLINE bool vlm_is_shown_member(const vlm_feature *feature, uint8_t byte) {
  return byte & VLM_MEMBER &&
         (feature->connected_to.count > 0 ? byte & VLM_REACHED : !(byte & VLM_REMOVED));
}

VLM_END_C

#endif
