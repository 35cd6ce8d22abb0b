/* Finds the shaft of a bone: the stretch that is a plain tube, clear of its joints and caps. There
 * the centroids of the cross-sections give the centreline, whatever their shape. */
#ifndef VLM_SHAFT_H
#define VLM_SHAFT_H

#include "vlm_polyline.h"
#include "vlm_section.h"

VLM_BEGIN_C

typedef struct {
  vlm_knot *knots;
  int64_t count;        /* 0 if the bone is too short to have a shaft */
  double width;         /* half of a typical section's longest diameter */
  vlm_vec3 outwards[2]; /* the unit tangents at its ends */
} vlm_shaft;

/* `voxels` are the bone's thinned voxels, two or more, each with its depth as its radius. `joined`
 * says which of its ends are joints. shaft->knots and `sections` have room for `count`. */
void vlm_find_shaft(const vlm_surface *surface, const vlm_knot *voxels, int64_t count,
                    const bool joined[2], vlm_section *sections, vlm_shaft *shaft);

VLM_END_C

#endif
