/* One frame's rays, cuts and light, as the shaders and the CPU kernel both take them.
 *
 * Positions are voxel coordinates, worked out in double so that single precision suffices whatever
 * the origin and spacing. Directions for lighting are in the grid's frame: orthonormal in the
 * world, and along the grid's axes. */
#ifndef VLM_FRAME_H
#define VLM_FRAME_H

#include "vlm_cut_away.h"
#include "vlm_lighting.h"

VLM_BEGIN_C

/* The grid and the crop box have six faces each. The clip planes follow them. */
enum { VLM_MAX_PLANES = 6 + 6 + VLM_MAX_CLIP_PLANES };

#define VLM_OPAQUE 0.996F    /* a ray stops at this opacity */
#define VLM_FILL_LIGHT 0.3F  /* the fraction of diffuse light that comes from the eye */
#define VLM_FACE_DEPTH 2.0F  /* voxels behind a cut at which its normal has faded out */
#define VLM_SHADOW_FORM 0.7F /* how much darker, in shadow, a surface is when seen edge-on */
#define VLM_SPOT_CORE 0.55F  /* the squared fraction of a cone's radius that is fully lit */

/* Dense matter shadows only what lies this many voxels behind it, so that a surface does not darken
 * its own lit face. Thin matter has no lag, which keeps fog exact. The two thresholds are
 * extinctions per voxel. Matter between them counts as partly thin and partly dense. */
#define VLM_SHADOW_LAG 2.0F
#define VLM_THIN_MATTER 0.25F
#define VLM_DENSE_MATTER 0.6F
/* A step that only just enters dense matter has a low mean extinction. To make up for that, its
 * density is multiplied by 1 + VLM_EDGE_BOOST * (the fraction of the first axis that it
 * crosses). */
#define VLM_EDGE_BOOST 60.0F

/* A seam is a boundary between two ranks. Each ray snaps it to a sample, by adding this fraction of
 * a step and rounding down. The value is irregular so that rays along an axis meet no ties, which
 * two ranks might break differently. */
#define VLM_SEAM_ROUNDING 0.437F

/* Samples along a ray are numbered in floats, which cannot count far beyond this. A ray that would
 * need more is not drawn, so that every loop ends. */
#define VLM_LAST_STEP 0x1p23F

/* Where layers mix, no step is a smaller fraction of the way so far, so that every step counts. */
#define VLM_FINEST_STEP 0x1p-21F

/* A ray through very flat voxels may start millions of voxels from the volume, where a float cannot
 * tell one sample from the next. Its origin is moved closer twice, each time by this fraction of
 * the way, so that rounding never carries it into the volume. */
#define VLM_APPROACH 0.99999F

#define VLM_MIN_SAMPLES_PER_VOXEL 0.1
#define VLM_MAX_SAMPLES_PER_VOXEL 32.0

typedef struct {
  vlm_rays rays;
  vlm_ray_bounds bounds;
  double depth_start,
      depth_unit;        /* a depth lies this far ahead of the camera: start + depth * unit */
  float depth_from_z[4]; /* ([0] + z * [1]) / ([2] + z * [3]) for a depth buffer's z */

  vlm_matrix world_from_index;
  vlm_vec3 axes[3];   /* those of the grid's frame, in the world */
  float metric[3][3]; /* from a step in voxels to the grid's frame, in unit distances */
  float voxel_step;   /* the step between samples: this many voxels, */
  float longest_step; /* or this many unit distances where that is shorter */

  /* A projection takes this many samples from one plane of voxels to the next, along the ray's main
   * axis. Linear interpolation has its extremes on those planes. */
  float samples_per_plane;
  vlm_interpolation interpolation;
  /* Where the first axis turns back after a change of more than this many levels in a step, the
   * peak between the samples is looked for. It is infinite if no peak could matter. */
  float least_turn;

  float bounding_sphere[4]; /* the centre and radius of the whole volume */
  /* Whether the volume is far wider than its number of voxels suggests, if measured in their
   * shortest side. Evenly spaced slices cannot cover it then. */
  bool very_flat;

  /* The visible region is where plane . (position, 1) >= 0 for all planes. */
  int plane_count;
  float planes[VLM_MAX_PLANES][4], plane_normals[VLM_MAX_PLANES][3];

  /* In a parallel run, each rank draws only the steps between its seams. These are the least and
   * the greatest position of its partition. */
  bool divided;
  float seams[2][3];

  float first_clip_plane[4]; /* all zero if there is no clip plane */
  bool clips_bones;          /* if set, that plane cuts only some bones and is not in `planes` */
  vlm_cut_away cut;
  float *cut_memory;

  vlm_settings settings; /* those of the view */
  float normal_scale[3]; /* undoes a display transform that stretches the grid */
  float specular_power;  /* the setting, but at least 1 */

  bool plain_light; /* white, the same everywhere and without shadows */
  bool positional, spot, shadows;
  float to_light[3], light_position[3], light_color[3];
  vlm_picture picture;
  float pattern_project[4][4]; /* as rays.project, onto the unit square of the cone or picture */
  vlm_lighting lighting;
  bool needs_normals;
  bool has_dense_matter;
  float shadow_strength;
  float diffusion; /* the variance that light gains, in voxels squared for each voxel travelled */
} vlm_frame;

/* Fills a zeroed or released frame. All ranks call it together. */
vlm_status vlm_frame_prepare(const vlm_scene *scene, const vlm_view *view, vlm_frame *frame,
                             vlm_job *job);

/* Like vlm_frame_prepare, but without communication between ranks. The frame borrows the cut-away
 * of `eye`, which must outlive it. */
vlm_status vlm_frame_prepare_beside(const vlm_scene *scene, const vlm_view *view,
                                    const vlm_frame *eye, vlm_frame *frame, vlm_job *job);

/* Finds the bounds of this rank's partition. A side without a neighbour is placed far away. */
void vlm_find_seams(const vlm_part *part, bool cell_data, float seams[2][3]);

void vlm_frame_release(vlm_frame *frame);

/* The side of OpenGL's square light buffer, at 1.3 times the picture's resolution (Kniss et al.
 * 2002, section 5.4). */
int vlm_light_buffer_side(const vlm_view *view);

/* The variance that light gains over `length` at `depth`, in the light's pixels squared. */
double vlm_diffusion_variance(const vlm_frame *light, double depth, double length);

/* About how many steps the longest ray takes. */
VLM_INLINE double vlm_most_steps(const vlm_frame *frame) {
  return 2.0 * frame->bounding_sphere[3] / frame->voxel_step;
}

/* The value that a depth buffer would hold for a position. */
float vlm_buffer_depth(const vlm_frame *frame, vlm_vec3 position);

/* Converts a step in voxels to the grid's frame, in unit distances. */
VLM_INLINE vlm_vec3 vlm_in_grid_frame(const vlm_frame *frame, vlm_vec3 step) {
  return vlm_vec(vlm_dot(vlm_vec_from_floats(frame->metric[0]), step),
                 vlm_dot(vlm_vec_from_floats(frame->metric[1]), step),
                 vlm_dot(vlm_vec_from_floats(frame->metric[2]), step));
}

VLM_END_C

#endif
