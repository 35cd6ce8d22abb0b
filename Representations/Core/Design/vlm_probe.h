/* Reads the packed volume at points and along lines (Kniss et al. 2002, section 4.2). These
 * functions need the voxels in memory, and give the answer to every rank. Positions are in voxel
 * coordinates. */
#ifndef VLM_PROBE_H
#define VLM_PROBE_H

#include "vlm_raycast.h"

VLM_BEGIN_C

/* The axes' values at a point and at the corners of its cell, in data units. Bits 0, 1 and 2 of a
 * corner's index are its offsets along x, y and z. */
typedef struct {
  double values[VLM_AXES], corners[8][VLM_AXES];
  double medians[VLM_AXES]; /* of the 27 voxels around (Reitinger et al. 2004, section 4) */
} vlm_probe;

/* Sets `found` to false outside the volume, and where the volume has no value. */
vlm_status vlm_probe_at(const vlm_packed *packed, vlm_vec3 position, vlm_probe *probe, bool *found,
                        vlm_job *job);

/* Reads `count` evenly spaced points. A point without a value gives minus infinity. */
vlm_status vlm_probe_line(const vlm_packed *packed, vlm_vec3 from, vlm_vec3 to, int count,
                          double (*values)[VLM_AXES], vlm_job *job);

/* Writes the id of the label that the scene's table of labels draws at a position, or NaN. If that
 * one is hidden, it takes a visible one within `reach` to either side. */
vlm_status vlm_probe_label(const vlm_scene *scene, vlm_vec3 position, vlm_vec3 reach, double *id,
                           vlm_job *job);

/* Finds the point between `from` and `to` that adds most to the picture of one display's layers,
 * and writes its fraction of the way. With `on_plane`, the crossing of the first clip plane is
 * preferred. The fraction is NaN if there is no such point. */
vlm_status vlm_pick(const vlm_layer *layers, int layer_count, vlm_vec3 from, vlm_vec3 to,
                    bool on_plane, double *fraction, vlm_job *job);

VLM_END_C

#endif
