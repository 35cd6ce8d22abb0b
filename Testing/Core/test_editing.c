#include "support.h"

#include "vlm_feature_text.h"
#include "vlm_plot.h"
#include "vlm_plot_handles.h"
#include "vlm_shapes.h"

static void assert_valid(const vlm_feature *feature) {
  char *keys = vlm_feature_geometry_text(feature), text[8192];
  (void)snprintf(text, sizeof text, "{\"voxlume\": 1, \"features\": [{\"shape\": \"%s\", %s]}",
                 feature->shape->name, keys + 1);
  vlm_document document = parsed(text);
  vlm_document_release(&document);
  free(keys);
}

/* A lookup table covers the spans alone, so any weight outside them would be lost. */
static void assert_clear_outside_its_spans(const vlm_plot *plot, const vlm_feature *feature,
                                           uint64_t *seed) {
  const vlm_feature fitted = vlm_feature_on(feature, plot->scales);
  double outline[VLM_MAX_POINTS][2];
  bool closed = false;
  assert_true(vlm_plot_outline(plot, feature, outline, &closed) >= 2);
  for (int sample = 0; sample < 50; ++sample) {
    double point[VLM_AXES] = {0};
    bool outside = false, in_ranges = true;
    for (int axis = 0; axis < 2; ++axis) {
      const vlm_feature_span span = vlm_feature_along(&fitted, axis);
      point[axis] = vlm_plot_value(plot, axis, uniform(seed, 0, 1));
      outside |= point[axis] < span.support[0] || point[axis] > span.support[1];
      in_ranges &= point[axis] >= fitted.ranges[axis][0] && point[axis] <= fitted.ranges[axis][1];
    }
    if (outside && in_ranges && vlm_feature_weight(&fitted, point) > 0)
      fail_msg("a %s has weight at (%g, %g), outside its spans", feature->shape->name, point[0],
               point[1]);
  }
}

static void assert_still_when_dragged_in_place(const vlm_plot *plot, vlm_feature *feature,
                                               int handle) {
  double before[VLM_MAX_POINTS][2], after[VLM_MAX_POINTS][2];
  vlm_plot_handles(plot, feature, before);
  const double *at = before[handle];
  if (!(at[0] > 0 && at[0] < 1 && at[1] > 0 && at[1] < 1))
    return;
  vlm_plot_drag(plot, feature, handle, at, at);
  vlm_plot_handles(plot, feature, after);
  if (hypot(after[handle][0] - at[0], after[handle][1] - at[1]) > 2 * VLM_SMALLEST_DRAG)
    fail_msg("handle %d of a %s jumps from (%g, %g) to (%g, %g)", handle, feature->shape->name,
             at[0], at[1], after[handle][0], after[handle][1]);
}

static void any_drag_leaves_a_valid_feature_with_handles_in_reach(void **state) {
  (void)state;
  static const vlm_axis_scale scales[] = {{0, 1e-3, false}, {-1000, 3000, false}, {1, 1e6, true}};
  double handles[VLM_MAX_POINTS][2];
  uint64_t shapes = 1;
  while (vlm_shapes[shapes])
    ++shapes;
  for (uint64_t round = 0, seed = 2; round < 9 * shapes; ++round) {
    const vlm_axis_scale x = scales[round / shapes % 3], y = scales[round / shapes / 3];
    const vlm_plot plot = {{0, 1}, {x, y}, {x, y, y}};
    vlm_feature feature = vlm_plot_new_feature(&plot, vlm_shapes[round % shapes]);
    for (int drag = 0; drag < 30; ++drag) {
      const int handle = (int)uniform(&seed, 0, vlm_plot_handles(&plot, &feature, handles));
      const double to[2] = {uniform(&seed, -0.2, 1.2), uniform(&seed, -0.2, 1.2)};
      assert_true(vlm_plot_hit(&plot, &feature, handles[handle], (double[]){0.01, 0.01}) >= 0);
      assert_still_when_dragged_in_place(&plot, &feature, handle);
      if (drag % 7 == 0)
        vlm_plot_toggle_point(&plot, &feature, drag % 2 ? handle : VLM_NO_HANDLE, to);
      else
        vlm_plot_drag(&plot, &feature, drag % 5 ? handle : VLM_WHOLE_FEATURE, handles[handle], to);
      assert_valid(&feature);
      assert_clear_outside_its_spans(&plot, &feature, &seed);
    }
    vlm_feature_release(&feature);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_drag_leaves_a_valid_feature_with_handles_in_reach),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
