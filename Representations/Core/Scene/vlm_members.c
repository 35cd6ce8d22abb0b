#include "vlm_members.h"

#include "vlm_bake.h"
#include "vlm_flood.h"
#include "vlm_pack.h"
#include "vlm_visibility.h"

#include <stdlib.h>
#include <string.h>

/* A block is packed with a margin of one voxel. */
enum {
  LONG_SIDE = 32,
  SIDE = 16,
  ROW = LONG_SIDE + 2,
  SLICE = ROW * (SIDE + 2),
  VOXELS = SLICE * (SIDE + 2)
};

typedef struct {
  vlm_voxel voxels[VOXELS];
  uint32_t cells[VOXELS]; /* on the first axis */
  uint8_t valid[VOXELS], member[VOXELS];
} block_memory;

typedef struct {
  const vlm_packed *packed;
  const vlm_table *table;
  const uint32_t *visible; /* for each brick */
  int64_t blocks[3];
  uint8_t *members;
} finding;

static bool any_brick_shows(const finding *work, const vlm_extent *box) {
  const int64_t *bricks = work->packed->brick_size;
  vlm_extent span;
  for (int axis = 0; axis < 3; ++axis) {
    span.begin[axis] = VLM_MAX(box->begin[axis] - 1, 0) / VLM_BRICK;
    span.end[axis] = (box->end[axis] - 1) / VLM_BRICK + 1;
  }
  uint32_t shows = 0;
  for (int64_t z = span.begin[2]; z < span.end[2]; ++z)
    for (int64_t y = span.begin[1]; y < span.end[1]; ++y)
      for (int64_t x = span.begin[0]; x < span.end[0]; ++x)
        shows |= work->visible[(z * bricks[1] + y) * bricks[0] + x];
  return shows;
}

/* Whether the table has opacity anywhere from one cell to another, at a voxel's other levels. */
VLM_INLINE bool shows_between(const vlm_table *table, const vlm_voxel *voxel, uint32_t first,
                              uint32_t last) {
  const uint32_t(*row)[4] =
      vlm_table_row(table, 0, voxel->level[1], (float)vlm_voxel_level(voxel, 2));
  return row[last + 1][3] != row[first][3] &&
         (!table->factored || table->third_factor[voxel->third] > 0);
}

VLM_INLINE uint8_t byte_of(const vlm_table *table, const block_memory *block, int at) {
  static const int neighbours[] = {-1, 1, -ROW, ROW, -SLICE, SLICE};
  if (block->member[at] || !block->valid[at])
    return block->member[at];
  uint32_t first = block->cells[at], last = first;
  for (int i = 0; i < VLM_COUNT_OF(neighbours); ++i) {
    const int other = at + neighbours[i];
    const uint32_t cell =
        block->member[other] || !block->valid[other] ? first : block->cells[other];
    first = VLM_MIN(first, cell);
    last = VLM_MAX(last, cell);
  }
  return last > first + 1 && shows_between(table, &block->voxels[at], first, last) ? VLM_BRIDGED
                                                                                   : 0;
}

VLM_VECTORISED
static void find_in_block(const void *context, int64_t index, const vlm_worker *worker) {
  const finding *work = context;
  const int64_t *size = work->packed->size, sides[3] = {LONG_SIDE, SIDE, SIDE},
                at[3] = {index % work->blocks[0], index / work->blocks[0] % work->blocks[1],
                         index / work->blocks[0] / work->blocks[1]};
  vlm_extent box, padded;
  for (int axis = 0; axis < 3; ++axis) {
    box.begin[axis] = at[axis] * sides[axis];
    box.end[axis] = VLM_MIN(box.begin[axis] + sides[axis], size[axis]);
    padded.begin[axis] = box.begin[axis] - 1;
    padded.end[axis] = box.begin[axis] + sides[axis] + 1;
  }
  if (!any_brick_shows(work, &box))
    return;
  block_memory *block = worker->scratch;
  const vlm_table table = *work->table;
  memset(block->valid, UINT8_MAX, sizeof block->valid);
  vlm_pack_padded_box(work->packed, &padded, vlm_table_axes_used(&table) | VLM_FIRST_AXIS,
                      &(vlm_pack_target){block->voxels, block->valid, ROW, SLICE}, block + 1);
  for (int i = 0; i < VOXELS; ++i) {
    const uint32_t cell = vlm_table_cell(&table.axes[0], block->voxels[i].level[0]);
    block->cells[i] = cell;
    block->member[i] = block->valid[i] && shows_between(&table, &block->voxels[i], cell, cell);
  }
  for (int64_t z = box.begin[2]; z < box.end[2]; ++z)
    for (int64_t y = box.begin[1]; y < box.end[1]; ++y) {
      uint8_t *row = work->members + (z * size[1] + y) * size[0];
      const int64_t start =
          (z - padded.begin[2]) * SLICE + (y - padded.begin[1]) * ROW - padded.begin[0];
      for (int64_t x = box.begin[0]; x < box.end[0]; ++x)
        row[x] = byte_of(&table, block, (int)(start + x));
    }
}

