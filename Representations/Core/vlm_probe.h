/* Reads the packed volume at points, along lines and on the clip plane (Kniss et al. 2002, sections
 * 4.2 and 4.3). All of it needs the voxels in memory. Positions are voxel coordinates. */
#ifndef VLM_PROBE_H
#define VLM_PROBE_H

#include "vlm_raycast.h"

VLM_BEGIN_C

/* In data units. Bit 0 of a corner's number goes along x, bit 1 along y and bit 2 along z. */
typedef struct {
  double values[VLM_AXES], corners[8][VLM_AXES];
  double medians[VLM_AXES]; /* of the 27 voxels around (Reitinger et al. 2004, section 4) */
} vlm_probe;

/* These two return false outside the volume and where it has no value. */
bool vlm_levels_at(const vlm_packed *packed, vlm_vec3 position, double levels[VLM_AXES]);
bool vlm_probe_at(const vlm_packed *packed, vlm_vec3 position, vlm_probe *probe);

/* The point between `from` and `to` that adds most to the picture, or where the ray meets the first
 * clip plane if `on_plane`. Returns false where there is none. */
bool vlm_pick(const vlm_scene *scene, const vlm_frame *frame, vlm_vec3 from, vlm_vec3 to,
              bool on_plane, vlm_vec3 *found);

/* The data on the first clip plane, as premultiplied RGBA of the frame's size. */
vlm_status vlm_draw_slice(const vlm_packed *packed, const vlm_frame *frame,
                          const vlm_depth_limits *limits, double opacity, uint8_t *rgba,
                          vlm_job *job);

/* Whether the eye is on the side that the first clip plane removes. */
bool vlm_slice_faces_eye(const vlm_frame *frame);

VLM_END_C

#endif
