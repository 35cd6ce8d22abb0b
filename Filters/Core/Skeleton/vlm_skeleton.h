/* The curve skeleton of a thresholded volume, or of each of its labels. */
#ifndef VLM_SKELETON_H
#define VLM_SKELETON_H

#include "vlm_graph.h"
#include "vlm_volume.h"

VLM_BEGIN_C

typedef struct {
  double threshold;
  bool fill_cavities;
  int64_t least_voxels; /* smaller components are dust */
  double pruning;       /* see vlm_prune; 0 for none */
  int smoothing;        /* 0 leaves the points on voxels */
  bool by_label;        /* each nonzero value is an object, and the threshold plays no part */
  bool as_in_0_1;       /* prune and refine as Voxlume 0.1 did */
} vlm_skeleton_options;

typedef struct {
  /* Points are in voxel coordinates and radii in world units. Lone points come first. */
  vlm_lines bones;
  int64_t *labels; /* for each bone */
  int64_t dropped; /* components removed as dust */
} vlm_skeleton;

/* Fills a zeroed skeleton. The caller releases it, even after a failure. In a parallel run the
 * first rank gets the whole skeleton. */
vlm_status vlm_curve_skeleton(const vlm_volume *volume, const vlm_skeleton_options *options,
                              vlm_skeleton *skeleton, vlm_job *job);

void vlm_skeleton_release(vlm_skeleton *skeleton);

VLM_END_C

#endif
