#include "vlm_job.h"

#include "vlm_platform.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

vlm_status vlm_fail(vlm_job *job, vlm_status status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(job->message, sizeof job->message, format, arguments);
  va_end(arguments);
  return status;
}

void vlm_job_progress_range(vlm_job *job, double begin, double end) {
  job->progress_begin = begin;
  job->progress_end = end;
}

vlm_status vlm_job_report(vlm_job *job, double fraction) {
  const double length = job->progress_end > 0 ? job->progress_end - job->progress_begin : 1;
  if (job->progress && !job->progress(job->client, job->progress_begin + fraction * length))
    return vlm_fail(job, VLM_CANCELLED, "cancelled");
  return VLM_OK;
}

long vlm_ranks_on_node(void) {
  static const char *const variables[] = {"OMPI_COMM_WORLD_LOCAL_SIZE",
                                          "MPI_LOCALNRANKS",
                                          "MV2_COMM_WORLD_LOCAL_SIZE",
                                          "PMI_LOCAL_SIZE",
                                          "PALS_LOCAL_SIZE",
                                          "SLURM_STEP_TASKS_PER_NODE"};
  for (int i = 0; i < VLM_COUNT_OF(variables); ++i) {
    const char *text = getenv(variables[i]);
    const long ranks = text ? strtol(text, NULL, 10) : 0;
    if (ranks > 0)
      return ranks;
  }
  return 1;
}

int vlm_default_threads(void) {
  const int allowed = vlm_allowed_threads();
  if (getenv("OMP_NUM_THREADS"))
    return allowed;
  return (int)vlm_clampi(vlm_processors() / vlm_ranks_on_node(), 1, allowed);
}

int vlm_job_threads(const vlm_job *job) {
  return job->threads > 0 ? job->threads : vlm_default_threads();
}

typedef struct {
  int64_t count;
  vlm_task task;
  const void *context;
  char *scratch;
  size_t scratch_stride;
  vlm_job *job;
  vlm_status status;
  atomic_llong next;
} task_queue;

static void work_through(void *context, int thread) {
  enum { REPORTS = 50 };
  task_queue *queue = context;
  const vlm_worker worker = {thread, queue->scratch + queue->scratch_stride * thread};
  int64_t next_report = 0;
  for (int64_t index = queue->next++; index < queue->count; index = queue->next++) {
    if (thread == 0 && index >= next_report) {
      next_report = index + queue->count / REPORTS;
      queue->status = vlm_job_report(queue->job, (double)index / (double)queue->count);
      if (queue->status != VLM_OK) {
        atomic_store(&queue->next, queue->count);
        break;
      }
    }
    queue->task(queue->context, index, &worker);
  }
}

vlm_status vlm_parallel_for(int64_t count, vlm_task task, const void *context, size_t scratch_bytes,
                            vlm_job *job) {
  enum { CACHE_LINE = 64 };
  const int threads = (int)vlm_clampi(count, 1, vlm_job_threads(job));
  const size_t stride = (scratch_bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
  char *memory = vlm_allocate(1, stride * threads + CACHE_LINE, "working memory", job);
  if (!memory)
    return VLM_NO_MEMORY;
  char *scratch = memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE);
  task_queue queue = {count, task, context, scratch, stride, job, VLM_OK, 0};
  vlm_run_threads(threads, work_through, &queue);
  free(memory);
  return queue.status == VLM_OK ? vlm_job_report(job, 1) : queue.status;
}

void *vlm_allocate(int64_t count, size_t item_bytes, const char *purpose, vlm_job *job) {
  const double bytes = (double)count * (double)item_bytes;
  void *memory = bytes < 0x1p46 ? calloc((size_t)VLM_MAX(count, 1), item_bytes) : NULL;
  if (memory)
    vlm_advise_large(memory, (size_t)bytes);
  else
    vlm_fail(job, VLM_NO_MEMORY, "not enough memory for %s (%.0f MB)", purpose, bytes / 1e6);
  return memory;
}
