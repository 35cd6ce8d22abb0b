/* Where the light stands, and the camera that sees the volume from there. */
#ifndef VLM_LIGHT_CAMERA_H
#define VLM_LIGHT_CAMERA_H

#include "vlm_packed.h"
#include "vlm_view.h"

VLM_BEGIN_C

/* In world coordinates. */
typedef struct {
  vlm_vec3 travel, up; /* unit and perpendicular */
  vlm_vec3 position;
  vlm_vec3 centre; /* of the sphere around the volume */
  double radius;
} vlm_light_pose;

vlm_light_pose vlm_pose_light(const vlm_packed *packed, const vlm_view *view);

/* Returns the view as the light's camera sees it, on a square of `size` pixels. The frustum holds
 * as much of the volume as it can. With `whole_cone`, it holds a spotlight's cone instead. */
vlm_view vlm_view_from_light(const vlm_packed *packed, const vlm_view *view, int size,
                             bool whole_cone);

/* Sets the near and far planes of a light's projection around a sphere that lies `ahead`. */
void vlm_fit_light_depths(double ahead, double radius, vlm_matrix *clip_from_view);

VLM_END_C

#endif
