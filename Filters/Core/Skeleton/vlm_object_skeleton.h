/* The skeleton of one object: all that reaches a threshold, or one label. */
#ifndef VLM_OBJECT_SKELETON_H
#define VLM_OBJECT_SKELETON_H

#include "vlm_graph.h"
#include "vlm_runs.h"
#include "vlm_surface.h"

VLM_BEGIN_C

/* Memory for the box around an object. It starts zeroed. Only the object's own voxels are cleared
 * after use, so a long thin label does not pay for its box. */
typedef struct {
  uint8_t *voxels;
  float *numbers;
  int64_t room;
} vlm_box_memory;

void vlm_box_memory_release(vlm_box_memory *memory);

typedef struct {
  const vlm_volume *volume; /* for its grid */
  const vlm_greys *greys;   /* may be NULL; with them, the memory serves only once */
  double pruning;
  int smoothing;
  bool as_in_0_1;
} vlm_object_options;

/* Fills zeroed `bones`, which the caller releases. Points are in the whole volume's indices, and
 * radii in world units. */
vlm_status vlm_object_skeleton(const vlm_runs *object, const vlm_object_options *options,
                               vlm_box_memory *memory, vlm_lines *bones, vlm_job *job);

VLM_END_C

#endif
