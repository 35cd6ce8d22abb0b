/* Fills a box of voxels from boxes that any rank may have. */
#ifndef VLM_EXCHANGE_H
#define VLM_EXCHANGE_H

#include "vlm_part.h"

VLM_BEGIN_C

/* A dense array that covers `stored`, of which others may take `offered`. */
typedef struct {
  const void *data;
  vlm_extent stored, offered;
} vlm_offer;

typedef void (*vlm_merge)(uint8_t *into, const uint8_t *from, int64_t bytes);

typedef struct {
  void *data; /* dense */
  vlm_extent wanted;
  size_t voxel_bytes;
  vlm_merge merge; /* merges one row into the result; NULL copies it */
} vlm_request;

/* Fills the request from the offers of all ranks. Voxels that no rank offers are left alone. */
vlm_status vlm_exchange(const vlm_team *team, const vlm_offer *offers, int count,
                        const vlm_request *request, vlm_job *job);

VLM_END_C

#endif
