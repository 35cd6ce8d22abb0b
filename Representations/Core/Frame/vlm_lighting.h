/* The light of a frame beyond its first lamp: the sky, further lamps, translucency and silhouettes.
 * Together with features' own materials, this is called rich light. */
#ifndef VLM_LIGHTING_H
#define VLM_LIGHTING_H

#include "vlm_light_camera.h"

VLM_BEGIN_C

/* Soft light is read this many cells in front of a surface, so that it does not darken itself. */
#define VLM_SURFACE_OFFSET 1.2F
/* From this shading weight on, a normal is trusted to lead out of the matter. */
#define VLM_TRUSTED_NORMAL 0.25F
#define VLM_EDGE_ON 0.2F       /* a surface that faces the eye by less is seen so */
#define VLM_LAMP_ON_FOG 0.4F   /* what stands in for the cosine where there is no surface */
#define VLM_ROLL_OFF_KNEE 0.8F /* darker colours are left alone */
#define VLM_CURVATURE_STEP                                                                         \
  1.5F /* in voxels, between the two normals that give a silhouette's bend */
#define VLM_WIDEST_SILHOUETTE 0.7F /* a surface that faces the eye by more has none */

/* Directions are in the grid's frame, and positions in voxels. */
typedef struct {
  bool rich;
  bool only_sky; /* at full strength; the CPU has a faster way then */
  float sky_strength, sky_up[3];
  float sky_mean[3], sky_tilt[3]; /* its colour is mean + tilt * (direction . up) */
  /* Times the way out of the matter, this is where the light map is read, in voxels from the step.
   * Light that grazes a surface would otherwise shade it in rings. */
  float map_offset[3];
  float translucency, silhouettes, silhouette_width;
  double sky_reach, translucency_depth; /* world lengths */

  vlm_lamp lamps[VLM_LAMPS]; /* the first is the display's main light */
  int further_count;         /* those that are on follow it without a gap */
  /* For each further lamp: the way to it or its position, and 1 if it is a position. */
  float places[VLM_FURTHER_LAMPS][4];
  /* Its colour, and the strength of its shadows. */
  float colors[VLM_FURTHER_LAMPS][4];
  /* The way back along its axis, and 1 over the squared tangent of its cone, or 0 without one. */
  float cones[VLM_FURTHER_LAMPS][4];
} vlm_lighting;

/* `axes` are those of the grid's frame, in the world. */
vlm_lighting vlm_plan_lighting(const vlm_view *view, const vlm_light_pose *first,
                               const vlm_vec3 axes[3], const vlm_matrix *index_from_world);

/* Whether the settings ask for anything that is worked out on a lattice. */
bool vlm_wants_soft_light(const vlm_settings *settings);

VLM_END_C

#endif
