/* The processes that work on one volume together. A NULL team is one process alone.
 *
 * All ranks must call the functions that take a team, or a volume with a part, in the same order.
 * A rank that fails alone must not leave the others waiting. Each exchange therefore starts with
 * vlm_agree, and the work as a whole must end with it. */
#ifndef VLM_TEAM_H
#define VLM_TEAM_H

#include "vlm_job.h"

VLM_BEGIN_C

typedef enum {
  VLM_SUM_INT64,
  VLM_MAX_DOUBLE,
  VLM_MAX_FLOAT,
  VLM_MIN_FLOAT,
  VLM_OR_BYTES
} vlm_reduction;

/* All three calls block. */
typedef struct {
  int rank, size;
  void (*reduce)(vlm_reduction how, const void *own, void *all, int64_t count);
  void (*send)(int to, const void *bytes, int64_t count);
  void (*receive)(int from, void *bytes, int64_t count);
} vlm_team;

VLM_INLINE int vlm_rank(const vlm_team *team) {
  return team ? team->rank : 0;
}
VLM_INLINE int vlm_ranks(const vlm_team *team) {
  return team ? team->size : 1;
}

/* Gives every rank the status and the message of the first rank that has failed. */
vlm_status vlm_agree(const vlm_team *team, vlm_status status, vlm_job *job);

/* Reduces the values in place. Every rank gets the result. */
vlm_status vlm_reduce(const vlm_team *team, vlm_reduction how, void *values, int64_t count,
                      vlm_job *job);

/* Makes `flag` true everywhere if it is true anywhere. */
vlm_status vlm_anywhere(const vlm_team *team, bool *flag, vlm_job *job);

/* Gives every rank the bytes of the first rank on which `found` is true. */
vlm_status vlm_broadcast_first(const vlm_team *team, bool *found, void *bytes, int64_t count,
                               vlm_job *job);

/* The items of all ranks, in rank order. The caller frees `items`, after a failure too. */
typedef struct {
  void *items;
  int64_t count, first_own;
} vlm_gathered;

vlm_status vlm_gather(const vlm_team *team, const void *own, int64_t count, size_t item_bytes,
                      vlm_gathered *all, vlm_job *job);

VLM_END_C

#endif
