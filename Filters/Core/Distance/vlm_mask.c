#include "vlm_mask.h"

#include "vlm_exchange.h"
#include "vlm_union_find.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const vlm_volume *volume;
  double threshold;
  vlm_mask *mask;
} thresholding;

VLM_VECTORISED
static void threshold_slice(const void *context, int64_t z, const vlm_worker *worker) {
  const thresholding *work = context;
  const int64_t nx = work->volume->size[0];
  const double threshold = work->threshold;
  double *restrict row = worker->scratch;
  for (int64_t y = 0; y < work->volume->size[1]; ++y) {
    uint8_t *restrict out =
        work->mask->voxels + (z + 1) * work->mask->stride[2] + (y + 1) * work->mask->stride[1] + 1;
    vlm_volume_read_f64(work->volume, 0, y, z, nx, 0, 1, row);
    for (int64_t x = 0; x < nx; ++x)
      out[x] = (row[x] >= threshold) & (row[x] < INFINITY);
  }
}

static vlm_basis relative_basis(const vlm_volume *volume) {
  vlm_basis basis = vlm_volume_basis(volume);
  const double finest = vlm_volume_finest_spacing(volume);
  for (int axis = 0; axis < 3; ++axis) {
    /* Rounded, so that a change of scale cannot break a tie differently. */
    for (int row = 0; row <= axis; ++row)
      basis.m[row][axis] = (float)(basis.m[row][axis] / finest);
    if (volume->size[axis] == 1)
      basis.m[axis][axis] = 1;
  }
  return basis;
}

/* Allocates a mask in which every voxel is background. */
static vlm_status allocate_mask(const vlm_volume *volume, const int64_t size[3], vlm_mask *mask,
                                vlm_job *job) {
  mask->basis = relative_basis(volume);
  int64_t count = 1;
  for (int axis = 0; axis < 3; ++axis) {
    mask->size[axis] = size[axis] + 2;
    mask->stride[axis] = count;
    count *= mask->size[axis];
  }
  mask->voxels = vlm_allocate(count + 4, 1, "the mask", job);
  return mask->voxels ? VLM_OK : VLM_NO_MEMORY;
}

vlm_status vlm_threshold(const vlm_volume *volume, double threshold, vlm_mask *mask, vlm_job *job) {
  *mask = (vlm_mask){0};
  VLM_TRY(vlm_volume_check(volume, job));
  if (isnan(threshold))
    return vlm_fail(job, VLM_BAD_INPUT, "the threshold is not a number");
  VLM_TRY(allocate_mask(volume, volume->size, mask, job));
  const thresholding work = {volume, threshold, mask};
  return vlm_parallel_for(volume->size[2], threshold_slice, &work, volume->size[0] * sizeof(double),
                          job);
}

/* Pages of background are never written, and so take no memory. */
static void copy_unless_empty(uint8_t *into, const uint8_t *from, int64_t bytes) {
  if (memchr(from, VLM_INSIDE, bytes))
    memcpy(into, from, bytes);
}

vlm_status vlm_gather_mask(const vlm_volume *volume, vlm_mask *mask, vlm_job *job) {
  const vlm_part *part = volume->part;
  if (!part || !part->team)
    return VLM_OK;
  const int64_t frame[3] = {1, 1, 1};
  const vlm_extent framed = vlm_extent_of(mask->size), held = vlm_shifted(&framed, part->first, 1),
                   owned = vlm_shifted(&part->owned, part->first, 1);
  uint8_t *own = mask->voxels;
  *mask = (vlm_mask){0};
  vlm_status status =
      part->team->rank == 0 ? allocate_mask(volume, part->whole, mask, job) : VLM_OK;
  if (status == VLM_OK)
    status = vlm_exchange(
        part->team, &(vlm_offer){own, held, vlm_shifted(&owned, frame, 1)}, 1,
        &(vlm_request){mask->voxels, vlm_extent_of(mask->size), 1, copy_unless_empty}, job);
  free(own);
  return status;
}

/* Runs along x of one value, and the components that they form. */
typedef struct {
  int64_t count, *row_start, *parent;
  int64_t (*spans)[2]; /* offsets of the first voxel, and of the one after the last */
} run_list;

static void release_runs(run_list *runs) {
  free(runs->row_start);
  free(runs->parent);
  free(runs->spans);
}

static void scan_runs(const vlm_mask *mask, uint8_t value, run_list *runs) {
  const int64_t rows = mask->size[1] * mask->size[2];
  runs->count = 0;
  for (int64_t row = 0; row < rows; ++row) {
    const uint8_t *at = mask->voxels + row * mask->stride[1], *const end = at + mask->size[0];
    while ((at = memchr(at, value, end - at))) {
      const uint8_t *stop = memchr(at, !value, end - at);
      if (!stop)
        stop = end;
      if (runs->spans)
        memcpy(runs->spans[runs->count], (int64_t[]){at - mask->voxels, stop - mask->voxels},
               sizeof *runs->spans);
      ++runs->count;
      at = stop;
    }
    runs->row_start[row + 1] = runs->count;
  }
}

