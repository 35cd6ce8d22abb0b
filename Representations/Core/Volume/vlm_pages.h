/* A page is a cube of cells with all the voxels that interpolation in it reads. It is the unit in
 * which a volume is packed, for the CPU's cache and for the GPU's atlas. */
#ifndef VLM_PAGES_H
#define VLM_PAGES_H

#include "vlm_pack.h"

VLM_BEGIN_C

enum { VLM_PAGE_SHIFT = 4, VLM_PAGE = 1 << VLM_PAGE_SHIFT }; /* cells along each side */

typedef struct {
  int64_t size[3];   /* in pages */
  unsigned contents; /* as vlm_pack_box takes them */
  int margin;        /* voxels beyond the cells' corners; cubic interpolation needs one */
  int side;          /* in voxels */
} vlm_page_layout;

vlm_page_layout vlm_lay_out_pages(const vlm_packed *packed, unsigned contents, int margin);

VLM_INLINE int64_t vlm_page_count(const vlm_page_layout *layout) {
  return layout->size[0] * layout->size[1] * layout->size[2];
}

VLM_INLINE int64_t vlm_page_voxels(const vlm_page_layout *layout) {
  return (int64_t)layout->side * layout->side * layout->side;
}

size_t vlm_page_scratch_bytes(const vlm_packed *packed, const vlm_page_layout *layout);

/* Pages are numbered with x fastest. */
void vlm_pack_page(const vlm_packed *packed, const vlm_page_layout *layout, int64_t page,
                   const vlm_pack_target *target, void *scratch);

VLM_END_C

#endif
