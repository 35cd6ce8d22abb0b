#include "vlm_texels.h"

#include <string.h>

enum { TILE_WIDTH = 128, TILE_HEIGHT = 16 };

typedef struct {
  const vlm_packed *packed;
  const vlm_texels *texels;
  int64_t tile[3];
  unsigned contents;
  int64_t first_slice;
  const vlm_page_layout *layout; /* NULL for slices */
  const uint32_t *pages;
} filling;

VLM_VECTORISED
static void split_row(const vlm_voxel *voxels, int64_t count, const vlm_texels *out,
                      int64_t first) {
  uint16_t *restrict levels = out->levels + first * out->level_words;
  if (out->level_words == 1)
    for (int64_t i = 0; i < count; ++i)
      levels[i] = voxels[i].level[0];
  else
    for (int64_t i = 0; i < count; ++i)
      memcpy(levels + 2 * i, voxels[i].level, sizeof voxels->level);
  uint32_t *restrict normals = out->normals;
  for (int64_t i = 0; normals && i < count; ++i)
    memcpy(normals + first + i, (const char *)&voxels[i] + sizeof voxels->level, sizeof *normals);
}

static int64_t voxels_in_tile(const filling *work) {
  return work->tile[0] * work->tile[1] * work->tile[2];
}

static void fill_tile(const void *context, int64_t index, const vlm_worker *worker) {
  const filling *work = context;
  const vlm_texels *out = work->texels;
  const int64_t *tile = work->tile, across = vlm_divide_up(out->size[0], tile[0]);
  const int64_t left = index % across * tile[0], bottom = index / across * tile[1];
  const int64_t width = VLM_MIN(tile[0], out->size[0] - left),
                height = VLM_MIN(tile[1], out->size[1] - bottom);
  char *scratch = worker->scratch;
  vlm_voxel *voxels = (void *)(scratch + vlm_pack_scratch_bytes(work->packed, tile));
  const vlm_pack_target target = {voxels, (uint8_t *)(voxels + voxels_in_tile(work)), width,
                                  width * height};
  const vlm_extent box = {{left, bottom, work->first_slice},
                          {left + width, bottom + height, work->first_slice + tile[2]}};
  if (work->layout)
    vlm_pack_page(work->packed, work->layout, work->pages[index], &target, scratch);
  else
    vlm_pack_box(work->packed, &box, work->contents, &target, scratch);
  for (int64_t row = 0; row < height * tile[2]; ++row) {
    const int64_t first =
        (row / height * out->size[1] + bottom + row % height) * out->size[0] + left;
    split_row(voxels + row * width, width, out, first);
    if (out->valid)
      memcpy(out->valid + first, target.valid + row * width, width);
  }
}

static vlm_status fill(const filling *work, vlm_job *job) {
  const int64_t *size = work->texels->size;
  return vlm_parallel_for(vlm_divide_up(size[0], work->tile[0]) *
                              vlm_divide_up(size[1], work->tile[1]),
                          fill_tile, work,
                          vlm_pack_scratch_bytes(work->packed, work->tile) +
                              voxels_in_tile(work) * (sizeof(vlm_voxel) + 1),
                          job);
}

vlm_status vlm_pack_slices(const vlm_packed *packed, unsigned contents, int64_t first_slice,
                           const vlm_texels *texels, vlm_job *job) {
  return fill(&(filling){.packed = packed,
                         .texels = texels,
                         .tile = {TILE_WIDTH, TILE_HEIGHT, texels->size[2]},
                         .contents = contents,
                         .first_slice = first_slice},
              job);
}

vlm_status vlm_pack_row_of_pages(const vlm_packed *packed, const vlm_page_layout *layout,
                                 const uint32_t *pages, const vlm_texels *texels, vlm_job *job) {
  return fill(&(filling){.packed = packed,
                         .texels = texels,
                         .tile = {layout->side, layout->side, layout->side},
                         .layout = layout,
                         .pages = pages},
              job);
}
