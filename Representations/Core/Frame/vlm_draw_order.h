/* Sorts separate volumes, and the ranks' partitions of one volume, for compositing. */
#ifndef VLM_DRAW_ORDER_H
#define VLM_DRAW_ORDER_H

#include "vlm_part.h"
#include "vlm_view.h"

VLM_BEGIN_C

/* Lists boxes (least and greatest x, y and z) from back to front. `eye` is homogeneous: a position
 * with w = 1, or with w = 0 the direction towards a parallel camera. Boxes that overlap in space
 * have no right order and go by their centres. */
void vlm_order_back_to_front(const double (*boxes)[6], int count, const double eye[4], int *order);

/* Merges boxes that overlap, until none do. Writes each box's group, and moves the groups' boxes to
 * the front of the list. Returns how many groups there are. */
int vlm_merge_overlapping(double (*boxes)[6], int count, int *groups);

/* Lists the ranks from back to front. All ranks must call it together. */
vlm_status vlm_order_ranks(const vlm_part *part, const vlm_view *view, int *order, vlm_job *job);

VLM_END_C

#endif
