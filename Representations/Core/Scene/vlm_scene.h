/* A scene holds everything that a back end needs and that outlives a frame. It is built in phases,
 * in the order of the vlm_scene_set functions below. Each phase needs the earlier ones, and runs
 * again only when its own input changes. */
#ifndef VLM_SCENE_H
#define VLM_SCENE_H

#include "vlm_bricks.h"
#include "vlm_connected_parts.h"
#include "vlm_effects.h"
#include "vlm_label_shapes.h"
#include "vlm_occupancy.h"
#include "vlm_page_cache.h"
#include "vlm_visibility.h"

VLM_BEGIN_C

/* Lookup tables baked from the document. Animation does not change them. */
typedef struct {
  /* The first table is for the document's own function, the context. One for each traversal
   * follows. */
  int table_count;
  vlm_table tables[1 + VLM_MAX_TRAVERSALS];
  vlm_look look;
  unsigned axes_used;   /* by any table; axis i has bit i */
  uint32_t *visible_in; /* for each brick, a bit for each table that shows anything there */
  /* Whether an average leaves out the bricks that are all at level 0. It then divides by the length
   * of the whole ray. */
  bool skips_zeros;
  /* Both are indexed by an auxiliary array's level. They give the class of a label, and whether the
   * clip plane cuts a bone. Each has VLM_ID_LEVELS entries, and the second follows the first in
   * memory. Both are NULL if the document has neither a label array nor a clip array. */
  uint16_t *label_classes, *clipped_bones;
  uint8_t (*label_palette)[4]; /* see vlm_label_palette.h; NULL without a table of labels */
} vlm_baked;

/* What is worked out from the volume only when a function or a ray asks for it. */
typedef struct {
  vlm_bricks bricks;
  vlm_page_cache pages;
  vlm_label_shape *label_shapes[VLM_MAX_AUX_ARRAYS];
} vlm_on_demand;

/* A zeroed scene is empty. */
typedef struct {
  vlm_packed packed;
  vlm_on_demand *on_demand;
  /* Set these three before the function, since they decide which bricks rays may skip. */
  bool cubic; /* whether bricks and pages allow for cubic interpolation */
  vlm_blend_mode blend_mode;
  vlm_matrix data_from_index;
  bool borrows_volume;                          /* see vlm_scene_beside */
  vlm_aux_array aux_arrays[VLM_MAX_AUX_ARRAYS]; /* in the document's order */
  /* If a feature picks connected parts, one more auxiliary array holds these codes. It outlasts the
   * function, so that a change of colour does not make it again. */
  vlm_part_codes *part_codes;
  int parts_array;
  bool borrows_parts;
  vlm_baked baked;
  vlm_effects effects;
  vlm_occupancy occupancy;
  uint16_t *active;       /* for each brick, a bit for each window that changes it; or NULL */
  vlm_occupancy revealed; /* with the cut-away, a box for each brick that it must lay open */
} vlm_scene;

/* Measures the volume, and releases everything else in the scene. The fields' memory must outlive
 * the scene. */
vlm_status vlm_scene_set_volume(vlm_scene *scene, const vlm_fields *fields, vlm_job *job);

/* A NULL field empties the auxiliary array. */
vlm_status vlm_scene_set_aux_array(vlm_scene *scene, int index, const vlm_volume *field, bool ids,
                                   vlm_job *job);

/* Bakes the functions and finds the bricks that each one shows. The voxels are read only if an
 * axis is used for the first time. The scene is not ready until vlm_scene_set_animation has run
 * again. */
vlm_status vlm_scene_set_function(vlm_scene *scene, const vlm_document *document, vlm_job *job);

/* Places the traversals and the focus, and finds what is occupied. Without `skipping`, everything
 * counts as occupied. */
vlm_status vlm_scene_set_animation(vlm_scene *scene, const vlm_document *document,
                                   const vlm_animation *animation, bool skipping, vlm_job *job);

vlm_member_source vlm_members_of(const vlm_scene *scene, const vlm_document *document);

bool vlm_scene_is_ready(const vlm_scene *scene);

/* A scene without a function, which borrows the volume and the auxiliary arrays of `owner`.
 * Releasing it leaves those alone. */
vlm_scene vlm_scene_beside(const vlm_scene *owner);

/* Readies the page cache for one pass of the job's threads. The budget is in MiB, or 0. */
vlm_status vlm_scene_open_pages(const vlm_scene *scene, double budget, vlm_job *job);

/* Releases the function and animation phases, and keeps the volume and the auxiliary arrays. */
void vlm_scene_release_function(vlm_scene *scene);
void vlm_scene_release(vlm_scene *scene);

VLM_END_C

#endif
