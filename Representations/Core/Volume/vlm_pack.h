/* Computes the three axes and the normal of every voxel, and stores them as a vlm_packed. */
#ifndef VLM_PACK_H
#define VLM_PACK_H

#include "vlm_packed.h"

VLM_BEGIN_C

/* Fills a zeroed or released `packed`, and leaves it released on failure. */
vlm_status vlm_pack(const vlm_fields *fields, vlm_packed *packed, vlm_job *job);

/* Packs the voxels again after vlm_packed_drop_voxels. The fields must be the same as before. */
vlm_status vlm_restore_voxels(const vlm_fields *fields, vlm_packed *packed, vlm_job *job);

VLM_END_C

#endif
