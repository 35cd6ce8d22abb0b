/* The presets that come with Voxlume. */
#ifndef VLM_PRESETS_BUILTIN_H
#define VLM_PRESETS_BUILTIN_H

#include "vlm_presets.h"

VLM_BEGIN_C

/* Appends to `presets`. CT presets are for data that has its water at `offset`, and `unit` to a
 * Hounsfield unit. MR presets span `range`. */
void vlm_builtin_presets(double offset, double unit, const double range[2], json_t *presets);

/* Appends the Flow preset. It shows everything above the threshold as a faint context, and has a
 * traversal that fills that context. */
void vlm_flow_preset(double threshold, const double range[2], json_t *presets);

/* Appends a preset that shows what lies below the threshold, as the walls that a camera sees from
 * inside a bright vessel. */
void vlm_walls_preset(double threshold, const double range[2], json_t *presets);

typedef struct {
  const char *array, *measure; /* the thresholded array, and the one that gives the colour */
  double threshold, range[2], measure_range[2];
} vlm_measure_coloring;

/* Appends a preset that shows everything above the threshold in the colours of a measure. */
void vlm_measure_preset(const vlm_measure_coloring *coloring, json_t *presets);

VLM_END_C

#endif
