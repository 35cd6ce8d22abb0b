/* Measures a tube by rays from a point inside it: its cross-section, and the cap at its end. */
#ifndef VLM_SECTION_H
#define VLM_SECTION_H

#include "vlm_surface.h"

VLM_BEGIN_C

typedef struct {
  vlm_vec3 centre;
  double radius; /* of the circle with the same area; 0 if the section is not closed */
  double width;  /* half of its longest diameter */
} vlm_section;

/* The section at right angles to the unit `tangent`. It counts as open beyond `limit`. In a single
 * slice it is a line, and its radius is half its length. */
vlm_section vlm_section_at(const vlm_surface *surface, vlm_vec3 point, vlm_vec3 tangent,
                           double limit);

/* How far beyond a section the tube's centreline ends: at the centre of a round cap, or on a flat
 * face. The result may be negative, and is `limit` or more if the tube does not end within that. */
double vlm_distance_to_end(const vlm_surface *surface, const vlm_section *section, vlm_vec3 outward,
                           double limit);

VLM_END_C

#endif
