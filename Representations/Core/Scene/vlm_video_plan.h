/* Decides what a GPU holds of the volume. A small volume goes there whole, so that no edit uploads
 * anything. Of a large one, it gets the axes in use and the pages that the function can show. */
#ifndef VLM_VIDEO_PLAN_H
#define VLM_VIDEO_PLAN_H

#include "vlm_scene.h"

VLM_BEGIN_C

typedef struct {
  bool paged;
  vlm_page_layout layout;
  uint32_t *pages; /* in ascending order */
  int64_t page_count;
  int64_t most_pages; /* that the budget and the longest side have room for */
  int64_t bytes;      /* with colours and auxiliary arrays */
} vlm_video_plan;

typedef struct {
  double budget;        /* in bytes, or 0 for none */
  int64_t longest_side; /* of a 3D texture */
  bool shade;
} vlm_video_limits;

/* Fills a zeroed or released plan, which may exceed the limits. The scene needs its function. */
vlm_status vlm_plan_video_memory(const vlm_scene *scene, const vlm_video_limits *limits,
                                 vlm_video_plan *plan, vlm_job *job);

/* How many pages fit along a side of the atlas, whose table holds their places in bytes. */
VLM_INLINE int64_t vlm_most_slots(const vlm_page_layout *layout, int64_t longest_side) {
  return VLM_MIN(longest_side / layout->side, UINT8_MAX);
}

void vlm_video_plan_release(vlm_video_plan *plan);

VLM_END_C

#endif
