/* Trades resolution and sampling for time while the user drags. */
#ifndef VLM_PACER_H
#define VLM_PACER_H

#include "vlm_view.h"

VLM_BEGIN_C

/* A zeroed pacer has seen no frame yet. */
typedef struct {
  double seconds_per_work; /* where work is pixels times samples per voxel */
} vlm_pacer;

/* Lowers the view's sampling, and then its size, until it should render within `seconds`. */
void vlm_pacer_adapt(const vlm_pacer *pacer, double seconds, vlm_view *view);

/* Updates the estimate of speed from a finished frame, whether still or interactive. */
void vlm_pacer_record(vlm_pacer *pacer, const vlm_view *view, double seconds);

/* Gives another view of the same picture the size and the savings that turned `full` into `paced`.
 */
void vlm_follow_pace(const vlm_view *full, const vlm_view *paced, vlm_view *other);

VLM_END_C

#endif
