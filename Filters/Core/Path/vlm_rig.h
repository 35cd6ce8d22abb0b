/* A skeleton with hinges, each of which turns all that lies beyond it as seen from the root. */
#ifndef VLM_RIG_H
#define VLM_RIG_H

#include "vlm_network.h"

VLM_BEGIN_C

enum { VLM_MAX_ROTATIONS = 64 };

/* In the coordinates of the unposed volume. */
typedef struct {
  vlm_vec3 joint; /* snaps to the skeleton's nearest point */
  vlm_vec3 axis;
  double degrees;
} vlm_rotation;

typedef struct {
  vlm_vec3 pivot, axis, across; /* `across` is the normal of the plane between the posed bones */
  double angle, blend, arrival;
  vlm_vec3 wedge; /* its dot product with an offset from the pivot is the wedge's half width */
} vlm_hinge;

typedef struct {
  vlm_network network;
  vlm_segment *posed;
  uint64_t *hinges_of;                 /* for each segment, a bit for each hinge that turns it */
  vlm_hinge hinges[VLM_MAX_ROTATIONS]; /* from the root outwards, in unposed coordinates */
  uint64_t above[VLM_MAX_ROTATIONS];
  int count;
} vlm_rig;

/* Fills a zeroed rig, which the caller releases. A bend spreads over at least two times `voxel`. */
vlm_status vlm_rig_build(const vlm_lines *skeleton, vlm_vec3 root, const vlm_rotation *rotations,
                         int count, double voxel, vlm_rig *rig, vlm_job *job);
void vlm_rig_release(vlm_rig *rig);

/* Turns a point by a fraction of one hinge's angle, or by all the hinges whose bits are set. */
vlm_vec3 vlm_turned(const vlm_hinge *at, vlm_vec3 point, double fraction);
vlm_vec3 vlm_to_posed(const vlm_rig *rig, uint64_t hinges, vlm_vec3 point);

VLM_END_C

#endif
