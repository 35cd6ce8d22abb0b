/* Re-poses a volume by turning subtrees of its skeleton at joints (Correa and Silver 2005,
 * section 3.5.3). */
#ifndef VLM_POSE_H
#define VLM_POSE_H

#include "vlm_rig.h"
#include "vlm_warp.h"

VLM_BEGIN_C

typedef struct {
  vlm_vec3 root;
  const vlm_rotation *rotations;
  int count;
  double reach;   /* how far beyond its radius a bone carries matter, in world units; 0 means four
                     voxels */
  int coarseness; /* above 1, only every so many voxels are posed */
  bool on_cells;  /* if false, neighbouring partitions share a layer of points */
  const vlm_team *team;      /* each rank maps an even partition of the posed volume */
  const vlm_warp *on_points; /* for cells: the pose of their points, whose extent they then fill */
} vlm_pose_options;

/* The grid grows to hold what moves out of it. The caller releases `pose`, after a failure too. */
vlm_status vlm_pose_skeleton(const vlm_lines *skeleton, const vlm_grid *grid,
                             const vlm_pose_options *options, vlm_warp *pose, vlm_job *job);

VLM_END_C

#endif
