/* Effects vary a function from place to place. They are traversals (Correa and Silver 2005),
 * spatial focus (Reitinger et al. 2004) and labels. This module puts them into the form that both
 * the shaders and the CPU kernel use. */
#ifndef VLM_EFFECTS_H
#define VLM_EFFECTS_H

#include "vlm_aux_array.h"
#include "vlm_matrix.h"

VLM_BEGIN_C

/* A traversal's window at the current progress. Lengths are in levels of its auxiliary array. */
typedef struct {
  float head, direction; /* a level lies (head - level) * direction behind the head */
  float period;          /* if not 0, that distance is taken modulo this period */
  float length, per_falloff;
  /* Before clamping, the radial weight is the offset array's level * radial_gain +
   * radial_offset. */
  float radial_gain, radial_offset;
  float iso_level;
  int aux_array, offset_array; /* the latter may be -1 */
  vlm_fade fade;
  vlm_style style;
  bool overrides;
} vlm_window;

typedef struct {
  bool any; /* whether a sample needs more than its table */
  int window_count;
  vlm_window windows[VLM_MAX_TRAVERSALS];
  bool cut_away;
  int windows_cut; /* this many of the first windows are cut away with the context */

  bool focused;
  int focus_count, focus_array;
  float focus_points[VLM_MAX_FOCUS_POINTS][3]; /* in voxels */
  float focus_metric[3][3];                    /* from voxels to radii; upper triangular */
  float focus_gain, focus_offset;              /* map the auxiliary array's level to radii */
  float focus_outside;
  vlm_focus_shape focus_shape;

  int label_array, clip_array; /* or -1 */
  int palette_array;           /* the array of the table of labels, or -1 */
  bool label_surfaces;         /* if not set, that table tints */
} vlm_effects;

typedef struct {
  double progress;
  vlm_matrix data_from_index;
} vlm_animation;

vlm_effects vlm_effects_at(const vlm_document *document, const vlm_packed *packed,
                           const vlm_aux_array *aux_arrays, const vlm_animation *animation);

/* Whether the window has weight anywhere in a range of levels. */
bool vlm_window_reaches(const vlm_window *window, const uint16_t levels[2]);

/* Receives the switches and uniforms of Effects.glsl by name, so that the OpenGL code need not know
 * the effects. The functions may be called for names that a shader has compiled out. */
typedef struct {
  void *client;
  void (*set_switch)(void *client, const char *name, int value);
  void (*set_integer)(void *client, const char *name, int value);
  /* `count` vectors of `width` numbers each. */
  void (*set_vectors)(void *client, const char *name, const float *values, int width, int count);
} vlm_shader_inputs;

void vlm_describe_effects(const vlm_effects *effects, const vlm_aux_array *aux_arrays,
                          const vlm_shader_inputs *shader);

/* False only if the effects leave no opacity in a brick, which can then be skipped. */
bool vlm_effects_leave_opacity(const vlm_effects *effects, const vlm_aux_array *aux_arrays,
                               int64_t brick, const int64_t position[3]);

VLM_END_C

#endif
