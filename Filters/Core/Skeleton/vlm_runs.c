#include "vlm_runs.h"

#include "vlm_union_find.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  vlm_run *runs;
  int64_t count, room;
  bool out_of_memory;
  double fraction; /* a value that is no label, or 0 */
} slice_runs;

typedef struct {
  vlm_volume owned;
  bool by_label;
  double threshold;
  int64_t first, stride[3]; /* `first` is the offset of the first owned voxel */
  slice_runs *slices;
} scanning;

static void append(slice_runs *slice, vlm_run run) {
  if (slice->count == slice->room) {
    vlm_run *grown = realloc(slice->runs, (2 * slice->room + 64) * sizeof *grown);
    slice->out_of_memory |= !grown;
    if (!grown)
      return;
    slice->runs = grown;
    slice->room = 2 * slice->room + 64;
  }
  slice->runs[slice->count++] = run;
}

/* `changes` is 1 where a value differs from the one before it, and after the last. */
static void add_row(const double *labels, const uint8_t *changes, int64_t length, int64_t offset,
                    slice_runs *slice) {
  for (int64_t begin = 0, end = 0; begin < length; begin = end) {
    end = (const uint8_t *)memchr(changes + begin + 1, 1, length - begin) - changes;
    const double label = labels[begin];
    if (label != floor(label) || fabs(label) >= 0x1p53)
      slice->fraction = label;
    else if (label != 0)
      append(slice, (vlm_run){offset + begin, offset + end, (int64_t)label});
  }
}

VLM_VECTORISED
static void scan_slice(const void *context, int64_t z, const vlm_worker *worker) {
  const scanning *work = context;
  const int64_t nx = work->owned.size[0];
  const double threshold = work->threshold;
  double *restrict row = worker->scratch;
  uint8_t *restrict changes = (uint8_t *)(row + nx);
  changes[nx] = 1;
  for (int64_t y = 0; y < work->owned.size[1]; ++y) {
    vlm_volume_read_f64(&work->owned, 0, y, z, nx, 0, 1, row);
    int64_t any = 0;
    if (work->by_label)
      for (int64_t x = 0; x < nx; ++x) {
        row[x] = fabs(row[x]) < INFINITY ? row[x] : 0;
        any |= row[x] != 0;
      }
    else
      for (int64_t x = 0; x < nx; ++x) {
        row[x] = ((row[x] >= threshold) & (row[x] < INFINITY)) ? 1 : 0;
        any |= row[x] != 0;
      }
    if (!any)
      continue;
    for (int64_t x = 1; x < nx; ++x)
      changes[x] = row[x] != row[x - 1];
    add_row(row, changes, nx, work->first + y * work->stride[1] + z * work->stride[2],
            &work->slices[z]);
  }
}

static vlm_status concatenate(const scanning *work, vlm_runs *found, vlm_job *job) {
  int64_t total = 0;
  for (const slice_runs *slice = work->slices; slice < work->slices + work->owned.size[2];
       ++slice) {
    if (slice->out_of_memory)
      return vlm_fail(job, VLM_NO_MEMORY, "not enough memory for the object's voxels");
    if (slice->fraction != 0)
      return vlm_fail(job, VLM_BAD_INPUT,
                      "labels must be whole numbers below 2^53, and the array holds %.9g; turn off "
                      "By Label to use a threshold",
                      slice->fraction);
    total += slice->count;
  }
  found->runs = vlm_allocate(total, sizeof *found->runs, "the object's voxels", job);
  if (!found->runs)
    return VLM_NO_MEMORY;
  for (const slice_runs *slice = work->slices; slice < work->slices + work->owned.size[2]; ++slice)
    for (int64_t i = 0; i < slice->count; ++i)
      found->runs[found->count++] = slice->runs[i];
  return VLM_OK;
}

