/* Clears what lies between the eye and the traversed part of the volume (Correa and Silver 2005).
 */
#ifndef VLM_CUT_AWAY_H
#define VLM_CUT_AWAY_H

#include "vlm_ray_bounds.h"
#include "vlm_scene.h"

VLM_BEGIN_C

/* The context is cleared in front of a depth that is given for each of the eye's tiles. */
typedef struct {
  const float *depths; /* NULL without the cut-away */
  int size[2];
  float project[4][4]; /* as rays.project, onto the tiles' centres */
} vlm_cut_away;

/* Fills `cut` for a picture of `tile_counts` tiles. Its depths are stored in `*memory`, which the
 * caller frees even after a failure. */
vlm_status vlm_plan_cut_away(const vlm_scene *scene, const vlm_rays *rays, const int tile_counts[2],
                             vlm_cut_away *cut, float **memory, vlm_job *job);

VLM_END_C

#endif
