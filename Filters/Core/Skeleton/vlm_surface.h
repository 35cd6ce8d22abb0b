/* An object's surface, found below the voxel by interpolation. Points and lengths are in the mask's
 * basis. */
#ifndef VLM_SURFACE_H
#define VLM_SURFACE_H

#include "vlm_mask.h"

VLM_BEGIN_C

typedef struct {
  const vlm_mask *mask;
  float *field; /* of the mask's shape; above `level` exactly in the mask's voxels */
  float level;
  vlm_extent volume; /* the voxels of the whole volume, in the mask's indices */
} vlm_surface;

/* The grey values around an object. */
typedef struct {
  vlm_volume values;
  int64_t first[3]; /* the index of its first voxel in the whole volume */
  double threshold;
} vlm_greys;

/* Puts the surface where the grey values cross the threshold, by rewriting the field near the
 * object. It changes nothing if the object borders on one value only, as a segmentation does. */
vlm_status vlm_follow_greys(const vlm_greys *greys, vlm_surface *surface, vlm_job *job);

bool vlm_is_inside(const vlm_surface *surface, vlm_vec3 point);

/* How far a ray from an inside point runs before it leaves the object. It returns `limit` if it has
 * not left by then. `direction` has unit length. */
double vlm_run_of_ray(const vlm_surface *surface, vlm_vec3 from, vlm_vec3 direction, double limit);

/* Whether the straight line between two points stays inside. */
bool vlm_in_sight(const vlm_surface *surface, vlm_vec3 from, vlm_vec3 to);

/* The longest side of a voxel. */
double vlm_coarsest_step(const vlm_surface *surface);

/* The axis across a single slice, or -1 in a volume. */
int vlm_flat_axis(const vlm_surface *surface);

VLM_END_C

#endif
