/* Chooses where a walk or a tree begins. Noise decides which point of an even tube is thickest, so
 * places that are nearly as thick count as equal, and their position decides between them. */
#ifndef VLM_ROOT_H
#define VLM_ROOT_H

#include "vlm_graph.h"

VLM_BEGIN_C

/* Of such places, the one with the least rank is taken. No usual axis is at right angles to this
 * direction, so there are no ties. */
VLM_INLINE double vlm_rank_of_place(vlm_vec3 point) {
  return vlm_dot(point, vlm_vec(1, 0.618, 0.272));
}

/* The thickest place of the component with the most volume. If `steady`, a free end is preferred if
 * it is about as thick; if not, it is the very thickest point. The lines must share their points;
 * see vlm_share_points. */
vlm_status vlm_find_start(const vlm_lines *lines, bool steady, vlm_vec3 *start, vlm_job *job);

VLM_END_C

#endif
