#include "vlm_pages.h"

vlm_page_layout vlm_lay_out_pages(const vlm_packed *packed, unsigned contents, int margin) {
  vlm_page_layout layout = {{0}, contents, margin, VLM_PAGE + 1 + 2 * margin};
  for (int axis = 0; axis < 3; ++axis)
    layout.size[axis] = (packed->size[axis] - 1) / VLM_PAGE + 1;
  return layout;
}

size_t vlm_page_scratch_bytes(const vlm_packed *packed, const vlm_page_layout *layout) {
  return vlm_pack_scratch_bytes(packed, (int64_t[]){layout->side, layout->side, layout->side});
}

void vlm_pack_page(const vlm_packed *packed, const vlm_page_layout *layout, int64_t page,
                   const vlm_pack_target *target, void *scratch) {
  vlm_extent box;
  for (int axis = 0; axis < 3; page /= layout->size[axis++]) {
    box.begin[axis] = page % layout->size[axis] * VLM_PAGE - layout->margin;
    box.end[axis] = box.begin[axis] + layout->side;
  }
  vlm_pack_padded_box(packed, &box, layout->contents, target, scratch);
}
