/* Ranks as threads of one process, so that the cores' teamwork runs under the sanitizers. */
#ifndef VLM_TEST_THREAD_TEAM_H
#define VLM_TEST_THREAD_TEAM_H

#include "support.h"

#include <pthread.h>
#include <semaphore.h>

enum { MAX_RANKS = 7 };

typedef void (*rank_work)(const vlm_team *team, void *context);

static struct {
  pthread_barrier_t barrier;
  const void *offered[MAX_RANKS];
  sem_t sent[MAX_RANKS][MAX_RANKS], taken[MAX_RANKS];
  vlm_team teams[MAX_RANKS];
  rank_work work;
  void *context;
} shared;

static _Thread_local const vlm_team *own_team;

static void reduce_over_threads(vlm_reduction how, const void *own, void *all, int64_t count) {
  shared.offered[own_team->rank] = own;
  pthread_barrier_wait(&shared.barrier);
  for (int rank = 0; rank < own_team->size; ++rank)
    for (int64_t i = 0; i < count; ++i)
      switch (how) {
#define COMBINE(tag, type, result)                                                                 \
  case tag: {                                                                                      \
    const type a = ((type *)all)[i], b = ((const type *)shared.offered[rank])[i];                  \
    ((type *)all)[i] = rank == 0 ? b : (result);                                                   \
    break;                                                                                         \
  }
        COMBINE(VLM_SUM_INT64, int64_t, a + b)
        COMBINE(VLM_MAX_DOUBLE, double, VLM_MAX(a, b))
        COMBINE(VLM_MAX_FLOAT, float, VLM_MAX(a, b))
        COMBINE(VLM_MIN_FLOAT, float, VLM_MIN(a, b))
        COMBINE(VLM_OR_BYTES, uint8_t, a | b)
      }
  pthread_barrier_wait(&shared.barrier);
}

/* It waits for the receiver, as MPI may. */
static void send_to_thread(int to, const void *bytes, int64_t count) {
  (void)count;
  shared.offered[own_team->rank] = bytes;
  sem_post(&shared.sent[own_team->rank][to]);
  sem_wait(&shared.taken[own_team->rank]);
}

static void receive_from_thread(int from, void *bytes, int64_t count) {
  sem_wait(&shared.sent[from][own_team->rank]);
  memcpy(bytes, shared.offered[from], count);
  sem_post(&shared.taken[from]);
}

static void *run_rank(void *team) {
  shared.work(own_team = team, shared.context);
  return NULL;
}

static void run_team(int size, rank_work work, void *context) {
  shared.work = work;
  shared.context = context;
  pthread_barrier_init(&shared.barrier, NULL, size);
  for (int i = 0; i < MAX_RANKS * MAX_RANKS; ++i) {
    sem_init(&shared.sent[i / MAX_RANKS][i % MAX_RANKS], 0, 0);
    sem_init(&shared.taken[i % MAX_RANKS], 0, 0);
  }
  pthread_t threads[MAX_RANKS];
  for (int rank = 0; rank < size; ++rank) {
    shared.teams[rank] =
        (vlm_team){rank, size, reduce_over_threads, send_to_thread, receive_from_thread};
    pthread_create(&threads[rank], NULL, run_rank, &shared.teams[rank]);
  }
  for (int rank = 0; rank < size; ++rank)
    pthread_join(threads[rank], NULL);
  pthread_barrier_destroy(&shared.barrier);
}

#endif
