#include "vlm_shape_box.h"

enum { CONSTANT, ELLIPSOID, RAMP, TENT, PYRAMID }; /* the falloff, in `choice` */

/* Which end of each range a handle moves, or -1 for neither. The corners come first. */
static const int ends_moved[8][2] = {{0, 0},  {1, 0},  {1, 1},  {0, 1},
                                     {-1, 0}, {1, -1}, {-1, 1}, {0, -1}};

static bool is_bounded(const double range[2]) {
  return isfinite(range[1] - range[0]);
}

/* Maps a position to -1 at the start of the range and to 1 at its end. */
static double centred(const double range[2], double position) {
  return range[1] > range[0] ? 2 * (position - range[0]) / (range[1] - range[0]) - 1 : 0;
}

static vlm_status finish(const vlm_json *node, vlm_feature *box) {
  if ((box->choice == RAMP || box->choice == TENT) && !is_bounded(box->ranges[box->axis]))
    return vlm_json_fail(node, "falls off along axis %d, so that range needs both its ends",
                         box->axis);
  return VLM_OK;
}

static double weight(const vlm_feature *box, const double point[VLM_AXES]) {
  if (box->choice == CONSTANT)
    return 1;
  if (box->choice == RAMP || box->choice == TENT) {
    const double offset = centred(box->ranges[box->axis], point[box->axis]);
    return box->choice == RAMP ? vlm_ramp(box, offset) : 1 - fabs(offset);
  }
  double squares = 0, largest = 0;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    if (is_bounded(box->ranges[axis])) {
      const double offset = fabs(centred(box->ranges[axis], point[axis]));
      squares += offset * offset;
      largest = VLM_MAX(largest, offset);
    }
  return 1 - (box->choice == ELLIPSOID ? squares : largest);
}

static vlm_feature_span span(const vlm_feature *box, int axis) {
  const bool one_way = box->choice == RAMP || box->choice == TENT;
  if (box->choice == CONSTANT || (one_way && axis != box->axis) || !is_bounded(box->ranges[axis]))
    return vlm_span_everywhere();
  const double *range = box->ranges[axis];
  vlm_feature_span found = vlm_span_between(range[0], range[1], range[0] < range[1]);
  if (box->choice == RAMP)
    found.fades_out[box->reverse ? 0 : 1] = false;
  return found;
}

static void start(const vlm_plot *plot, vlm_feature *box) {
  static const double fractions[2][2] = {{0.4, 0.6}, {0.2, 0.6}};
  for (int side = 0; side < 2; ++side)
    for (int end = 0; end < 2; ++end)
      box->ranges[plot->axes[side]][end] = vlm_plot_value(plot, side, fractions[side][end]);
}

static int handles(const vlm_plot *plot, const vlm_feature *box, double (*points)[2]) {
  for (int side = 0; side < 2; ++side) {
    const double *range = box->ranges[plot->axes[side]];
    const double ends[2] = {vlm_clamp(vlm_plot_fraction(plot, side, range[0]), 0, 1),
                            vlm_clamp(vlm_plot_fraction(plot, side, range[1]), 0, 1)};
    for (int i = 0; i < VLM_COUNT_OF(ends_moved); ++i)
      points[i][side] =
          ends_moved[i][side] < 0 ? (ends[0] + ends[1]) / 2 : ends[ends_moved[i][side]];
  }
  return VLM_COUNT_OF(ends_moved);
}

static void drag(const vlm_plot *plot, vlm_feature *box, int handle, const vlm_drag *to) {
  for (int side = 0; side < 2; ++side) {
    const int end = ends_moved[handle][side];
    double *range = box->ranges[plot->axes[side]];
    if (end < 0)
      continue;
    const double other = vlm_plot_fraction(plot, side, range[1 - end]);
    range[end] = vlm_plot_value(plot, side,
                                end ? fmax(to->point[side], other + VLM_SMALLEST_DRAG)
                                    : fmin(to->point[side], other - VLM_SMALLEST_DRAG));
  }
}

const vlm_shape vlm_shape_box = {.name = "box",
                                 .domain = VLM_IN_RANGES,
                                 .keys = {{.name = "falloff",
                                           .label = "Falloff",
                                           .help = "How opacity falls towards the box's edges",
                                           .kind = VLM_KEY_CHOICE,
                                           .field = VLM_FIELD(choice),
                                           .words = "constant ellipsoid ramp tent pyramid"},
                                          {.name = "reverse",
                                           .label = "Falling ramp",
                                           .help = "Makes a ramp fall instead of rise",
                                           .kind = VLM_KEY_FLAG,
                                           .field = VLM_FIELD(reverse)}},
                                 .finish = finish,
                                 .weight = weight,
                                 .span = span,
                                 .start = start,
                                 .handles = handles,
                                 .drag = drag,
                                 .corners = 4};
