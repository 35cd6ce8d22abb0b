/* Reads the packed volume at points and along lines (Kniss et al. 2002, section 4.2). All of it
 * needs the voxels in memory, and gives every rank the answer. Positions are voxel coordinates. */
#ifndef VLM_PROBE_H
#define VLM_PROBE_H

#include "vlm_raycast.h"

VLM_BEGIN_C

/* In data units. Bit 0 of a corner's number goes along x, bit 1 along y and bit 2 along z. */
typedef struct {
  double values[VLM_AXES], corners[8][VLM_AXES];
  double medians[VLM_AXES]; /* of the 27 voxels around (Reitinger et al. 2004, section 4) */
} vlm_probe;

/* Nothing is found outside the volume and where it has no value. */
vlm_status vlm_probe_at(const vlm_packed *packed, vlm_vec3 position, vlm_probe *probe, bool *found,
                        vlm_job *job);

/* At evenly spaced points; minus infinity where nothing is found. */
vlm_status vlm_probe_line(const vlm_packed *packed, vlm_vec3 from, vlm_vec3 to, int count,
                          double (*values)[VLM_AXES], vlm_job *job);

/* How far from `from` towards `to` the point lies that adds most to the picture, or the first clip
 * plane if `on_plane`. NaN where there is none. */
vlm_status vlm_pick(const vlm_scene *scene, const vlm_frame *frame, vlm_vec3 from, vlm_vec3 to,
                    bool on_plane, double *fraction, vlm_job *job);

VLM_END_C

#endif
