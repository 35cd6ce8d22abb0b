/* What an axis can measure. The parser, the packing and the editor all read this one table.
 * docs/extending.md shows how to add a row. */
#ifndef VLM_QUANTITIES_H
#define VLM_QUANTITIES_H

#include "vlm_curvature.h"
#include "vlm_json.h"
#include "vlm_photographic.h"
#include "vlm_vesselness.h"

VLM_BEGIN_C

/* The rows that other code names. The first three are the default axes. */
enum {
  VLM_VALUE,
  VLM_GRADIENT,
  VLM_SECOND_DERIVATIVE,
  VLM_MULTI_GRADIENT,
  VLM_VOXEL_GRADIENT,
  VLM_VESSELNESS
};

typedef enum {
  VLM_READS_SCALARS, /* one component of the axis's array, or its magnitude */
  VLM_READS_COLORS,  /* all components of the axis's array, as a colour */
  VLM_READS_GROUP    /* the axis's "arrays" */
} vlm_quantity_reads;

typedef struct {
  const vlm_volume *array, *group;
  int group_size;
  vlm_measure_options color;
  vlm_vesselness_options tubes;
  vlm_curvature_kind curvature;
  double sigma;
} vlm_quantity_input;

typedef struct {
  const char *name;
  vlm_quantity_reads reads;
  /* Writes one number for each voxel, with x fastest. If this is NULL, the quantity is the
   * derivative of order `derivative_order`, which is computed during packing. */
  vlm_status (*compute)(const vlm_quantity_input *input, float *values, vlm_job *job);
  int derivative_order;
  vlm_color_measure color_measure;
  bool is_curvature;
  vlm_curvature_kind curvature;
} vlm_quantity;

/* The table ends with a row that has no name. */
extern const vlm_quantity vlm_quantities[];

/* Writes the names of all quantities, separated by spaces. */
void vlm_quantity_words(char words[VLM_MAX_WORDS_BYTES]);

VLM_END_C

#endif
