/* How a scene is looked at: camera, placement, cuts, light and quality. */
#ifndef VLM_VIEW_H
#define VLM_VIEW_H

#include "vlm_matrix.h"
#include "vlm_settings.h"
#include "vlm_team.h"

VLM_BEGIN_C

enum { VLM_MAX_CLIP_PLANES = 8 };

/* In world coordinates. The side that the normal points to is removed. */
typedef struct {
  double origin[3], normal[3];
} vlm_clip_plane;

typedef enum { VLM_DIRECTIONAL, VLM_POINT, VLM_SPOT } vlm_light_kind;

enum { VLM_LAMPS = 4, VLM_FURTHER_LAMPS = VLM_LAMPS - 1 };

/* A light, in world coordinates. A black one is off. */
typedef struct {
  vlm_light_kind kind;
  vlm_vec3 travel, position, color;
  double cone_angle; /* in degrees */
  bool shadows;
} vlm_lamp;

/* Borrowed RGBA bytes, bottom row first, with VLM_PADDING bytes and one row to spare. */
typedef struct {
  const uint8_t *rgba; /* NULL for none */
  int width, height;
} vlm_picture;

typedef struct {
  int width, height;
  vlm_matrix data_from_index, world_from_data, view_from_world, clip_from_view;
  bool cell_data; /* samples are cell centres, so the volume reaches half a voxel beyond them */

  /* A copy of the display's settings for this picture. Dragging may lower its sampling, and one of
   * the view's lights may replace the display's. Its unit distance is the one in use, or 0 for the
   * mean spacing. */
  vlm_settings settings;
  vlm_picture light_picture;
  vlm_lamp view_lamps[VLM_FURTHER_LAMPS]; /* used with settings.use_view_lights */
  vlm_clip_plane clip_planes[VLM_MAX_CLIP_PLANES];
  int clip_plane_count;
  double crop_bounds[6]; /* in data coordinates */
} vlm_view;

/* Identity matrices and the default quality and light. */
vlm_view vlm_view_default(void);

/* Copies the first rank's camera, picture size and sampling to every rank. */
vlm_status vlm_broadcast_camera(const vlm_team *team, vlm_view *view, vlm_job *job);

VLM_END_C

#endif
