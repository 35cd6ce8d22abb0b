/* Packs parts of the volume as the GPU's textures hold them. */
#ifndef VLM_TEXELS_H
#define VLM_TEXELS_H

#include "vlm_pages.h"

VLM_BEGIN_C

/* A box of texels with x fastest, in the caller's memory. An array that is NULL is left out. */
typedef struct {
  int64_t size[3];
  int level_words; /* 1 for the first axis alone, 2 with the second */
  uint16_t *levels;
  uint32_t *normals; /* with the third axis, as in vlm_voxel */
  uint8_t *valid;
} vlm_texels;

/* Fills the texels with the volume's slices from `first_slice` on. */
vlm_status vlm_pack_slices(const vlm_packed *packed, unsigned contents, int64_t first_slice,
                           const vlm_texels *texels, vlm_job *job);

/* Fills the texels with pages, side by side along x. */
vlm_status vlm_pack_row_of_pages(const vlm_packed *packed, const vlm_page_layout *layout,
                                 const uint32_t *pages, const vlm_texels *texels, vlm_job *job);

VLM_END_C

#endif
