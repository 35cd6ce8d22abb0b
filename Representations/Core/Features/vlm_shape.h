/* A feature, which is one coloured region of a transfer function, and what a kind of shape must
 * provide for it. The parser, the lookup tables and the editor know a shape only through vlm_shape.
 * docs/extending.md shows how to add one. Positions are in data units. */
#ifndef VLM_SHAPE_H
#define VLM_SHAPE_H

#include "vlm_json.h"
#include "vlm_plot_window.h"

VLM_BEGIN_C

typedef struct vlm_shape vlm_shape;

/* Points in the data's coordinates. */
typedef struct {
  double (*at)[3];
  int count;
} vlm_places;

#define VLM_MOST_FINISH 4.0F

typedef struct {
  const vlm_shape *shape;
  bool visible, shade;
  double opacity, emphasis;
  double highlight, glow; /* up to VLM_MOST_FINISH */
  double color[3];
  bool colored;             /* whether the document gave it a colour */
  double (*color_stops)[4]; /* a position on the first axis, r, g and b; they replace `color` */
  int color_stop_count;
  double ranges[VLM_AXES][2]; /* every shape is cut to these; infinite where unbounded */
  double *labels;             /* the labels that it applies to; if empty, all labels */
  int label_count;
  vlm_places connected_to, apart_from; /* only, or all but, the connected parts that hold one */
  int axis;                            /* the axis that the shape lies along */
  int cross_axis;                      /* the second axis of a planar shape */

  /* The shape's keys fill these fields, and the shape decides what they mean. */
  double center, width;
  double numbers[8];
  int choice;
  bool reverse;
  double (*points)[2];
  int point_count;
} vlm_feature;

/* Where a feature shows and varies along one axis. This decides where the lookup table puts its
 * cells, and how many it needs. */
typedef struct {
  double support[2]; /* the feature is transparent outside this range */
  bool fades_out[2]; /* whether it is transparent at that end itself */
  /* The weight is constant outside this range. The ends are reversed if it is constant
   * everywhere. */
  double varying[2];
  double detail; /* the width of its narrowest part; infinite if it has none */
} vlm_feature_span;

typedef enum {
  VLM_KEY_NUMBER,   /* a double from `low` to `high` */
  VLM_KEY_POSITIVE, /* a double above 0 */
  VLM_KEY_PAIR,     /* two adjacent doubles from `low` to `high` */
  VLM_KEY_CHOICE,   /* an int: the position of one of `words`, with the first as the default */
  VLM_KEY_FLAG,     /* a bool */
  VLM_KEY_POINTS    /* the feature's points */
} vlm_key_kind;

/* One key of a shape in the document, and its row on the editor's Features page. */
typedef struct {
  const char *name, *label, *help;
  vlm_key_kind kind;
  size_t field; /* VLM_FIELD of where the value goes */
  bool required;
  double initial;         /* the default of a number that the document leaves out */
  double low, high;       /* if both are 0, any number will do */
  const char *words;      /* separated by spaces */
  double slider_top;      /* if above 0, the editor has a slider that ends here */
  const char *empty_text; /* what the editor shows while the key is left out */
} vlm_shape_key;

#define VLM_FIELD(member) offsetof(vlm_feature, member)

enum { VLM_MAX_SHAPE_KEYS = 8 };

/* Where the user has dragged a handle to. */
typedef struct {
  double point[2];  /* in the plot */
  double values[2]; /* on the plot's axes */
  double opacity;   /* the plot's height there, from 0 to 1 */
  double least[2];  /* the smallest size along each axis that can still be seen and dragged */
} vlm_drag;

/* The smallest size that dragging can give a feature, as a fraction of the plot's window. */
#define VLM_SMALLEST_DRAG 0.002

typedef enum {
  VLM_IN_RANGES, /* the feature's ranges are its geometry */
  VLM_ON_AXIS,   /* it lies along "axis" */
  VLM_IN_PLANE   /* it lies over two "axes" */
} vlm_shape_domain;

struct vlm_shape {
  const char *name;
  vlm_shape_domain domain;
  vlm_shape_key keys[VLM_MAX_SHAPE_KEYS + 1]; /* a key without a name ends the list */
  int least_points;                           /* for a shape with points */

  /* Optional. Checks and completes a feature after its keys have been read. */
  vlm_status (*finish)(const vlm_json *node, vlm_feature *feature);
  /* Optional. Completes a feature that depends on the range of its axis. */
  void (*fit_to_axes)(vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES]);

  /* The weight at a point of the three axes. The caller clamps it to 0..1, cuts it to the ranges
   * and multiplies it by the opacity. */
  double (*weight)(const vlm_feature *feature, const double point[VLM_AXES]);
  /* Called only for the axes that the shape lies along or over. */
  vlm_feature_span (*span)(const vlm_feature *feature, int axis);

  /* Optional. Sizes a new feature, whose center and width are already the plot's middle fifth. */
  void (*start)(const vlm_plot *plot, vlm_feature *feature);
  /* Writes the handles as points of the plot, and returns how many there are. */
  int (*handles)(const vlm_plot *plot, const vlm_feature *feature, double (*points)[2]);
  /* Moves one handle. The feature must stay one that the parser accepts. */
  void (*drag)(const vlm_plot *plot, vlm_feature *feature, int handle, const vlm_drag *to);
  /* Optional. Moves a planar shape along its second axis, by a fraction of the plot's side. Along
   * the first axis, the caller moves the center and the points itself. */
  void (*move_across)(const vlm_plot *plot, int side, double by, vlm_feature *feature);
  /* If the shape has points, its outline joins them. Otherwise the outline joins the first
   * `corners` handles. If that is 0 too, the outline is traced from the weight. */
  int corners;
};

VLM_INLINE vlm_feature_span vlm_span_everywhere(void) {
  const vlm_feature_span span = {
      {-HUGE_VAL, HUGE_VAL}, {false, false}, {HUGE_VAL, -HUGE_VAL}, HUGE_VAL};
  return span;
}

/* The span of a weight that varies from `low` to `high` and is 0 outside. */
VLM_INLINE vlm_feature_span vlm_span_between(double low, double high, bool fades_out) {
  const vlm_feature_span span = {{low, high}, {fades_out, fades_out}, {low, high}, high - low};
  return span;
}

/* Rises from 0 to 1, or falls if the feature is reversed, as `offset` goes from -1 to 1. */
VLM_INLINE double vlm_ramp(const vlm_feature *feature, double offset) {
  return vlm_clamp(0.5 + (feature->reverse ? -0.5 : 0.5) * offset, 0, 1);
}

/* Moves a value on one of the plot's axes by a fraction of that side. */
VLM_INLINE void vlm_plot_shift(const vlm_plot *plot, int side, double by, double *value) {
  const double fraction = vlm_plot_fraction(plot, side, *value);
  if (isfinite(fraction))
    *value = vlm_plot_value(plot, side, fraction + by);
}

VLM_END_C

#endif
