#include "vlm_distinct_ids.h"

#include <stdlib.h>

enum { SLOTS = 1 << 17, FULL = 1 << 16 };

/* A hash set. It stops growing when it is full, or has met a fraction. */
typedef struct {
  double ids[SLOTS];
  bool taken[SLOTS];
  int count;
} id_set;

static void add_id(id_set *set, double id) {
  if (id != floor(id) || fabs(id) > 0x1p53)
    set->count = FULL;
  if (set->count == FULL)
    return;
  uint64_t slot = vlm_hash((uint64_t)(int64_t)id) % SLOTS;
  while (set->taken[slot] && set->ids[slot] != id)
    slot = (slot + 1) % SLOTS;
  set->count += !set->taken[slot];
  set->taken[slot] = true;
  set->ids[slot] = id;
}

typedef struct {
  const vlm_volume *field;
  id_set *sets; /* one for each thread */
} listing;

static void add_batch(const void *context, int64_t batch, const vlm_worker *worker) {
  const listing *work = context;
  id_set *set = &work->sets[worker->thread];
  double *values = worker->scratch;
  const int count = set->count < FULL ? vlm_volume_read_batch(work->field, batch, values) : 0;
  for (int i = 0; i < count; ++i)
    if ((i == 0 || values[i] != values[i - 1]) && isfinite(values[i]))
      add_id(set, values[i]);
}

/* Moves the ids of all threads to the start of the first set's array. Returns how many there are.
 */
static int merge_sets(id_set *sets, int threads) {
  for (int thread = 1; thread < threads; ++thread) {
    if (sets[thread].count == FULL)
      sets->count = FULL;
    for (int slot = 0; slot < SLOTS; ++slot)
      if (sets[thread].taken[slot])
        add_id(sets, sets[thread].ids[slot]);
  }
  int count = 0;
  for (int slot = 0; slot < SLOTS; ++slot)
    if (sets->taken[slot])
      sets->ids[count++] = sets->ids[slot];
  return count;
}

static vlm_status gather_ids(const listing *work, bool *unfit, vlm_gathered *all, vlm_job *job) {
  const vlm_team *team = vlm_volume_part(work->field).team;
  VLM_TRY(vlm_parallel_for(vlm_volume_batches(work->field), add_batch, work,
                           VLM_BATCH * sizeof(double), job));
  const int own = merge_sets(work->sets, vlm_job_threads(job));
  *unfit = work->sets->count == FULL;
  VLM_TRY(vlm_anywhere(team, unfit, job));
  return vlm_gather(team, work->sets->ids, own, sizeof(double), all, job);
}

vlm_status vlm_list_distinct_ids(const vlm_volume *field, int most, double **ids, int *count,
                                 vlm_job *job) {
  const listing work = {field, vlm_allocate(vlm_job_threads(job), sizeof(id_set), "labels", job)};
  vlm_gathered all = {0};
  bool unfit = false;
  const vlm_status status = work.sets ? gather_ids(&work, &unfit, &all, job) : VLM_NO_MEMORY;
  free(work.sets);
  double *list = all.items;
  int kept = 0;
  if (status == VLM_OK) {
    vlm_sort(list, all.count);
    for (int64_t i = 0; i < all.count; ++i)
      if (kept == 0 || list[i] != list[kept - 1])
        list[kept++] = list[i];
  }
  if (status != VLM_OK || unfit || kept > most) {
    free(list);
    list = NULL;
  }
  *ids = list;
  *count = list ? kept : 0;
  return status;
}

int vlm_find_id(const double *ids, int count, double id) {
  int low = 0, high = count;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (ids[middle] < id)
      low = middle + 1;
    else
      high = middle;
  }
  return low < count && ids[low] == id ? low : -1;
}
