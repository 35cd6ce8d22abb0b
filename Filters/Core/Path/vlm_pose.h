/* Re-poses a volume by turning subtrees of its skeleton at joints (Correa and Silver 2005,
 * section 3.5.3). */
#ifndef VLM_POSE_H
#define VLM_POSE_H

#include "vlm_graph.h"
#include "vlm_nearest.h"
#include "vlm_volume.h"

VLM_BEGIN_C

enum { VLM_MAX_ROTATIONS = 64 };

/* A rotation at a joint, in the coordinates of the unposed volume. It turns everything that lies
 * beyond the joint as seen from the root. */
typedef struct {
  vlm_vec3 joint; /* snaps to the skeleton's nearest point */
  vlm_vec3 axis;
  double degrees;
} vlm_rotation;

/* Where each voxel of the posed volume comes from. The grid grows to hold what moves out of it. */
typedef struct {
  vlm_extent whole, partition; /* of the posed voxels, in the input's indices */
  vlm_grid grid;               /* of the partition */
  vlm_extent read;             /* the input's voxels that it needs */
  float (*sources)[3];         /* in the input's indices; NaN where nothing lands */
} vlm_pose;

typedef struct {
  vlm_vec3 root;
  const vlm_rotation *rotations;
  int count;
  double reach; /* how far beyond its radius a bone carries matter, in world units; 0 means four
                   voxels */
  bool grid_only;
  bool on_cells;             /* if false, neighbouring partitions share a layer of points */
  const vlm_team *team;      /* each rank maps an even partition of the posed volume */
  const vlm_pose *on_points; /* for cells: the pose of their points, whose extent they then fill */
} vlm_pose_options;

/* The caller frees pose->sources, after a failure too. */
vlm_status vlm_pose_skeleton(const vlm_lines *skeleton, const vlm_grid *grid,
                             const vlm_pose_options *options, vlm_pose *pose, vlm_job *job);

VLM_END_C

#endif
