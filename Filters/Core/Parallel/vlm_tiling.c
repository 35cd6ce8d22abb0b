#include "vlm_tiling.h"

#include "vlm_grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 4, SPARSEST = 64 };

void vlm_tiling_release(vlm_tiling *tiling) {
  free(tiling->tiles);
  *tiling = (vlm_tiling){0};
}

/* Finds the offset, in points, between a tile's indices and the reference's. Returns false if the
 * tile does not lie on the reference's grid. */
static bool find_shift(const vlm_tile *reference, const vlm_tile *tile, int64_t shift[3]) {
  const double *to = reference->direction;
  const vlm_grid directions = {
      {0},
      vlm_vec_from(reference->origin),
      {{to[0], to[3], to[6]}, {to[1], to[4], to[7]}, {to[2], to[5], to[8]}}};
  const vlm_vec3 offset = vlm_grid_index(&directions, vlm_vec_from(tile->origin));
  const double offsets[3] = {offset.x, offset.y, offset.z};
  bool fits = true;
  for (int entry = 0; entry < 9; ++entry)
    fits &= fabs(tile->direction[entry] - to[entry]) < 1e-5;
  for (int axis = 0; axis < 3; ++axis) {
    const double spacing = reference->spacing[axis], along = offsets[axis];
    const double steps = along == 0 ? 0 : along / spacing;
    fits &= fabs(tile->spacing[axis] - spacing) <= 1e-5 * fabs(spacing) && fabs(steps) < 1e9 &&
            fabs(steps - round(steps)) < 0.01;
    shift[axis] = fits ? llround(steps) : 0;
  }
  return fits;
}

static vlm_status place_tiles(vlm_tiling *tiling, vlm_job *job) {
  vlm_tile *const end = tiling->tiles + tiling->count;
  vlm_extent whole = tiling->tiles[0].stored;
  for (vlm_tile *tile = tiling->tiles + 1; tile < end; ++tile) {
    int64_t shift[3];
    if (!find_shift(tiling->tiles, tile, shift))
      return vlm_fail(
          job, VLM_BAD_INPUT,
          "the blocks do not lie on one grid; apply Resample To Image, or Extract Block");
    tile->stored = vlm_shifted(&tile->stored, shift, 1);
    tile->trusted = vlm_shifted(&tile->trusted, shift, 1);
    whole = vlm_hull(&whole, &tile->stored);
  }
  double points = 1, stored = 0;
  for (int axis = 0; axis < 3; ++axis) {
    tiling->start[axis] = whole.begin[axis];
    tiling->whole[axis] = whole.end[axis] - whole.begin[axis];
    points *= (double)tiling->whole[axis];
  }
  for (vlm_tile *tile = tiling->tiles; tile < end; ++tile) {
    tile->stored = vlm_shifted(&tile->stored, whole.begin, -1);
    tile->trusted = vlm_shifted(&tile->trusted, whole.begin, -1);
    stored += (double)vlm_extent_count(&tile->stored);
  }
  if (points > SPARSEST * stored)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the blocks fill less than 1/%d of their bounding box; apply Extract Block",
                    SPARSEST);
  return VLM_OK;
}

typedef struct {
  bool overlapping, filling;
} coverage;

/* `points` is the first of `count` extents, `stride` bytes apart. */
static coverage cover(const vlm_extent *whole, const vlm_extent *points, int64_t count,
                      size_t stride, bool on_cells) {
  const vlm_extent all = on_cells ? vlm_cells_of(whole) : *whole;
  int64_t total = 0;
  bool overlapping = false;
  for (int64_t i = 0; i < count && !overlapping; ++i) {
    const vlm_extent *one = (const vlm_extent *)((const char *)points + i * stride);
    const vlm_extent samples = on_cells ? vlm_cells_of(one) : *one,
                     own = vlm_overlap(&samples, &all);
    total += vlm_extent_count(&own);
    for (int64_t j = 0; j < i && !overlapping; ++j) {
      const vlm_extent *other = (const vlm_extent *)((const char *)points + j * stride);
      const vlm_extent theirs = on_cells ? vlm_cells_of(other) : *other,
                       common = vlm_overlap(&own, &theirs);
      overlapping = vlm_extent_count(&common) > 0;
    }
  }
  return (coverage){overlapping, !overlapping && total == vlm_extent_count(&all)};
}

bool vlm_tiles_touch(const vlm_tiling *tiling) {
  for (int64_t i = 1; i < tiling->count; ++i) {
    vlm_extent grown = tiling->tiles[i].trusted;
    for (int axis = 0; axis < 3; ++axis) {
      --grown.begin[axis];
      ++grown.end[axis];
    }
    for (int64_t j = 0; j < i; ++j) {
      const vlm_extent common = vlm_overlap(&grown, &tiling->tiles[j].trusted);
      if (vlm_extent_count(&common) > 0)
        return true;
    }
  }
  return false;
}

static vlm_status find_gaps(vlm_tiling *tiling, int ranks, bool as_blocks, vlm_job *job) {
  const vlm_extent whole = vlm_extent_of(tiling->whole), *first = &tiling->tiles[0].trusted;
  const coverage cells = cover(&whole, first, tiling->count, sizeof(vlm_tile), true);
  if (as_blocks && cells.overlapping)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the blocks overlap; apply Extract Block, or Resample To Image");
  tiling->gaps[1] = as_blocks && !cells.filling;
  tiling->gaps[0] =
      tiling->gaps[1] && !cover(&whole, first, tiling->count, sizeof(vlm_tile), false).filling;
  tiling->copies = !as_blocks && tiling->count == ranks;
  for (int64_t i = 0; i < tiling->count; ++i)
    tiling->copies &= vlm_same_extent(&tiling->tiles[i].stored, &whole);
  return VLM_OK;
}