static int by_offset(const void *left, const void *right) {
  const int64_t a = ((const vlm_run *)left)->begin, b = ((const vlm_run *)right)->begin;
  return (a > b) - (a < b);
}

static void join_touching(vlm_runs *all) {
  int64_t kept = 0;
  for (int64_t i = 0; i < all->count; ++i)
    if (kept > 0 && all->runs[kept - 1].end == all->runs[i].begin &&
        all->runs[kept - 1].label == all->runs[i].label)
      all->runs[kept - 1].end = all->runs[i].end;
    else
      all->runs[kept++] = all->runs[i];
  all->count = kept;
}

static vlm_status gather_runs(const vlm_team *team, vlm_runs *found, vlm_job *job) {
  vlm_gathered all = {0};
  const vlm_status status = vlm_gather(team, found->runs, found->count, sizeof(vlm_run), &all, job);
  free(found->runs);
  found->runs = all.items;
  VLM_TRY(status);
  found->count = all.count;
  if (found->count > 0)
    qsort(found->runs, found->count, sizeof(vlm_run), by_offset);
  join_touching(found);
  return VLM_OK;
}

/* A radix sort, which keeps each label's runs in order. */
static vlm_status sort_by_label(vlm_runs *found, vlm_job *job) {
  enum { BITS = 11, DIGITS = 1 << BITS };
  int64_t least = INT64_MAX, most = INT64_MIN;
  for (int64_t i = 0; i < found->count; ++i) {
    least = VLM_MIN(least, found->runs[i].label);
    most = VLM_MAX(most, found->runs[i].label);
  }
  for (int shift = 0; found->count > 0 && (most - least) >> shift > 0; shift += BITS) {
    vlm_run *sorted = vlm_allocate(found->count, sizeof *sorted, "the labels' voxels", job);
    if (!sorted)
      return VLM_NO_MEMORY;
    int64_t starts[DIGITS + 1] = {0};
    for (int64_t i = 0; i < found->count; ++i)
      ++starts[((found->runs[i].label - least) >> shift) % DIGITS + 1];
    for (int digit = 0; digit < DIGITS; ++digit)
      starts[digit + 1] += starts[digit];
    for (int64_t i = 0; i < found->count; ++i)
      sorted[starts[((found->runs[i].label - least) >> shift) % DIGITS]++] = found->runs[i];
    free(found->runs);
    found->runs = sorted;
  }
  return VLM_OK;
}

vlm_status vlm_find_runs(const vlm_volume *volume, bool by_label, double threshold, vlm_runs *found,
                         vlm_job *job) {
  const vlm_part part = vlm_volume_part(volume);
  *found = (vlm_runs){.stride = {1, part.whole[0] + 2, (part.whole[0] + 2) * (part.whole[1] + 2)}};
  VLM_TRY(vlm_volume_check(volume, job));
  if (!by_label && isnan(threshold))
    return vlm_fail(job, VLM_BAD_INPUT, "the threshold is not a number");
  scanning work = {.owned = vlm_owned_voxels(volume), .by_label = by_label, .threshold = threshold};
  for (int axis = 0; axis < 3; ++axis) {
    work.stride[axis] = found->stride[axis];
    work.first += (part.first[axis] + part.owned.begin[axis] + 1) * found->stride[axis];
  }
  if (vlm_extent_count(&part.owned) == 0)
    work.owned.size[2] = 0;
  work.slices = vlm_allocate(work.owned.size[2], sizeof *work.slices, "the object's voxels", job);
  if (!work.slices)
    return VLM_NO_MEMORY;
  vlm_status status = vlm_parallel_for(work.owned.size[2], scan_slice, &work,
                                       (volume->size[0] + 1) * (sizeof(double) + 1), job);
  if (status == VLM_OK)
    status = concatenate(&work, found, job);
  for (int64_t z = 0; z < work.owned.size[2]; ++z)
    free(work.slices[z].runs);
  free(work.slices);
  VLM_TRY(status);
  if (part.team)
    VLM_TRY(gather_runs(part.team, found, job));
  return sort_by_label(found, job);
}

