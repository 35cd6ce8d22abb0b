#include "vlm_document.h"

#include <stdlib.h>

vlm_document vlm_document_default(void) {
  vlm_document document = {
      .component = VLM_DEFAULT_COMPONENT,
      .visible = true,
      .look = {.color = {1, 1, 1}, .opacity = 1},
      .blend_mode = -1,
      .automatic = true,
      .data_color = VLM_WHERE_PLAUSIBLE,
      .background = {VLM_FOUND_BACKGROUND, {0, 0, 0}, 16},
      .label_array = -1,
      .parts_array = -1,
      .clip_array = -1,
      .labels = {.aux_array = -1, .opacity = 1, .background = NAN, .others = true},
      .focus.aux_array = -1};
  for (int axis = 0; axis < VLM_AXES; ++axis)
    document.axes[axis] = (vlm_axis){.quantity = axis,
                                     .component = VLM_DEFAULT_COMPONENT,
                                     .color.weights = {1, 1},
                                     .tubes = {.plate_tolerance = 0.5, .blob_tolerance = 0.5}};
  return document;
}

void vlm_function_release(vlm_function *function) {
  for (int i = 0; i < function->count; ++i)
    vlm_feature_release(&function->features[i]);
  free(function->features);
  *function = (vlm_function){0};
}

void vlm_document_release(vlm_document *document) {
  vlm_function_release(&document->function);
  for (int i = 0; i < document->traversal_count; ++i)
    vlm_function_release(&document->traversals[i].function);
  free(document->clip_bones);
  free(document->labels.entries);
  *document = vlm_document_default();
}

bool vlm_axes_equal(const vlm_axis a[VLM_AXES], const vlm_axis b[VLM_AXES]) {
  for (int i = 0; i < VLM_AXES; ++i) {
    const vlm_measure_options *x = &a[i].color, *y = &b[i].color;
    const vlm_vesselness_options *s = &a[i].tubes, *t = &b[i].tubes;
    if (s->scales[0] != t->scales[0] || s->scales[1] != t->scales[1] || s->dark != t->dark ||
        s->contrast != t->contrast || a[i].sigma != b[i].sigma)
      return false;
    if (a[i].quantity != b[i].quantity || a[i].range[0] != b[i].range[0] ||
        a[i].range[1] != b[i].range[1] || a[i].logarithmic != b[i].logarithmic ||
        x->measure != y->measure || x->in_rgb != y->in_rgb || x->primaries != y->primaries ||
        x->weights[0] != y->weights[0] || x->weights[1] != y->weights[1])
      return false;
  }
  return true;
}

double vlm_window_weight(const vlm_look *look, const vlm_axis_scale *scale, double value) {
  const double low = look->window[0], high = look->window[1];
  return vlm_clamp(scale->logarithmic && low > 0 ? log(value / low) / log(high / low)
                                                 : (value - low) / (high - low),
                   0, 1);
}

int vlm_axes_reach(const vlm_axis axes[VLM_AXES], double finest_spacing) {
  int reach = 0;
  for (int axis = 0; axis < VLM_AXES; ++axis)
    if (axes[axis].quantity == VLM_VESSELNESS)
      reach = VLM_MAX(reach, vlm_vesselness_reach(&axes[axis].tubes, finest_spacing));
    else if (vlm_quantities[axes[axis].quantity].is_curvature)
      reach = VLM_MAX(reach, vlm_curvature_reach(axes[axis].sigma, finest_spacing));
  return reach;
}

int vlm_emphasis_axis(const vlm_axis axes[VLM_AXES]) {
  for (int axis = VLM_AXES - 1; axis >= 0; --axis)
    if (axes[axis].quantity == VLM_SECOND_DERIVATIVE)
      return axis;
  return -1;
}
