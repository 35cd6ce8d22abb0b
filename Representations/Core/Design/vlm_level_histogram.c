#include "vlm_level_histogram.h"

#include "vlm_pack.h"

#include <stdlib.h>

enum { BINS = VLM_HISTOGRAM_BINS, WIDEST_COMB = 16, SPARSE = 22 };

typedef struct {
  const vlm_packed *packed;
  int axes[2];
  int64_t tiles[3];
  uint16_t bin_of[2][VLM_TOP_LEVEL + 1]; /* BINS for a level outside the window */
  int64_t (*counts)[BINS + 1][BINS + 1]; /* for each thread */
} counting;

static const int64_t tile_size[3] = {128, 16, 16};
enum { TILE_VOXELS = 128 * 16 * 16 };

static void count_tile(const void *context, int64_t tile, const vlm_worker *worker) {
  const counting *work = context;
  const vlm_packed *packed = work->packed;
  const vlm_extent *owned = &packed->part.owned;
  vlm_extent box;
  for (int axis = 0; axis < 3; tile /= work->tiles[axis++]) {
    box.begin[axis] = owned->begin[axis] + tile % work->tiles[axis] * tile_size[axis];
    box.end[axis] = VLM_MIN(box.begin[axis] + tile_size[axis], owned->end[axis]);
  }
  vlm_voxel *voxels = worker->scratch;
  uint8_t *valid = (uint8_t *)(voxels + TILE_VOXELS);
  const int64_t row = box.end[0] - box.begin[0], count = vlm_extent_count(&box);
  vlm_pack_box(packed, &box, 1U << work->axes[0] | 1U << work->axes[1],
               &(vlm_pack_target){voxels, valid, row, row * (box.end[1] - box.begin[1])},
               valid + TILE_VOXELS);
  int64_t(*counts)[BINS + 1] = work->counts[worker->thread];
  const int across = work->axes[0], up = work->axes[1];
  for (int64_t i = 0; i < count; ++i)
    if (!packed->has_gaps || valid[i])
      ++counts[work->bin_of[1][vlm_voxel_level(&voxels[i], up)]]
              [work->bin_of[0][vlm_voxel_level(&voxels[i], across)]];
}

/* Whole-number data leaves empty lines in the picture where the bins are narrower than 1. This
 * fills each empty line of a narrow gap with a copy of the nearest filled line. */
static void close_combs(uint8_t *picture, int along, int across) {
  for (int line = 0, filled = -1; line < BINS; ++line) {
    int sum = 0;
    for (int i = 0; i < BINS; ++i)
      sum += picture[line * along + i * across];
    if (sum == 0)
      continue;
    if (filled >= 0 && line - filled <= WIDEST_COMB)
      for (int gap = filled + 1; gap < line; ++gap) {
        const int nearest = 2 * gap < filled + line ? filled : line;
        for (int i = 0; i < BINS; ++i)
          picture[gap * along + i * across] = picture[nearest * along + i * across];
      }
    filled = line;
  }
}

static uint8_t shade_of(int64_t count, int64_t most) {
  return (uint8_t)(UINT8_MAX * (log1p((double)count) / log1p((double)most)));
}

static void shade_counts(int64_t (*counts)[BINS + 1], vlm_level_histogram *out) {
  int64_t most = 1, columns[BINS] = {0}, fullest = 1;
  for (int y = 0; y <= BINS; ++y)
    for (int x = 0; x < BINS; ++x) {
      if (y < BINS)
        most = VLM_MAX(most, counts[y][x]);
      columns[x] += counts[y][x];
      fullest = VLM_MAX(fullest, columns[x]);
    }
  for (int side = 0; side < 2; ++side) {
    out->filled[side][0] = BINS;
    out->filled[side][1] = 0;
  }
  for (int i = 0; i < BINS * BINS; ++i) {
    const int bin[2] = {i % BINS, i / BINS};
    out->picture[i] = shade_of(counts[bin[1]][bin[0]], most);
    if (out->picture[i] <= SPARSE)
      continue;
    for (int side = 0; side < 2; ++side) {
      out->filled[side][0] = VLM_MIN(out->filled[side][0], bin[side]);
      out->filled[side][1] = VLM_MAX(out->filled[side][1], bin[side] + 1);
    }
  }
  for (int x = 0; x < BINS; ++x)
    out->bar[x] = shade_of(columns[x], fullest);
  close_combs(out->picture, 1, BINS);
  close_combs(out->picture, BINS, 1);
}

static void place_bins(const vlm_axis_scale *scale, const double range[2], uint16_t *bin_of) {
  const double low = isnan(range[0]) ? 0 : vlm_level_of(scale, range[0]),
               high = isnan(range[0]) ? VLM_TOP_LEVEL : vlm_level_of(scale, range[1]);
  for (int level = 0; level <= VLM_TOP_LEVEL; ++level) {
    const double bin = (level - low + 0.5) / (high - low + 1) * BINS;
    bin_of[level] = bin >= 0 && bin < BINS ? (uint16_t)bin : BINS;
  }
}

static vlm_status count_all(const counting *work, vlm_job *job) {
  const vlm_part *part = &work->packed->part;
  VLM_TRY(vlm_parallel_for(work->tiles[0] * work->tiles[1] * work->tiles[2], count_tile, work,
                           TILE_VOXELS * (sizeof(vlm_voxel) + 1) +
                               vlm_pack_scratch_bytes(work->packed, tile_size),
                           job));
  for (int thread = 1; thread < vlm_job_threads(job); ++thread)
    for (int y = 0; y <= BINS; ++y)
      for (int x = 0; x < BINS; ++x)
        work->counts[0][y][x] += work->counts[thread][y][x];
  return vlm_reduce(part->team, VLM_SUM_INT64, work->counts, (BINS + 1) * (BINS + 1), job);
}

vlm_status vlm_count_levels(const vlm_packed *packed, const vlm_histogram_side sides[2],
                            vlm_level_histogram *out, vlm_job *job) {
  counting *work = vlm_allocate(1, sizeof *work, "the histogram", job);
  if (!work)
    return VLM_NO_MEMORY;
  work->packed = packed;
  const vlm_extent *owned = &packed->part.owned;
  for (int axis = 0; axis < 3; ++axis)
    work->tiles[axis] =
        vlm_divide_up(VLM_MAX(owned->end[axis] - owned->begin[axis], 0), tile_size[axis]);
  for (int side = 0; side < 2; ++side) {
    work->axes[side] = sides[side].axis;
    place_bins(&packed->scales[sides[side].axis], sides[side].range, work->bin_of[side]);
  }
  work->counts = vlm_allocate(vlm_job_threads(job), sizeof *work->counts, "the histogram", job);
  const vlm_status status = work->counts ? count_all(work, job) : VLM_NO_MEMORY;
  if (status == VLM_OK)
    shade_counts(work->counts[0], out);
  free(work->counts);
  free(work);
  return status;
}