/* Gap i is the background before run i. Gap 0 stands for the outside, and so does every gap that
 * crosses the frame. */
vlm_status vlm_fill_cavities(vlm_runs *object, vlm_job *job) {
  vlm_run *runs = object->runs;
  const int64_t count = object->count, *stride = object->stride;
  int64_t *parent = vlm_allocate(count + 1, sizeof *parent, "cavities", job);
  if (!parent)
    return VLM_NO_MEMORY;
  for (int64_t gap = 1; gap < count; ++gap)
    if (runs[gap - 1].begin / stride[1] == runs[gap].begin / stride[1])
      parent[gap] = gap;
  const int64_t shifts[] = {-stride[1], stride[1], -stride[2], stride[2]};
  for (int side = 0; side < VLM_COUNT_OF(shifts); ++side)
    for (int64_t gap = 1, first = 0; gap < count; ++gap) {
      if (runs[gap - 1].begin / stride[1] != runs[gap].begin / stride[1])
        continue;
      const int64_t begin = runs[gap - 1].end + shifts[side], end = runs[gap].begin + shifts[side];
      while (first < count && runs[first].begin <= begin)
        ++first;
      for (int64_t other = first; other <= count && (other == 0 || runs[other - 1].end < end);
           ++other)
        vlm_unite(parent, gap, other);
    }
  for (int64_t gap = 1; gap < count; ++gap)
    if (vlm_find_root(parent, gap) != 0)
      runs[gap - 1].end = runs[gap].begin;
  free(parent);
  join_touching(object);
  return VLM_OK;
}

vlm_status vlm_remove_dust(vlm_runs *object, int64_t least, int64_t *removed, vlm_job *job) {
  vlm_run *runs = object->runs;
  const int64_t count = object->count, *stride = object->stride;
  int64_t *parent = vlm_allocate(2 * count, sizeof *parent, "components", job);
  if (!parent)
    return VLM_NO_MEMORY;
  int64_t *sizes = parent + count;
  for (int64_t run = 0; run < count; ++run)
    parent[run] = run;
  const int64_t shifts[] = {stride[1], stride[2] - stride[1], stride[2], stride[2] + stride[1]};
  for (int side = 0; side < VLM_COUNT_OF(shifts); ++side)
    for (int64_t run = 0, first = 0; run < count; ++run) {
      while (first < count && runs[first].end < runs[run].begin + shifts[side])
        ++first;
      for (int64_t other = first;
           other < count && runs[other].begin <= runs[run].end + shifts[side]; ++other)
        vlm_unite(parent, run, other);
    }
  for (int64_t run = 0; run < count; ++run)
    sizes[vlm_find_root(parent, run)] += runs[run].end - runs[run].begin;
  object->count = 0;
  for (int64_t run = 0; run < count; ++run)
    if (sizes[vlm_find_root(parent, run)] >= least)
      runs[object->count++] = runs[run];
    else if (parent[run] == run)
      ++*removed;
  free(parent);
  return VLM_OK;
}

int64_t vlm_count_voxels(const vlm_runs *object) {
  int64_t voxels = 0;
  for (int64_t run = 0; run < object->count; ++run)
    voxels += object->runs[run].end - object->runs[run].begin;
  return voxels;
}

vlm_extent vlm_box_around(const vlm_runs *object) {
  vlm_extent box = {{0, 0, 0}, {0, 0, 0}};
  for (int64_t run = 0; run < object->count; ++run) {
    int64_t at[3];
    vlm_run_start(object, run, at);
    const int64_t length = object->runs[run].end - object->runs[run].begin;
    const vlm_extent own = {{at[0], at[1], at[2]}, {at[0] + length, at[1] + 1, at[2] + 1}};
    box = vlm_hull(&box, &own);
  }
  return box;
}
