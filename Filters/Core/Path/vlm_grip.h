/* Posing by hand: finds the joint under a click, and turns a drag into its rotation. */
#ifndef VLM_GRIP_H
#define VLM_GRIP_H

#include "vlm_rig.h"

VLM_BEGIN_C

/* A joint as the user holds it, in posed coordinates. */
typedef struct {
  vlm_vec3 joint;   /* unposed, as a rotation takes it */
  vlm_vec3 pivot;   /* where the joint is now */
  vlm_vec3 handle;  /* a point of the limb beyond it */
  vlm_vec3 axes[3]; /* what the joints nearer to the root have made of x, y and z */
} vlm_grip;

/* Takes the posed skeleton's vertex that is nearest to a point. It prefers a fork, or the joint of
 * a rotation, if one is close. */
vlm_status vlm_grip_joint(const vlm_lines *skeleton, vlm_vec3 root, const vlm_rotation *rotations,
                          int count, vlm_vec3 point, vlm_grip *grip, vlm_job *job);

/* The rotation of the joint after its handle is dragged to a point. `before` is its rotation so
 * far, which may be by 0 degrees. */
vlm_rotation vlm_drag_grip(const vlm_grip *grip, vlm_rotation before, vlm_vec3 to);

VLM_END_C

#endif
