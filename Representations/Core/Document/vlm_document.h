/* The transfer function document: the model of a .voxlume.json text. See docs/document.md. */
#ifndef VLM_DOCUMENT_H
#define VLM_DOCUMENT_H

#include "vlm_feature.h"
#include "vlm_quantities.h"

VLM_BEGIN_C

/* Special values of an axis's `component`. */
enum {
  VLM_MAGNITUDE = -1, /* the length of the whole tuple */
  /* The colour map's choice for the main array, and the magnitude for any other array. */
  VLM_DEFAULT_COMPONENT = -2
};

typedef struct {
  int quantity;             /* a row of vlm_quantities */
  char array[VLM_MAX_NAME]; /* empty for the main array */
  int component;
  double range[2]; /* if the ends are equal, the range comes from the data */
  bool logarithmic;
  vlm_measure_options color;
  vlm_vesselness_options tubes;
  double sigma; /* of a curvature */
  /* The arrays of a multivariate gradient. An empty group means all arrays. */
  char group[VLM_MAX_GROUP][VLM_MAX_NAME];
  int group_size;
} vlm_axis;

/* The parser and the editor both take the words of a choice from such lists. Where a list follows
 * an enum, it has the same order. */
#define VLM_SCALE_WORDS "linear log"
#define VLM_BACKGROUND_WORDS "none auto"
#define VLM_PADDING_WORDS "auto none"
#define VLM_SHADING_WORDS "main joint"
#define VLM_SPACE_WORDS "luv rgb"
#define VLM_PRIMARIES_WORDS "srgb ntsc"
#define VLM_TUBES_WORDS "bright dark"
#define VLM_OVERLAP_WORDS "blend override"

/* How overlapping features combine. HLS takes the maximum opacity too, but mixes the colours in HLS
 * space (Koenig and Groeller 2001). */
typedef enum { VLM_COMBINE_MAXIMUM, VLM_COMBINE_SUM, VLM_COMBINE_HLS } vlm_combine;
#define VLM_COMBINE_WORDS "maximum sum hls"

/* The features that share one lookup table. */
typedef struct {
  vlm_feature *features;
  int count;
  vlm_combine combine;
  /* Opacity rises from none to full over this range of the third axis. Equal ends mean that there
   * is no ramp. */
  double ramp[2];
} vlm_function;

/* Changes to everything that a layer's functions show. */
typedef struct {
  double color[3], opacity; /* factors */
  bool colored;             /* whether the document gives the colour */
  /* Opacity rises from none to full over this range of the first axis. Equal ends mean that it does
   * not. */
  double window[2];
} vlm_look;

typedef enum { VLM_COMPOSITE, VLM_MAXIMUM, VLM_MINIMUM, VLM_AVERAGE } vlm_blend_mode;
#define VLM_BLEND_MODE_WORDS "composite maximum minimum average"

typedef struct {
  double id, color[3], opacity;
  bool colored, visible;
} vlm_label;

typedef enum { VLM_LABEL_SURFACES, VLM_LABEL_TINT } vlm_label_style;
#define VLM_LABEL_STYLE_WORDS "surfaces tint"

typedef struct {
  int aux_array; /* -1 if the document has no table of labels */
  vlm_label_style style;
  double opacity;
  double background;  /* a label; NaN leaves the choice to the data */
  bool others;        /* whether labels without an entry show */
  vlm_label *entries; /* in ascending order of id */
  int count;
} vlm_label_table;

typedef enum { VLM_FADE_FLAT, VLM_FADE_LINEAR, VLM_FADE_GAUSSIAN } vlm_fade;
#define VLM_FADE_WORDS "flat linear gaussian"

typedef enum { VLM_STYLE_VOLUME, VLM_STYLE_SHADED, VLM_STYLE_ISOSURFACE } vlm_style;
#define VLM_STYLE_WORDS "volume shaded isosurface"

/* A function that shows in a window, which moves along an array (Correa and Silver 2005, section
 * 3.5.4). `aux_array` and `offset_array` are indices into the document's `aux_arrays`. */
typedef struct {
  vlm_function function;
  int aux_array, offset_array;
  bool visible, loop, overrides;
  bool whole; /* true for the "structure", which shows wherever its array has a value */
  double length, falloff, speed, start, period, radial[2], isovalue;
  vlm_fade fade;
  vlm_style style;
} vlm_traversal;

