#include "vlm_page_cache.h"

#include "vlm_platform.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MISSING = 0, BEING_PACKED = 1 };
enum { OWN_SLOTS = 2 * VLM_MOST_HELD_PAGES, HINTS = 4096 };

typedef struct {
  void *scratch;
  uint32_t page_plus_one[OWN_SLOTS];
  uint64_t held_in[OWN_SLOTS], round; /* letting go starts a new round */
  uint16_t hints[HINTS];              /* by a hash of the page, the slot that may have it */
  int next;
  int64_t packed; /* how many pages have gone into these slots */
} own_slots;

/* Slot 0 is the blank page. The shared slots follow, and then each thread's own. */
struct vlm_page_pool {
  double budget;
  int64_t stride, shared;
  atomic_llong taken;
  int threads;
  own_slots own[];
};

void vlm_page_cache_release(vlm_page_cache *cache) {
  for (int thread = 0; cache->pool && thread < cache->pool->threads; ++thread)
    free(cache->pool->own[thread].scratch);
  free(cache->pool);
  free(cache->table);
  free(cache->voxels);
  free(cache->valid);
  memset(cache, 0, sizeof *cache);
}

static uint32_t place_of(const vlm_page_cache *cache, int64_t slot) {
  return (uint32_t)(VLM_FIRST_PLACE + slot * cache->pool->stride);
}

int64_t vlm_cached_bytes(const vlm_page_cache *cache) {
  struct vlm_page_pool *pool = cache->pool;
  if (!pool)
    return 0;
  return VLM_MIN(atomic_load(&pool->taken), pool->shared) * pool->stride *
         (int64_t)(vlm_cached_voxel_bytes(cache) + (cache->valid ? 1 : 0));
}

double vlm_automatic_budget(void) {
  return (double)vlm_physical_bytes() / 3 / (double)vlm_ranks_on_node();
}

/* The system backs this memory only as pages are written to it. If it refuses, half will do. */
static vlm_status reserve(vlm_page_cache *cache, bool has_gaps, vlm_job *job) {
  struct vlm_page_pool *pool = cache->pool;
  const int64_t all = vlm_page_count(&cache->layout), own = (int64_t)pool->threads * OWN_SLOTS;
  const double budget = pool->budget > 0 ? pool->budget : vlm_automatic_budget();
  const double affordable =
      fmin(budget / (double)(vlm_cached_voxel_bytes(cache) + has_gaps), UINT32_MAX) /
          (double)pool->stride -
      2;
  pool->shared = affordable >= (double)all ? all : VLM_MAX((int64_t)affordable - own, 0);
  for (;; pool->shared /= 2) {
    const int64_t count = 1 + pool->shared + (pool->shared < all ? own : 0);
    const int64_t voxels = VLM_FIRST_PLACE + count * pool->stride + VLM_PADDING;
    vlm_job attempt = {0};
    if (voxels <= UINT32_MAX)
      cache->voxels = vlm_allocate(voxels, vlm_cached_voxel_bytes(cache), "", &attempt);
    if (cache->voxels && has_gaps)
      cache->valid = vlm_allocate(voxels, 1, "", &attempt);
    if (cache->voxels && (cache->valid || !has_gaps))
      return VLM_OK;
    free(cache->voxels);
    cache->voxels = NULL;
    if (pool->shared == 0)
      return vlm_fail(job, VLM_NO_MEMORY, "not enough memory for the packed volume (%.0f MB)",
                      (double)voxels * (double)vlm_cached_voxel_bytes(cache) / 1e6);
  }
}

static void choose_width(vlm_page_cache *cache, const vlm_packed *packed) {
  const vlm_distinct_field *field = &packed->fields[packed->field_of[0]];
  const vlm_range *values = &field->statistics.values;
  const vlm_axis_scale *scale = &packed->scales[0];
  cache->first_level = (float)vlm_level_of(scale, values->low);
  cache->level_per_value = (float)(VLM_TOP_LEVEL / (scale->high - scale->low));
  cache->narrow = cache->layout.contents & VLM_NORMAL_AS_SECOND && cache->layout.margin == 0 &&
                  !packed->has_gaps && packed->derivative_order[0] == 0 && !scale->logarithmic &&
                  vlm_volume_is_narrow(&field->volume) && !field->statistics.constant &&
                  values->high - values->low <= UINT8_MAX && scale->low <= values->low &&
                  scale->high >= values->high && cache->level_per_value >= 2;
}

VLM_VECTORISED
static void make_narrow(const vlm_page_cache *cache, const vlm_voxel *voxels, uint32_t place) {
  const float gain = 1 / cache->level_per_value, offset = 0.5F - cache->first_level * gain;
  char *out = cache->voxels + place * sizeof(vlm_narrow_voxel);
  const int64_t count = cache->pool->stride;
#pragma omp simd
  for (int64_t i = 0; i < count; ++i) {
    uint64_t wide;
    memcpy(&wide, &voxels[i], sizeof wide);
    const uint32_t level = (uint32_t)wide & UINT16_MAX, rest = (uint32_t)(wide >> 32);
    const uint32_t narrow = (uint32_t)(int32_t)((float)(int32_t)level * gain + offset) |
                            (rest & 0xffff) << 8 | (rest & 0xff000000);
    memcpy(out + i * sizeof narrow, &narrow, sizeof narrow);
  }
}

vlm_voxel vlm_cached_voxel(const vlm_page_cache *cache, int64_t place) {
  const void *held = cache->voxels + place * vlm_cached_voxel_bytes(cache);
  if (!cache->narrow)
    return *(const vlm_voxel *)held;
  const float value = ((const vlm_narrow_voxel *)held)->value;
  return (vlm_voxel){
      .level = {(uint16_t)(value * cache->level_per_value + cache->first_level + 0.5F)}};
}