static vlm_status find_by_table(const vlm_member_source *source, const vlm_table *table,
                                uint8_t *members, vlm_job *job) {
  const vlm_packed *packed = source->packed;
  VLM_TRY(vlm_measure_bricks(packed, vlm_axes_that_hide(table) | VLM_FIRST_AXIS,
                             source->bricks->margin, source->bricks, job));
  uint32_t *visible = vlm_allocate(vlm_brick_count(packed), sizeof *visible, "visible bricks", job);
  if (!visible)
    return VLM_NO_MEMORY;
  const finding work = {packed,
                        table,
                        visible,
                        {vlm_divide_up(packed->size[0], LONG_SIDE),
                         vlm_divide_up(packed->size[1], SIDE),
                         vlm_divide_up(packed->size[2], SIDE)},
                        members};
  vlm_status status = vlm_mark_visible(packed, source->bricks, table, 1, visible, job);
  if (status == VLM_OK)
    status = vlm_parallel_for(
        work.blocks[0] * work.blocks[1] * work.blocks[2], find_in_block, &work,
        sizeof(block_memory) + vlm_pack_scratch_bytes(packed, (int64_t[]){ROW, SIDE + 2, SIDE + 2}),
        job);
  free(visible);
  return status;
}

static vlm_status drop_other_labels(const vlm_aux_array *labels, const vlm_feature *feature,
                                    int64_t count, uint8_t *members, vlm_job *job) {
  bool *taken = vlm_allocate(VLM_NO_VALUE + 1, sizeof *taken, "labels", job);
  if (!taken)
    return VLM_NO_MEMORY;
  for (int i = 0; i < feature->label_count; ++i)
    if (vlm_level_of_id(labels, feature->labels[i]) >= 0)
      taken[vlm_level_of_id(labels, feature->labels[i])] = true;
  for (int64_t i = 0; i < count; ++i)
    members[i] = taken[labels->levels[i]] ? members[i] : 0;
  free(taken);
  return VLM_OK;
}

static vlm_status flood_from(const vlm_member_source *source, const vlm_places *places,
                             uint8_t mark, uint8_t *members, vlm_job *job) {
  const vlm_packed *packed = source->packed;
  vlm_matrix index_from_data;
  if (places->count == 0 || !vlm_matrix_invert(source->data_from_index, &index_from_data))
    return VLM_OK;
  int64_t(*seeds)[3] = vlm_allocate(places->count, sizeof *seeds, "points", job);
  if (!seeds)
    return VLM_NO_MEMORY;
  for (int i = 0; i < places->count; ++i) {
    const vlm_vec3 at = vlm_transform_point(&index_from_data, vlm_vec_from(places->at[i]));
    const double held[3] = {at.x, at.y, at.z};
    /* A point on the volume's face may round to just outside it. */
    for (int axis = 0; axis < 3; ++axis) {
      const int64_t last = packed->part.whole[axis] - 1,
                    index = (int64_t)floor(vlm_clamp(held[axis] + (double)packed->part.first[axis],
                                                     -2, (double)last + 2) +
                                           0.5);
      seeds[i][axis] = index == -1 || index == last + 1 ? vlm_clampi(index, 0, last) : index;
    }
  }
  /* Derivatives and bridges are wrong in the outermost ghost layers. */
  const vlm_flood_mask mask = {members,
                               {packed->size[0], packed->size[1], packed->size[2]},
                               packed->part,
                               VLM_GHOST_LAYERS - 4,
                               VLM_MEMBER | VLM_BRIDGED,
                               VLM_REACHED | VLM_REMOVED};
  const vlm_status status = vlm_flood(&mask, (const int64_t(*)[3])seeds, places->count, mark, job);
  free(seeds);
  return status;
}

vlm_status vlm_find_members(const vlm_member_source *source, const vlm_feature *feature,
                            uint8_t *members, vlm_job *job) {
  const vlm_document *document = source->document;
  const int64_t count = vlm_packed_count(source->packed);
  vlm_feature plain = *feature;
  plain.visible = true;
  plain.opacity = 0.5;
  plain.emphasis = 0;
  plain.label_count = plain.color_stop_count = 0;
  const vlm_bake_options options = {.axes = document->axes,
                                    .scales = source->packed->scales,
                                    .small = true,
                                    .look = &document->look};
  vlm_table table = {0};
  memset(members, 0, count);
  vlm_status status =
      vlm_bake(&(vlm_function){.features = &plain, .count = 1}, &options, &table, job);
  if (status == VLM_OK)
    status = find_by_table(source, &table, members, job);
  vlm_table_release(&table);
  VLM_TRY(status);
  if (feature->label_count > 0)
    VLM_TRY(drop_other_labels(&source->aux_arrays[document->label_array], feature, count, members,
                              job));
  VLM_TRY(flood_from(source, &feature->apart_from, VLM_REMOVED, members, job));
  return flood_from(source, &feature->connected_to, VLM_REACHED, members, job);
}
