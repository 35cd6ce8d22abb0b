#include "vlm_flood.h"

#include <stdlib.h>

enum { SNAP = 2, RUNS_BETWEEN_REPORTS = 1 << 16 };

/* Voxels along x. `end` is excluded. */
typedef struct {
  int64_t begin, end, y, z;
} run;

typedef struct {
  run *runs;
  int64_t count, room;
} run_list;

typedef struct {
  const vlm_flood_mask *mask;
  uint8_t mark;
  vlm_extent within, inner; /* other ranks hold what lies outside `inner` too */
  run_list pending;         /* marked, but their neighbours have not been looked at */
  run_list shared;          /* in the whole volume's indices */
  bool out_of_memory;
} flooding;

static void append(flooding *work, run_list *list, run next) {
  if (list->count == list->room) {
    run *grown = realloc(list->runs, (2 * list->room + 1024) * sizeof *grown);
    work->out_of_memory |= !grown;
    if (!grown)
      return;
    list->runs = grown;
    list->room = 2 * list->room + 1024;
  }
  list->runs[list->count++] = next;
}

static run shifted(run given, const int64_t by[3], int sign) {
  return (run){given.begin + sign * by[0], given.end + sign * by[0], given.y + sign * by[1],
               given.z + sign * by[2]};
}

static uint8_t *row_of(const vlm_flood_mask *mask, int64_t y, int64_t z) {
  return mask->bytes + (z * mask->size[1] + y) * mask->size[0];
}

/* Marks every open run that overlaps this one. */
static void fill_along(flooding *work, run along) {
  const vlm_extent *within = &work->within;
  if (!vlm_extent_holds(within, (int64_t[]){within->begin[0], along.y, along.z}))
    return;
  uint8_t *row = row_of(work->mask, along.y, along.z);
  const uint8_t open = work->mask->open, closed = work->mask->closed;
  for (int64_t x = VLM_MAX(along.begin, within->begin[0]); x < VLM_MIN(along.end, within->end[0]);
       ++x) {
    if (!(row[x] & open) || row[x] & closed)
      continue;
    run found = {x, x, along.y, along.z};
    while (found.begin > within->begin[0] && row[found.begin - 1] & open &&
           !(row[found.begin - 1] & closed))
      row[--found.begin] |= work->mark;
    while (found.end < within->end[0] && row[found.end] & open && !(row[found.end] & closed))
      row[found.end++] |= work->mark;
    x = found.end;
    append(work, &work->pending, found);
    if (!vlm_extent_holds(&work->inner, (int64_t[]){found.begin, found.y, found.z}) ||
        found.end > work->inner.end[0])
      append(work, &work->shared, shifted(found, work->mask->part.first, 1));
  }
}

static vlm_status spread(flooding *work, vlm_job *job) {
  for (int64_t done = 1; work->pending.count > 0; ++done) {
    const run from = work->pending.runs[--work->pending.count];
    for (int i = 0; i < 9; ++i)
      if (i != 4)
        fill_along(work,
                   (run){from.begin - 1, from.end + 1, from.y + i % 3 - 1, from.z + i / 3 - 1});
    if (done % RUNS_BETWEEN_REPORTS == 0)
      VLM_TRY(vlm_job_report(job, 0.5));
  }
  return work->out_of_memory
             ? vlm_fail(job, VLM_NO_MEMORY, "not enough memory to find connected parts")
             : VLM_OK;
}

static void plant(flooding *work, const int64_t seed[3]) {
  const vlm_flood_mask *mask = work->mask;
  const int64_t *first = mask->part.first,
                at[3] = {seed[0] - first[0], seed[1] - first[1], seed[2] - first[2]};
  if (!vlm_extent_holds(&mask->part.owned, at))
    return;
  const vlm_extent one = {{at[0], at[1], at[2]}, {at[0] + 1, at[1] + 1, at[2] + 1}},
                   near = vlm_grown_within(&one, SNAP, mask->size);
  run nearest = {0};
  int64_t least = INT64_MAX;
  for (int64_t z = near.begin[2]; z < near.end[2]; ++z)
    for (int64_t y = near.begin[1]; y < near.end[1]; ++y)
      for (int64_t x = near.begin[0]; x < near.end[0]; ++x) {
        const int64_t squared =
            (x - at[0]) * (x - at[0]) + (y - at[1]) * (y - at[1]) + (z - at[2]) * (z - at[2]);
        if (row_of(mask, y, z)[x] & mask->open && squared < least) {
          least = squared;
          nearest = (run){x, x + 1, y, z};
        }
      }
  fill_along(work, nearest);
}

/* Each round, the ranks tell each other what they have marked near their borders. */
static vlm_status flood_together(flooding *work, vlm_job *job) {
  const vlm_part *part = &work->mask->part;
  for (bool news = true; news;) {
    VLM_TRY(vlm_agree(part->team, spread(work, job), job));
    vlm_gathered all = {0};
    const vlm_status status =
        vlm_gather(part->team, work->shared.runs, work->shared.count, sizeof(run), &all, job);
    work->shared.count = 0;
    for (int64_t i = 0; status == VLM_OK && i < all.count; ++i)
      fill_along(work, shifted(((const run *)all.items)[i], part->first, -1));
    news = all.count > 0;
    free(all.items);
    VLM_TRY(status);
  }
  return VLM_OK;
}

vlm_status vlm_flood(const vlm_flood_mask *mask, const int64_t (*seeds)[3], int count, uint8_t mark,
                     vlm_job *job) {
  const vlm_extent *owned = &mask->part.owned;
  flooding work = {.mask = mask, .mark = mark, .inner = *owned};
  if (vlm_extent_count(owned) > 0)
    work.within = vlm_grown_within(owned, mask->valid_ghosts, mask->size);
  for (int axis = 0; mask->part.team && axis < 3; ++axis) {
    work.inner.begin[axis] += mask->valid_ghosts;
    work.inner.end[axis] -= mask->valid_ghosts;
  }
  for (int i = 0; i < count; ++i)
    plant(&work, seeds[i]);
  const vlm_status status = mask->part.team ? flood_together(&work, job) : spread(&work, job);
  free(work.pending.runs);
  free(work.shared.runs);
  return status;
}
