#include "vlm_grip.h"

static bool is_hinged(const vlm_rig *rig, vlm_vec3 point) {
  for (int i = 0; i < rig->count; ++i)
    if (vlm_distance(rig->hinges[i].pivot, point) == 0)
      return true;
  return false;
}

static vlm_status choose_joint(const vlm_rig *rig, vlm_vec3 point, vlm_vec3 *joint, vlm_job *job) {
  const vlm_network *network = &rig->network;
  double least = INFINITY;
  bool reached = false;
  for (int64_t half = 0; half < 2 * network->graph.edge_count; ++half) {
    const vlm_segment *posed = &rig->posed[half / 2];
    const vlm_vec3 unposed = network->segments[half / 2].ends[half % 2];
    double distance = vlm_distance(posed->ends[half % 2], point);
    if (is_hinged(rig, unposed))
      distance -= 1.5 * posed->radii[half % 2] + vlm_distance(posed->ends[0], posed->ends[1]);
    else if (network->graph.degree[network->graph.head[half ^ 1]] > 2)
      distance -= posed->radii[half % 2];
    if (distance < least) {
      least = distance;
      *joint = unposed;
      reached = isfinite(network->entered[half / 2][half % 2]);
    }
  }
  return reached ? VLM_OK
                 : vlm_fail(job, VLM_BAD_INPUT,
                            "that bone is not connected to the root, so it cannot be turned");
}

/* The rig has a hinge at the joint. */
static vlm_status describe_grip(const vlm_rig *rig, vlm_grip *grip, vlm_job *job) {
  int own = 0;
  for (int i = 0; i < rig->count; ++i)
    if (vlm_distance(rig->hinges[i].pivot, grip->joint) == 0)
      own = i;
  const uint64_t nearer = rig->above[own];
  grip->pivot = vlm_to_posed(rig, nearer, grip->joint);
  for (int axis = 0; axis < 3; ++axis)
    grip->axes[axis] = vlm_sub(vlm_to_posed(rig, nearer, vlm_vec(axis == 0, axis == 1, axis == 2)),
                               vlm_to_posed(rig, nearer, vlm_vec(0, 0, 0)));
  /* The handle lies on the limb, about halfway to its furthest point. */
  double furthest = 0, least = INFINITY;
  for (int pass = 0; pass < 2; ++pass)
    for (int64_t half = 0; half < 2 * rig->network.graph.edge_count; ++half) {
      const vlm_vec3 point = rig->posed[half / 2].ends[half % 2];
      const double distance = vlm_distance(point, grip->pivot);
      if (!(rig->hinges_of[half / 2] >> own & 1))
        continue;
      furthest = fmax(furthest, distance);
      if (pass == 1 && distance > 0 && fabs(distance - 0.6 * furthest) < least) {
        least = fabs(distance - 0.6 * furthest);
        grip->handle = point;
      }
    }
  return furthest > 0 ? VLM_OK
                      : vlm_fail(job, VLM_BAD_INPUT,
                                 "nothing lies beyond that point; click nearer to the root");
}

vlm_status vlm_grip_joint(const vlm_lines *skeleton, vlm_vec3 root, const vlm_rotation *rotations,
                          int count, vlm_vec3 point, vlm_grip *grip, vlm_job *job) {
  vlm_rig rig = {0};
  vlm_status status = vlm_rig_build(skeleton, root, rotations, count, 0, &rig, job);
  if (status == VLM_OK)
    status = choose_joint(&rig, point, &grip->joint, job);
  /* A hinge that does not turn marks the limb. */
  if (status == VLM_OK && !is_hinged(&rig, grip->joint)) {
    vlm_rotation all[VLM_MAX_ROTATIONS + 1];
    for (int i = 0; i < count; ++i)
      all[i] = rotations[i];
    all[count] = (vlm_rotation){grip->joint, {0, 0, 1}, 0};
    vlm_rig_release(&rig);
    status = vlm_rig_build(skeleton, root, all, count + 1, 0, &rig, job);
  }
  if (status == VLM_OK)
    status = describe_grip(&rig, grip, job);
  vlm_rig_release(&rig);
  return status;
}

static vlm_vec3 unposed_direction(const vlm_grip *grip, vlm_vec3 point) {
  const vlm_vec3 arm = vlm_unit(vlm_sub(point, grip->pivot));
  return vlm_vec(vlm_dot(arm, grip->axes[0]), vlm_dot(arm, grip->axes[1]),
                 vlm_dot(arm, grip->axes[2]));
}

/* The rotations are composed as quaternions, which need not have unit length. */
vlm_rotation vlm_drag_grip(const vlm_grip *grip, vlm_rotation before, vlm_vec3 to) {
  const vlm_vec3 from = unposed_direction(grip, grip->handle),
                 towards = unposed_direction(grip, to);
  const double half = before.degrees * VLM_PI / 360, old_real = cos(half),
               new_real = 1 + vlm_dot(from, towards);
  const vlm_vec3 old_axis = vlm_scale(vlm_unit(before.axis), sin(half)),
                 new_axis = vlm_cross(from, towards),
                 axis =
                     vlm_add(vlm_add(vlm_scale(old_axis, new_real), vlm_scale(new_axis, old_real)),
                             vlm_cross(new_axis, old_axis));
  if (vlm_length(axis) == 0)
    return (vlm_rotation){grip->joint, {0, 0, 1}, 0};
  return (vlm_rotation){grip->joint, vlm_unit(axis),
                        atan2(vlm_length(axis), new_real * old_real - vlm_dot(new_axis, old_axis)) *
                            360 / VLM_PI};
}
