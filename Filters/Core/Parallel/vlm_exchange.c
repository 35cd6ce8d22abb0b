#include "vlm_exchange.h"

#include <stdlib.h>
#include <string.h>

enum { MESSAGE_BYTES = 1 << 22 };

typedef struct {
  vlm_extent offered;
  int64_t rank;
} listing;

typedef struct {
  const vlm_team *team;
  const vlm_request *request;
  uint8_t *message;
  int64_t capacity;
} exchanging;

static int64_t row_offset(const vlm_extent *stored, const vlm_extent *box, int64_t row) {
  const int64_t across = box->end[1] - box->begin[1];
  return vlm_offset_in(stored, box->begin[0], box->begin[1] + row % across,
                       box->begin[2] + row / across);
}

/* Moves a box from rank `from` to rank `to`. `offer` is NULL except on the sender. */
static void move_box(const exchanging *work, const vlm_extent *box, const vlm_offer *offer,
                     int from, int to) {
  const vlm_request *request = work->request;
  const int64_t voxel = (int64_t)request->voxel_bytes, length = box->end[0] - box->begin[0];
  const int64_t bytes = length * voxel, rows = vlm_extent_count(box) / length;
  const int64_t batch = VLM_MAX(MESSAGE_BYTES / bytes, 1);
  for (int64_t first = 0; first < rows; first += batch) {
    const int64_t count = VLM_MIN(batch, rows - first);
    if (!offer)
      work->team->receive(from, work->message, count * bytes);
    for (int64_t i = 0; i < count; ++i) {
      const uint8_t *row =
          offer ? (const uint8_t *)offer->data + voxel * row_offset(&offer->stored, box, first + i)
                : work->message + i * bytes;
      const bool arrived = to == vlm_rank(work->team);
      uint8_t *into =
          arrived ? (uint8_t *)request->data + voxel * row_offset(&request->wanted, box, first + i)
                  : work->message + i * bytes;
      if (arrived && request->merge)
        request->merge(into, row, bytes);
      else
        memcpy(into, row, bytes);
    }
    if (to != vlm_rank(work->team))
      work->team->send(to, work->message, count * bytes);
  }
}

/* All ranks visit the pairs in the same order, so the blocking calls cannot deadlock. */
static vlm_status move_all(exchanging *work, const vlm_offer *own, const vlm_gathered *listings,
                           const vlm_extent *wants, vlm_job *job) {
  const listing *all = listings->items;
  const int rank = vlm_rank(work->team);
  if (work->team)
    for (int64_t i = 0; i < listings->count; ++i)
      work->capacity = VLM_MAX(work->capacity, (all[i].offered.end[0] - all[i].offered.begin[0]) *
                                                   (int64_t)work->request->voxel_bytes);
  work->message =
      work->team ? vlm_allocate(VLM_MAX(work->capacity, MESSAGE_BYTES), 1, "a message", job) : NULL;
  VLM_TRY(vlm_agree(work->team, work->team && !work->message ? VLM_NO_MEMORY : VLM_OK, job));
  for (int64_t i = 0; i < listings->count; ++i)
    for (int to = 0; to < vlm_ranks(work->team); ++to) {
      const bool sending = all[i].rank == rank;
      const vlm_extent box =
          sending || to == rank ? vlm_overlap(&all[i].offered, &wants[to]) : (vlm_extent){0};
      if (vlm_extent_count(&box) > 0)
        move_box(work, &box, sending ? &own[i - listings->first_own] : NULL, (int)all[i].rank, to);
    }
  return VLM_OK;
}

vlm_status vlm_exchange(const vlm_team *team, const vlm_offer *offers, int count,
                        const vlm_request *request, vlm_job *job) {
  listing *own = vlm_allocate(count, sizeof *own, "the blocks", job);
  if (!own)
    return VLM_NO_MEMORY;
  for (int i = 0; i < count; ++i)
    own[i] = (listing){offers[i].offered, vlm_rank(team)};
  vlm_gathered listings = {0}, wants = {0};
  exchanging work = {team, request, NULL, 0};
  vlm_status status = vlm_gather(team, own, count, sizeof *own, &listings, job);
  if (status == VLM_OK)
    status = vlm_gather(team, &request->wanted, 1, sizeof(vlm_extent), &wants, job);
  if (status == VLM_OK)
    status = move_all(&work, offers, &listings, wants.items, job);
  free(work.message);
  free(wants.items);
  free(listings.items);
  free(own);
  return status;
}
