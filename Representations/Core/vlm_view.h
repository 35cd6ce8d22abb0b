/* How a scene is looked at: camera, placement, cuts, light and quality. */
#ifndef VLM_VIEW_H
#define VLM_VIEW_H

#include "vlm_matrix.h"

VLM_BEGIN_C

enum { VLM_MAX_CLIP_PLANES = 8 };

/* In world coordinates. The side that the normal points to is removed. */
typedef struct {
  double origin[3], normal[3];
} vlm_clip_plane;

typedef struct {
  bool shade;
  double direction[3]; /* in which the light travels */
  bool follows_camera; /* then the direction is in view space, else in world space */
  double ambient, diffuse, specular, specular_power;
} vlm_lighting;

typedef struct {
  int width, height;
  vlm_matrix data_from_index, world_from_data, view_from_world, clip_from_view;
  bool cell_data; /* samples are cell centres, so the volume reaches half a voxel beyond them */

  double samples_per_voxel;
  double unit_distance; /* in world units; 0 for the geometric mean of the spacing */
  vlm_lighting lighting;

  vlm_clip_plane clip_planes[VLM_MAX_CLIP_PLANES];
  int clip_plane_count;
  bool crop;
  double crop_bounds[6]; /* in data coordinates */
} vlm_view;

/* Identity matrices and the default quality and light. */
vlm_view vlm_view_default(void);

VLM_END_C

#endif