static vlm_status choose_partition(const vlm_team *team, vlm_tiling *tiling, vlm_job *job) {
  const vlm_extent whole = vlm_extent_of(tiling->whole);
  vlm_extent trusted = {0};
  for (int64_t i = tiling->first_own; i < tiling->count && tiling->tiles[i].rank == vlm_rank(team);
       ++i) {
    tiling->hull = vlm_hull(&tiling->hull, &tiling->tiles[i].stored);
    trusted = vlm_hull(&trusted, &tiling->tiles[i].trusted);
  }
  vlm_gathered hulls;
  const vlm_status status = vlm_gather(team, &trusted, 1, sizeof trusted, &hulls, job);
  const vlm_extent *all = hulls.items;
  bool divided = status == VLM_OK && cover(&whole, all, hulls.count, sizeof trusted, true).filling;
  /* A single slice of a thicker volume has no cells of its own. */
  for (int64_t i = 0; divided && i < 3 * hulls.count; ++i)
    divided = all[i / 3].end[i % 3] - all[i / 3].begin[i % 3] != 1 || tiling->whole[i % 3] == 1;
  tiling->partition =
      divided ? trusted : vlm_even_partition(tiling->whole, vlm_rank(team), vlm_ranks(team));
  free(hulls.items);
  return status;
}

vlm_status vlm_fit_tiles(const vlm_team *team, const vlm_tile *own, int count, bool as_blocks,
                         vlm_tiling *tiling, vlm_job *job) {
  vlm_gathered all;
  const vlm_status status = vlm_gather(team, own, count, sizeof *own, &all, job);
  *tiling = (vlm_tiling){.tiles = all.items, .count = all.count, .first_own = all.first_own};
  VLM_TRY(status);
  if (all.count == 0)
    return vlm_fail(job, VLM_BAD_INPUT, "the data is empty");
  if (all.count > VLM_MAX_TILES)
    return vlm_fail(job, VLM_BAD_INPUT, "there are %lld blocks and the limit is %d",
                    (long long)all.count, VLM_MAX_TILES);
  if (all.count == 1)
    tiling->tiles->trusted = tiling->tiles->stored;
  VLM_TRY(place_tiles(tiling, job));
  VLM_TRY(find_gaps(tiling, vlm_ranks(team), as_blocks, job));
  return choose_partition(team, tiling, job);
}

vlm_extent vlm_without_ghosts(const vlm_extent *points, const uint8_t *cell_flags, uint8_t flag) {
  const vlm_extent cells = vlm_cells_of(points);
  const int64_t length = cells.end[0] - cells.begin[0];
  vlm_extent kept = {0};
  for (int64_t z = cells.begin[2]; z < cells.end[2]; ++z)
    for (int64_t y = cells.begin[1]; y < cells.end[1]; ++y, cell_flags += length) {
      int64_t first = 0, end = length;
      while (first < end && cell_flags[first] & flag)
        ++first;
      while (first < end && cell_flags[end - 1] & flag)
        --end;
      if (first < end)
        kept = vlm_hull(&kept, &(vlm_extent){{cells.begin[0] + first, y, z},
                                             {cells.begin[0] + end + 1, y + 2, z + 2}});
    }
  return vlm_overlap(&kept, points);
}

vlm_extent vlm_even_partition(const int64_t whole[3], int rank, int ranks) {
  vlm_extent partition = vlm_extent_of(whole);
  while (ranks > 1) {
    int longest = 2;
    for (int axis = 1; axis >= 0; --axis)
      if (partition.end[axis] - partition.begin[axis] >
          partition.end[longest] - partition.begin[longest])
        longest = axis;
    const int64_t cells = partition.end[longest] - partition.begin[longest] - 1;
    if (cells < 2)
      return rank == 0 ? partition : (vlm_extent){0};
    const int lower = ranks / 2;
    const int64_t cut = partition.begin[longest] + VLM_MAX(cells * lower / ranks, 1);
    if (rank < lower) {
      partition.end[longest] = cut + 1;
      ranks = lower;
    } else {
      partition.begin[longest] = cut;
      ranks -= lower;
      rank -= lower;
    }
  }
  return partition;
}

vlm_extent vlm_with_ghosts(const int64_t whole[3], const vlm_extent *partition, int64_t layers) {
  const bool empty = vlm_extent_count(partition) == 0;
  vlm_extent held;
  for (int axis = 0; axis < 3; ++axis) {
    held.begin[axis] =
        empty ? 0 : VLM_MAX(partition->begin[axis] - layers, 0) / ALIGNMENT * ALIGNMENT;
    held.end[axis] = VLM_MIN(empty ? ALIGNMENT : partition->end[axis] + layers, whole[axis]);
  }
  return held;
}

vlm_part vlm_part_of(const vlm_team *team, const int64_t whole[3], const vlm_extent *held,
                     const vlm_extent *partition, bool on_cells) {
  vlm_part part = {.team = team, .owned = vlm_cells_of(partition)};
  for (int axis = 0; axis < 3; ++axis) {
    part.whole[axis] = on_cells ? VLM_MAX(whole[axis] - 1, 1) : whole[axis];
    part.first[axis] = held->begin[axis];
    if (partition->end[axis] == whole[axis])
      part.owned.end[axis] = part.whole[axis];
  }
  part.owned =
      vlm_extent_count(partition) > 0 ? vlm_shifted(&part.owned, part.first, -1) : (vlm_extent){0};
  return part;
}
