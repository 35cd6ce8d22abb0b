#include "vlm_table_layout.h"

enum { CELLS_PER_DETAIL = 24 }; /* across the narrowest part of any feature */

static void cut_to_window(const double window[2], vlm_feature_span *span) {
  if (span->support[0] <= window[0]) {
    span->support[0] = window[0];
    span->fades_out[0] = true;
  }
  span->detail = fmin(span->detail, (window[1] - window[0]) / 8);
}

bool vlm_place_feature(const vlm_feature *feature, const vlm_axis_scale scales[VLM_AXES],
                       const vlm_look *look, vlm_placed_feature *placed) {
  placed->feature = vlm_feature_on(feature, scales);
  placed->feature.opacity *= look ? look->opacity : 1;
  bool shows = feature->visible && placed->feature.opacity > 0;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_axis_scale *scale = &scales[axis];
    vlm_feature_span *span = &placed->spans[axis];
    *span = vlm_feature_along(&placed->feature, axis);
    if (axis == 0 && look && vlm_has_window(look))
      cut_to_window(look->window, span);
    shows &= span->support[0] <= span->support[1];
    /* On a log axis, a given width covers the fewest levels at the top of the support. */
    const double top = vlm_clamp(span->support[1], scale->low, scale->high);
    span->detail = vlm_level_of(scale, top) - vlm_level_of(scale, top - span->detail);
    for (int end = 0; end < 2; ++end) {
      span->support[end] = vlm_level_of(scale, span->support[end]);
      span->varying[end] = vlm_level_of(scale, span->varying[end]);
    }
    /* Levels are rounded. A hard end includes the level that its value rounds to; an end where
     * the feature has faded out excludes it, so that a background there stays clear. */
    const bool wide = span->support[1] - span->support[0] > 4;
    span->support[0] += wide && span->fades_out[0] ? 0.51 : -0.5;
    span->support[1] -= wide && span->fades_out[1] ? 0.51 : -0.5;
    shows &= span->support[1] >= 0 && span->support[0] <= VLM_TOP_LEVEL;
  }
  return shows;
}

static bool is_separable(const vlm_placed_feature *placed, int count, vlm_combine combine,
                         int emphasis_axis) {
  const int third = VLM_AXES - 1;
  double total_opacity = 0;
  bool varies = false;
  for (int i = 0; i < count; ++i) {
    const vlm_feature_span *span = &placed[i].spans[third], *first = &placed[0].spans[third];
    if (span->varying[0] <= span->varying[1] || span->support[0] != first->support[0] ||
        span->support[1] != first->support[1] ||
        (emphasis_axis == third && placed[i].feature.emphasis != placed[0].feature.emphasis))
      return false;
    varies |= span->support[0] > 0 || span->support[1] < VLM_TOP_LEVEL ||
              (emphasis_axis == third && placed[i].feature.emphasis > 0);
    total_opacity += placed[i].feature.opacity;
  }
  /* A sum that reaches 1 is clamped, and then no longer scales with the factor. */
  return varies && (combine != VLM_COMBINE_SUM || total_opacity <= 1);
}

/* The levels between which the function changes along an axis, and its narrowest detail. */
typedef struct {
  double low, high, detail;
} axis_demand;

static void include(axis_demand *demand, double level) {
  demand->low = fmin(demand->low, vlm_clamp(level, 0, VLM_TOP_LEVEL));
  demand->high = fmax(demand->high, vlm_clamp(level, 0, VLM_TOP_LEVEL));
}

static axis_demand demand_along(const vlm_placed_feature *placed, int count, int axis,
                                int emphasis_axis) {
  axis_demand demand = {INFINITY, -INFINITY, INFINITY};
  for (int i = 0; i < count; ++i) {
    const vlm_feature_span *span = &placed[i].spans[axis];
    /* The running sums of the first axis need cells over the whole support. Along the other axes,
     * the last cell stands for everything beyond it. */
    const bool throughout = axis == 0 || (axis == emphasis_axis && placed[i].feature.emphasis > 0);
    for (int end = 0; end < 2; ++end) {
      if (throughout || (span->support[end] > 0 && span->support[end] < VLM_TOP_LEVEL))
        include(&demand, span->support[end]);
      if (span->varying[0] <= span->varying[1])
        include(&demand, vlm_clamp(span->varying[end], span->support[0], span->support[1]));
    }
    demand.detail = fmin(demand.detail, span->detail);
  }
  return demand;
}

/* Where the table reaches an end of the axis, that level is a cell's centre, so that the extremes
 * are classified exactly. Otherwise the demand ends on a cell's edge, and one more cell stands for
 * all levels beyond it. */
static vlm_table_axis lay_out(const axis_demand *demand, int cells) {
  if (cells == 1)
    return (vlm_table_axis){1, 0, 0};
  const double lead = demand->low > 0 ? 1 : 0.5, tail = demand->high < VLM_TOP_LEVEL ? 1 : 0.5;
  const double scale = (cells - lead - tail) / fmax(demand->high - demand->low, 1);
  return (vlm_table_axis){cells, (float)scale, (float)(lead - demand->low * scale)};
}

void vlm_table_layout(const vlm_placed_feature *placed, int count, vlm_combine combine,
                      int emphasis_axis, int64_t cell_budget, vlm_table *table) {
  /* The cells along each axis that keep smooth features smooth, for a 1D, a 2D and a 3D table. */
  static const int usual[VLM_AXES][VLM_AXES] = {{2048, 1, 1}, {512, 128, 128}, {256, 64, 32}};
  static const int fewest[VLM_AXES] = {256, 16, 8}, most[VLM_AXES] = {65536, 65536, 256};
  table->separable = is_separable(placed, count, combine, emphasis_axis);

  axis_demand demands[VLM_AXES];
  bool used[VLM_AXES];
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    demands[axis] = demand_along(placed, count, axis, emphasis_axis);
    used[axis] = demands[axis].low <= demands[axis].high && !(axis == 2 && table->separable);
  }
  int cells[VLM_AXES];
  double needed[VLM_AXES];
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const double width = demands[axis].high - demands[axis].low;
    needed[axis] = used[axis] ? CELLS_PER_DETAIL * width / fmax(demands[axis].detail, 1) : 0;
    const int least = usual[used[1] + used[2]][axis];
    cells[axis] = used[axis] ? (int)vlm_clamp(needed[axis], least, most[axis]) : 1;
    if (used[axis])
      cells[axis] = VLM_MIN(cells[axis], (int)width + 3);
  }
  /* While the table is over budget, shrink the axis that has the most cells for what it needs. */
  int64_t least_cells = 1;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    least_cells *= VLM_MIN(cells[axis], fewest[axis]);
  while ((int64_t)cells[0] * cells[1] * cells[2] > VLM_MAX(cell_budget, least_cells)) {
    double spare[VLM_AXES];
    int richest = 0;
    for (int axis = 0; axis < VLM_AXES; ++axis) {
      spare[axis] = cells[axis] > fewest[axis] ? cells[axis] / (needed[axis] + 1) : 0;
      if (spare[axis] > spare[richest])
        richest = axis;
    }
    cells[richest] = VLM_MAX(fewest[richest], cells[richest] * 3 / 4);
  }
  for (int axis = 0; axis < VLM_AXES; ++axis)
    table->axes[axis] = lay_out(&demands[axis], cells[axis]);
}
