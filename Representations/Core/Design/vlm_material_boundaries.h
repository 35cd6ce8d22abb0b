/* Finds the boundaries between materials. A boundary's middle has the greatest f' and no f''
 * (Kindlmann and Durkin 1998). Following the gradient from there gives the materials on both sides,
 * which tells apart arcs that cross in the histogram. */
#ifndef VLM_MATERIAL_BOUNDARIES_H
#define VLM_MATERIAL_BOUNDARIES_H

#include "vlm_statistics.h"

VLM_BEGIN_C

enum { VLM_MAX_BOUNDARIES = 6 };

typedef struct {
  double materials[2];  /* the lower value first */
  double gradients[2];  /* between which most of its middle lies */
  double sigma;         /* of its blur, in world units */
  double radius;        /* how far it lies from the middle of all boundaries, in the mean */
  double area_fraction; /* of all boundary area */
  bool outer;           /* one side is the background */
} vlm_material_boundary;

/* From the outermost inwards. None where the data has no clear materials. */
vlm_status vlm_find_boundaries(const vlm_volume *volume, const vlm_statistics *statistics,
                               vlm_material_boundary found[VLM_MAX_BOUNDARIES], int *count,
                               vlm_job *job);

VLM_END_C

#endif