static vlm_status allocate(vlm_page_cache *cache, const vlm_packed *packed, double budget,
                           vlm_job *job) {
  const int threads = vlm_job_threads(job);
  const int64_t pages = vlm_page_count(&cache->layout);
  cache->table = vlm_allocate(pages + 1 + VLM_PADDING, sizeof *cache->table, "the page table", job);
  cache->pool =
      vlm_allocate(1, sizeof *cache->pool + threads * sizeof(own_slots), "the page table", job);
  if (!cache->table || !cache->pool)
    return VLM_NO_MEMORY;
  struct vlm_page_pool *pool = cache->pool;
  pool->budget = budget;
  pool->threads = threads;
  pool->stride = vlm_page_voxels(&cache->layout);
  cache->table[pages] = place_of(cache, 0);
  for (int thread = 0; thread < threads; ++thread) {
    pool->own[thread].round = 1;
    pool->own[thread].scratch = vlm_allocate(
        1, pool->stride * sizeof(vlm_voxel) + vlm_page_scratch_bytes(packed, &cache->layout),
        "working memory", job);
    if (!pool->own[thread].scratch)
      return VLM_NO_MEMORY;
  }
  return reserve(cache, packed->has_gaps, job);
}

/* Once the pages that found no room have cost as much as a fresh start, the shared ones go. They
 * may have been packed for another camera or function. */
static void start_afresh_if_it_pays(vlm_page_cache *cache) {
  struct vlm_page_pool *pool = cache->pool;
  int64_t without_room = 0;
  for (int thread = 0; thread < pool->threads; ++thread)
    without_room += pool->own[thread].packed;
  if (without_room <= 2 * pool->shared)
    return;
  memset(cache->table, MISSING, vlm_page_count(&cache->layout) * sizeof *cache->table);
  atomic_store(&pool->taken, 0);
  for (int thread = 0; thread < pool->threads; ++thread)
    pool->own[thread].packed = 0;
}

vlm_status vlm_open_page_cache(vlm_page_cache *cache, const vlm_packed *packed,
                               const vlm_page_layout *layout, double budget, vlm_job *job) {
  if (cache->pool && cache->pool->budget == budget &&
      cache->pool->threads >= vlm_job_threads(job) && cache->layout.margin == layout->margin &&
      cache->layout.contents == layout->contents) {
    start_afresh_if_it_pays(cache);
    return VLM_OK;
  }
  vlm_page_cache_release(cache);
  vlm_page_cache fresh = {.layout = *layout};
  choose_width(&fresh, packed);
  const vlm_status status = allocate(&fresh, packed, budget, job);
  if (status == VLM_OK)
    *cache = fresh;
  else
    vlm_page_cache_release(&fresh);
  return status;
}

static uint32_t pack_into(const vlm_page_cache *cache, const vlm_packed *packed, int thread,
                          uint32_t page, int64_t slot) {
  const uint32_t place = place_of(cache, slot);
  const int64_t side = cache->layout.side;
  vlm_voxel *spare = cache->pool->own[thread].scratch;
  const vlm_pack_target target = {cache->narrow ? spare
                                                : (vlm_voxel *)(void *)cache->voxels + place,
                                  cache->valid ? cache->valid + place : NULL, side, side * side};
  vlm_pack_page(packed, &cache->layout, page, &target, spare + cache->pool->stride);
  if (cache->narrow)
    make_narrow(cache, spare, place);
  return place;
}

static uint32_t hold_in_own_slot(const vlm_page_cache *cache, const vlm_packed *packed, int thread,
                                 uint32_t page) {
  own_slots *own = &cache->pool->own[thread];
  const int64_t first = 1 + cache->pool->shared + (int64_t)thread * OWN_SLOTS;
  uint16_t *hint = &own->hints[vlm_hash(page) % HINTS];
  if (own->page_plus_one[*hint] != page + 1) {
    do
      own->next = (own->next + 1) % OWN_SLOTS;
    while (own->held_in[own->next] == own->round);
    *hint = (uint16_t)own->next;
    own->page_plus_one[*hint] = page + 1;
    ++own->packed;
    pack_into(cache, packed, thread, page, first + *hint);
  }
  own->held_in[*hint] = own->round;
  return place_of(cache, first + *hint);
}

uint32_t vlm_hold_page(const vlm_page_cache *cache, const vlm_packed *packed, int thread,
                       uint32_t page) {
  struct vlm_page_pool *pool = cache->pool;
  uint32_t *entry = &cache->table[page];
  for (;;) {
    uint32_t place = __atomic_load_n(entry, __ATOMIC_ACQUIRE);
    if (place >= VLM_FIRST_PLACE)
      return place;
    /* Another thread needs only microseconds to finish the page. */
    if (place == BEING_PACKED)
      continue;
    if (atomic_load(&pool->taken) >= pool->shared && pool->shared < vlm_page_count(&cache->layout))
      return hold_in_own_slot(cache, packed, thread, page);
    if (!__atomic_compare_exchange_n(entry, &place, BEING_PACKED, false, __ATOMIC_ACQUIRE,
                                     __ATOMIC_RELAXED))
      continue;
    const int64_t slot = atomic_fetch_add(&pool->taken, 1);
    place = slot < pool->shared ? pack_into(cache, packed, thread, page, 1 + slot) : MISSING;
    __atomic_store_n(entry, place, __ATOMIC_RELEASE);
  }
}

void vlm_let_go_of_pages(const vlm_page_cache *cache, int thread) {
  ++cache->pool->own[thread].round;
}
