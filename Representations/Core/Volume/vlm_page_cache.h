/* The pages that the CPU's rays have reached. A ray that meets a missing page packs it, so nothing
 * is paid for what is clear, hidden or out of sight.
 *
 * Threads share the pages until the budget is used up. After that each packs further pages into a
 * few slots of its own, which it reuses. */
#ifndef VLM_PAGE_CACHE_H
#define VLM_PAGE_CACHE_H

#include "vlm_pages.h"

VLM_BEGIN_C

enum {
  /* A lower entry of the table means that the page is missing. */
  VLM_FIRST_PLACE = 8,
  /* The most pages that one thread may hold at once. */
  VLM_MOST_HELD_PAGES = 128
};

/* Where one axis is in use and has at most 256 values, a page holds these in place of vlm_voxel. */
typedef struct {
  uint8_t value, normal_x, normal_y, normal_z;
} vlm_narrow_voxel;

/* A zeroed cache is empty. */
typedef struct {
  vlm_page_layout layout;
  /* For each page, its place: the index of its first voxel. One more entry names a blank page, for
   * rays that have ended. */
  uint32_t *table;
  char *voxels;
  bool narrow;
  float level_per_value, first_level; /* of a narrow voxel */
  uint8_t *valid;                     /* NULL if the volume has no gaps */
  struct vlm_page_pool *pool;
} vlm_page_cache;

/* Call it before each pass of the job's threads. It keeps the pages unless the layout or the budget
 * has changed, or they have proved to be the wrong ones. A budget of 0 bytes is automatic. */
vlm_status vlm_open_page_cache(vlm_page_cache *cache, const vlm_packed *packed,
                               const vlm_page_layout *layout, double budget, vlm_job *job);

/* In bytes. */
double vlm_automatic_budget(void);

/* Returns a page's place, and packs the page if need be. The place holds until the thread calls
 * vlm_let_go_of_pages. */
uint32_t vlm_hold_page(const vlm_page_cache *cache, const vlm_packed *packed, int thread,
                       uint32_t page);
void vlm_let_go_of_pages(const vlm_page_cache *cache, int thread);

/* Reads a voxel of either kind. Only its levels are of use. */
vlm_voxel vlm_cached_voxel(const vlm_page_cache *cache, int64_t place);

VLM_INLINE size_t vlm_cached_voxel_bytes(const vlm_page_cache *cache) {
  return cache->narrow ? sizeof(vlm_narrow_voxel) : sizeof(vlm_voxel);
}

/* The memory that the shared pages fill. */
int64_t vlm_cached_bytes(const vlm_page_cache *cache);

void vlm_page_cache_release(vlm_page_cache *cache);

VLM_END_C

#endif
