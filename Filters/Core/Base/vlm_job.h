/* Progress, cancellation, threads and the error message of one call into a core. */
#ifndef VLM_JOB_H
#define VLM_JOB_H

#include "vlm_common.h"

VLM_BEGIN_C

typedef enum { VLM_OK = 0, VLM_BAD_INPUT, VLM_NO_MEMORY, VLM_CANCELLED } vlm_status;

/* A zeroed job is valid: no progress, default threads. */
typedef struct {
  /* Called on the caller's thread only. Returning false cancels the work. */
  bool (*progress)(void *client, double fraction);
  void *client;
  int threads; /* 0: vlm_default_threads() */
  double progress_begin, progress_end;
  vlm_status agreed_failure; /* the failure that all ranks know of; see vlm_team.h */
  char message[512];
} vlm_job;

/* Records the message and returns `status`. */
vlm_status vlm_fail(vlm_job *job, vlm_status status, const char *format, ...) VLM_PRINTF(3, 4);

/* Returns from the calling function unless `call` succeeds. */
#define VLM_TRY(call)                                                                              \
  do {                                                                                             \
    const vlm_status vlm_try_status = (call);                                                      \
    if (vlm_try_status != VLM_OK)                                                                  \
      return vlm_try_status;                                                                       \
  } while (0)

/* The loops that follow report their progress within this part of the whole. */
void vlm_job_progress_range(vlm_job *job, double begin, double end);

/* Reports how much of the current progress range is done, from 0 to 1. Returns VLM_CANCELLED if the
 * client asks to stop. */
vlm_status vlm_job_report(vlm_job *job, double fraction);

/* How many MPI ranks share this machine, as far as their launcher says. */
long vlm_ranks_on_node(void);

/* The number of threads for this process. MPI ranks on one node divide its cores between them,
 * unless OMP_NUM_THREADS says otherwise. */
int vlm_default_threads(void);

int vlm_job_threads(const vlm_job *job);

typedef struct {
  int thread;    /* below vlm_job_threads() */
  void *scratch; /* this thread's own, zeroed before its first task */
} vlm_worker;

typedef void (*vlm_task)(const void *context, int64_t index, const vlm_worker *worker);

/* Runs `task` for each index below `count`, in any order, on the job's threads. */
vlm_status vlm_parallel_for(int64_t count, vlm_task task, const void *context, size_t scratch_bytes,
                            vlm_job *job);

/* Zeroed memory for free(). On failure the job's message names `purpose` and the size. */
void *vlm_allocate(int64_t count, size_t item_bytes, const char *purpose, vlm_job *job);

VLM_END_C

#endif
