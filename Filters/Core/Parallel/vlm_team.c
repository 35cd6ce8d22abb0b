#include "vlm_team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_WORDS = 1 << 14 };

static void reduce_in_chunks(const vlm_team *team, vlm_reduction how, void *values, int64_t count) {
  static const int64_t sizes[] = {sizeof(int64_t), sizeof(double), sizeof(float), sizeof(float), 1};
  int64_t own[CHUNK_WORDS];
  const int64_t size = sizes[how], chunk = (int64_t)sizeof own / size;
  for (int64_t done = 0; done < count; done += chunk) {
    const int64_t now = VLM_MIN(chunk, count - done);
    char *part = (char *)values + done * size;
    memcpy(own, part, now * size);
    team->reduce(how, own, part, now);
  }
}

static bool broadcast_first(const vlm_team *team, bool found, void *bytes, int64_t count) {
  double precedence = found ? -(double)team->rank : -INFINITY;
  reduce_in_chunks(team, VLM_MAX_DOUBLE, &precedence, 1);
  if (isinf(precedence))
    return false;
  if (precedence != -(double)team->rank)
    memset(bytes, 0, count);
  reduce_in_chunks(team, VLM_OR_BYTES, bytes, count);
  return true;
}

vlm_status vlm_agree(const vlm_team *team, vlm_status status, vlm_job *job) {
  if (!team)
    return status;
  struct {
    vlm_status status;
    char message[sizeof job->message];
  } failure = {status, {0}};
  memcpy(failure.message, job->message, sizeof job->message);
  if (job->agreed_failure == VLM_OK &&
      broadcast_first(team, status != VLM_OK, &failure, sizeof failure)) {
    job->agreed_failure = failure.status;
    memcpy(job->message, failure.message, sizeof job->message);
  }
  return job->agreed_failure;
}

vlm_status vlm_reduce(const vlm_team *team, vlm_reduction how, void *values, int64_t count,
                      vlm_job *job) {
  VLM_TRY(vlm_agree(team, VLM_OK, job));
  if (team)
    reduce_in_chunks(team, how, values, count);
  return VLM_OK;
}

vlm_status vlm_anywhere(const vlm_team *team, bool *flag, vlm_job *job) {
  return vlm_reduce(team, VLM_OR_BYTES, flag, sizeof *flag, job);
}

vlm_status vlm_broadcast_first(const vlm_team *team, bool *found, void *bytes, int64_t count,
                               vlm_job *job) {
  VLM_TRY(vlm_agree(team, VLM_OK, job));
  if (team)
    *found = broadcast_first(team, *found, bytes, count);
  return VLM_OK;
}

vlm_status vlm_gather(const vlm_team *team, const void *own, int64_t count, size_t item_bytes,
                      vlm_gathered *all, vlm_job *job) {
  *all = (vlm_gathered){0};
  int64_t *counts = vlm_allocate(vlm_ranks(team), sizeof *counts, "the ranks' items", job);
  if (!counts)
    return VLM_NO_MEMORY;
  counts[vlm_rank(team)] = count;
  const vlm_status status = vlm_reduce(team, VLM_SUM_INT64, counts, vlm_ranks(team), job);
  for (int rank = 0; rank < vlm_ranks(team); ++rank) {
    if (rank < vlm_rank(team))
      all->first_own += counts[rank];
    all->count += counts[rank];
  }
  free(counts);
  VLM_TRY(status);
  all->items = vlm_allocate(all->count, item_bytes, "the ranks' items", job);
  if (!all->items)
    return VLM_NO_MEMORY;
  if (count > 0)
    memcpy((char *)all->items + all->first_own * item_bytes, own, count * item_bytes);
  return vlm_reduce(team, VLM_OR_BYTES, all->items, all->count * (int64_t)item_bytes, job);
}