/* `reach` is 1 where runs that touch at a corner count as joined. */
static void join_rows(const vlm_mask *mask, run_list *runs, int64_t row, int64_t other, int reach) {
  const int64_t shift = (row - other) * mask->stride[1];
  int64_t a = runs->row_start[row], b = runs->row_start[other];
  while (a < runs->row_start[row + 1] && b < runs->row_start[other + 1]) {
    const int64_t *here = runs->spans[a],
                  there[2] = {runs->spans[b][0] + shift, runs->spans[b][1] + shift};
    if (here[0] < there[1] + reach && there[0] < here[1] + reach)
      vlm_unite(runs->parent, a, b);
    if (here[1] < there[1])
      ++a;
    else
      ++b;
  }
}

/* The object is 26-connected and the background 6-connected. */
static vlm_status label_runs(const vlm_mask *mask, uint8_t value, run_list *runs, vlm_job *job) {
  const int64_t ny = mask->size[1], rows = ny * mask->size[2];
  runs->row_start = vlm_allocate(rows + 1, sizeof(int64_t), "components", job);
  if (!runs->row_start)
    return VLM_NO_MEMORY;
  scan_runs(mask, value, runs);
  runs->spans = vlm_allocate(runs->count, sizeof *runs->spans, "components", job);
  runs->parent = vlm_allocate(runs->count, sizeof *runs->parent, "components", job);
  if (!runs->spans || !runs->parent)
    return VLM_NO_MEMORY;
  scan_runs(mask, value, runs);
  for (int64_t run = 0; run < runs->count; ++run)
    runs->parent[run] = run;
  const int64_t earlier[] = {1, ny, ny - 1, ny + 1};
  for (int64_t row = 1; row < rows; ++row)
    for (int i = 0; i < (value ? 4 : 2); ++i)
      if (row >= earlier[i])
        join_rows(mask, runs, row, row - earlier[i], value);
  return vlm_job_report(job, 1);
}

vlm_status vlm_fill_cavities(vlm_mask *mask, vlm_job *job) {
  run_list runs = {0};
  const vlm_status status = label_runs(mask, 0, &runs, job);
  /* The first run lies in the frame. */
  if (status == VLM_OK)
    for (int64_t run = 0; run < runs.count; ++run)
      if (vlm_find_root(runs.parent, run) != 0)
        memset(mask->voxels + runs.spans[run][0], VLM_INSIDE,
               runs.spans[run][1] - runs.spans[run][0]);
  release_runs(&runs);
  return status;
}

vlm_status vlm_remove_dust(vlm_mask *mask, int64_t least, int64_t *removed, vlm_job *job) {
  run_list runs = {0};
  vlm_status status = label_runs(mask, VLM_INSIDE, &runs, job);
  int64_t *sizes =
      status == VLM_OK ? vlm_allocate(runs.count, sizeof *sizes, "components", job) : NULL;
  *removed = 0;
  if (sizes) {
    for (int64_t run = 0; run < runs.count; ++run)
      sizes[vlm_find_root(runs.parent, run)] += runs.spans[run][1] - runs.spans[run][0];
    for (int64_t run = 0; run < runs.count; ++run)
      if (sizes[vlm_find_root(runs.parent, run)] < least) {
        memset(mask->voxels + runs.spans[run][0], 0, runs.spans[run][1] - runs.spans[run][0]);
        if (runs.parent[run] == run)
          ++*removed;
      }
  }
  if (status == VLM_OK && !sizes)
    status = VLM_NO_MEMORY;
  free(sizes);
  release_runs(&runs);
  return status;
}

/* Returns the number of inside voxels, and writes their offsets unless `list` is NULL. */
static int64_t scan_inside(const vlm_mask *mask, int64_t *list) {
  const uint8_t *const end = mask->voxels + mask->stride[2] * mask->size[2];
  const uint8_t *at = memchr(mask->voxels, VLM_INSIDE, end - mask->voxels);
  int64_t count = 0;
  while (at) {
    for (; *at == VLM_INSIDE; ++at, ++count)
      if (list)
        list[count] = at - mask->voxels;
    at = memchr(at, VLM_INSIDE, end - at);
  }
  return count;
}

int64_t *vlm_list_inside(const vlm_mask *mask, int64_t *count, vlm_job *job) {
  *count = scan_inside(mask, NULL);
  int64_t *list = vlm_allocate(*count, sizeof *list, "the object's voxels", job);
  if (list)
    scan_inside(mask, list);
  return list;
}
