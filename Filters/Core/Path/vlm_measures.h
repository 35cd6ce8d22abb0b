/* The measures of each bone, on its own and within its tree. docs/skeletons.md defines them. */
#ifndef VLM_MEASURES_H
#define VLM_MEASURES_H

#include "vlm_graph.h"

VLM_BEGIN_C

typedef struct {
  double length, tortuosity, mean_radius, least_radius, greatest_radius, volume;
  double branching_angle; /* in degrees; NaN for a bone at the root */
  int64_t component, parent, generation, strahler_order;
  int64_t degrees[2]; /* how many bones meet at its first and last point; 0 for a lone point */
} vlm_bone_measures;

VLM_INLINE bool vlm_ends_freely(const vlm_bone_measures *bone) {
  return bone->degrees[0] == 1 || bone->degrees[1] == 1;
}

/* The bones are joined where they share an end point. `roots` lists such points; a component with
 * none of them is rooted at the free end of its thickest bone. Each bone is turned so that it runs
 * away from its root. */
vlm_status vlm_measure_bones(vlm_lines *bones, const int64_t *roots, int64_t root_count,
                             vlm_bone_measures *measures, vlm_job *job);

/* The end of a bone that is nearest to a position. There must be a bone. */
int64_t vlm_nearest_bone_end(const vlm_lines *bones, vlm_vec3 position);

VLM_END_C

#endif