typedef enum { VLM_FOCUS_STEP, VLM_FOCUS_LINEAR, VLM_FOCUS_SMOOTH } vlm_focus_shape;
#define VLM_FOCUS_SHAPE_WORDS "step linear smooth"

/* A spatial focus, which lowers opacity with distance (Reitinger et al. 2004, section 5). */
typedef struct {
  double points[VLM_MAX_FOCUS_POINTS][3];
  int count, aux_array;
  double radius, outside;
  vlm_focus_shape shape;
} vlm_focus;

typedef struct {
  enum { VLM_NO_BACKGROUND, VLM_FOUND_BACKGROUND, VLM_GIVEN_BACKGROUND } kind;
  double color[3], tolerance;
} vlm_background;

typedef enum { VLM_NEVER, VLM_WHERE_PLAUSIBLE, VLM_ALWAYS } vlm_data_color;

/* One layer. vlm_layers_json.h splits a document that has several. */
typedef struct {
  char array[VLM_MAX_NAME]; /* the main array; empty for the display's Color By array */
  int component;
  bool visible, solo;
  vlm_look look;
  int blend_mode;    /* -1 for the display's */
  int listed_layers; /* the length of "layers" */

  vlm_axis axes[VLM_AXES];
  bool automatic; /* it lists no features, so the default function applies */
  vlm_function function;
  vlm_data_color data_color;
  vlm_background background;
  bool keeps_padding;
  bool joint_shading; /* whether all the axes' arrays give the normals, and not just the main one */

  /* The names of its auxiliary arrays. An empty one stands for the main array. */
  char aux_arrays[VLM_MAX_AUX_ARRAYS][VLM_MAX_NAME];
  int aux_array_count, label_array, clip_array; /* the last two may be -1 */
  /* The place after the named arrays, for the one that the scene makes of connected parts. It is -1
   * if no feature picks any. */
  int parts_array;
  vlm_label_table labels;
  vlm_traversal traversals[VLM_MAX_TRAVERSALS];
  int traversal_count;
  bool cut_away;
  double *clip_bones;
  int clip_bone_count;
  vlm_focus focus;
} vlm_document;

/* The document that an empty text stands for. */
vlm_document vlm_document_default(void);

void vlm_function_release(vlm_function *function);
void vlm_document_release(vlm_document *document);

/* Whether both sets of axes measure the same quantities on the same scales. The arrays that they
 * read are not compared. */
bool vlm_axes_equal(const vlm_axis a[VLM_AXES], const vlm_axis b[VLM_AXES]);

/* Whether an auxiliary array holds identifiers, which must not be interpolated. */
VLM_INLINE bool vlm_holds_ids(const vlm_document *document, int aux_array) {
  return aux_array == document->label_array || aux_array == document->clip_array ||
         aux_array == document->labels.aux_array;
}

/* Function 0 is the layer's own, and the traversals' follow. */
VLM_INLINE const vlm_function *vlm_function_at(const vlm_document *document, int index) {
  return index == 0 ? &document->function : &document->traversals[index - 1].function;
}

/* `any_solo` says whether any layer of its document is solo. */
VLM_INLINE bool vlm_is_drawn(const vlm_document *layer, bool any_solo) {
  return any_solo ? layer->solo : layer->visible;
}

VLM_INLINE vlm_blend_mode vlm_blend_mode_of(const vlm_document *layer, int of_display) {
  return (vlm_blend_mode)(layer->blend_mode >= 0 ? layer->blend_mode : of_display);
}

VLM_INLINE bool vlm_has_window(const vlm_look *look) {
  return look->window[0] != look->window[1];
}

/* From 0 to 1. `scale` is that of the first axis. */
double vlm_window_weight(const vlm_look *look, const vlm_axis_scale *scale, double value);

/* How many ghost layers the axes' quantities need beyond the usual ones. */
int vlm_axes_reach(const vlm_axis axes[VLM_AXES], double finest_spacing);

/* Returns the axis that boundary emphasis acts on, or -1 if there is none. */
int vlm_emphasis_axis(const vlm_axis axes[VLM_AXES]);

VLM_END_C

#endif
