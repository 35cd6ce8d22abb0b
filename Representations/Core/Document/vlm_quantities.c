#include "vlm_quantities.h"

#include "vlm_derivatives.h"
#include "vlm_multigradient.h"

#include <math.h>
#include <stdlib.h>

static vlm_status multi_gradient(const vlm_quantity_input *input, float *values, vlm_job *job) {
  return vlm_multivariate_gradient(input->group, input->group_size, values, job);
}

/* The change over the mean spacing, which is what VTK's and Slicer's gradient opacity measure. */
static vlm_status voxel_gradient(const vlm_quantity_input *input, float *values, vlm_job *job) {
  const vlm_volume *array = input->array;
  const vlm_type type = vlm_derivative_type(array);
  const int64_t count = vlm_volume_count(array);
  char *memory = vlm_allocate(2 * count, vlm_type_bytes(type), "the gradient", job);
  if (!memory)
    return VLM_NO_MEMORY;
  vlm_derivative_fields fields = {memory, memory + count * vlm_type_bytes(type), NULL};
  const vlm_status status = vlm_differentiate(array, &(vlm_derivative_options){0}, &fields, job);
  const double mean_spacing =
      (fabs(array->spacing[0]) + fabs(array->spacing[1]) + fabs(array->spacing[2])) / 3;
  const vlm_volume row = vlm_volume_dense(memory, type, count, 1, 1);
  vlm_volume_read_f32(&row, 0, 0, 0, count, 0, mean_spacing, values);
  free(memory);
  return status;
}

static vlm_status vesselness(const vlm_quantity_input *input, float *values, vlm_job *job) {
  return vlm_vesselness(input->array, &input->tubes, values, NULL, job);
}

static vlm_status curvature(const vlm_quantity_input *input, float *values, vlm_job *job) {
  return vlm_curvature(input->array, input->curvature, input->sigma, values, job);
}

static vlm_status color_measure(const vlm_quantity_input *input, float *values, vlm_job *job) {
  vlm_colors colors;
  bool plausible = false;
  VLM_TRY(vlm_colors_of(input->array, &colors, &plausible, job));
  return vlm_measure_colors(&colors, &input->color, &(vlm_measure_fields){.measure = values}, job);
}

#define CURVATURE(word, kind)                                                                      \
  { .name = (word), .compute = curvature, .is_curvature = true, .curvature = (kind) }
#define COLOR(word, measure)                                                                       \
  {                                                                                                \
    .name = (word), .reads = VLM_READS_COLORS, .compute = color_measure,                           \
    .color_measure = (measure)                                                                     \
  }

const vlm_quantity vlm_quantities[] = {
    [VLM_VALUE] = {.name = "value", .derivative_order = 0},
    [VLM_GRADIENT] = {.name = "gradient", .derivative_order = 1},
    [VLM_SECOND_DERIVATIVE] = {.name = "second_derivative", .derivative_order = 2},
    [VLM_MULTI_GRADIENT] = {.name = "multi_gradient",
                            .reads = VLM_READS_GROUP,
                            .compute = multi_gradient},
    [VLM_VOXEL_GRADIENT] = {.name = "voxel_gradient", .compute = voxel_gradient},
    [VLM_VESSELNESS] = {.name = "vesselness", .compute = vesselness},
    CURVATURE("curvature", VLM_MEAN_CURVATURE),
    CURVATURE("greatest_curvature", VLM_GREATEST_CURVATURE),
    CURVATURE("least_curvature", VLM_LEAST_CURVATURE),
    COLOR("lightness", VLM_MEASURE_L),
    COLOR("u", VLM_MEASURE_U),
    COLOR("v", VLM_MEASURE_V),
    COLOR("color_gradient", VLM_MEASURE_GRADIENT),
    COLOR("angular_change", VLM_MEASURE_ANGLE),
    COLOR("weighted_angular_change", VLM_MEASURE_WEIGHTED_ANGLE),
    COLOR("oriented_pattern", VLM_MEASURE_PATTERN),
    COLOR("hue", VLM_MEASURE_HUE),
    COLOR("saturation", VLM_MEASURE_SATURATION),
    COLOR("brightness", VLM_MEASURE_BRIGHTNESS),
    COLOR("red", VLM_MEASURE_RED),
    COLOR("green", VLM_MEASURE_GREEN),
    COLOR("blue", VLM_MEASURE_BLUE),
    COLOR("alpha", VLM_MEASURE_ALPHA),
    {0}};

void vlm_quantity_words(char words[VLM_MAX_WORDS_BYTES]) {
  words[0] = 0;
  for (const vlm_quantity *quantity = vlm_quantities; quantity->name; ++quantity)
    vlm_append_word(words, quantity->name);
}
