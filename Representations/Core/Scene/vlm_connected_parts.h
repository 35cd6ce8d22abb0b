/* Limits features to their chosen connected parts, by turning those parts into labels. The back
 * ends then need to know nothing of them.
 *
 * A voxel's label is a code. It has one bit for each such feature, which is set where the feature
 * may show. Above those bits lies the class of the voxel's own label, if the document has any. */
#ifndef VLM_CONNECTED_PARTS_H
#define VLM_CONNECTED_PARTS_H

#include "vlm_labels.h"
#include "vlm_members.h"

VLM_BEGIN_C

/* Which codes occur on any rank. */
typedef struct {
  uint64_t key; /* of what they were made from; 0 if there are none */
  int count;
  uint16_t all[VLM_MAX_CLASSES];
  double own_labels[VLM_MAX_CLASSES]; /* for each, a label of its class */
} vlm_part_codes;

/* It changes with all that the codes depend on, apart from the volume and its arrays. */
uint64_t vlm_parts_key(const vlm_member_source *source);

/* Fills an empty array. All ranks call it together. */
vlm_status vlm_code_parts(const vlm_member_source *source, vlm_aux_array *array,
                          vlm_part_codes *codes, vlm_job *job);

/* A document whose label array holds the codes, and whose features list those that they take. It
 * borrows from the original. */
typedef struct {
  vlm_document document;
  vlm_feature *features;
  double *labels;
} vlm_coded_document;

/* Release it after a failure too. */
vlm_status vlm_code_document(const vlm_document *document, const vlm_part_codes *codes,
                             vlm_coded_document *coded, vlm_job *job);
void vlm_coded_document_release(vlm_coded_document *coded);

VLM_END_C

#endif
