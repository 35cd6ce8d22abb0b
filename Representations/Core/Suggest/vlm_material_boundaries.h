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
  double gradients[2];  /* the range of f' along most of the boundary's middle */
  double sigma;         /* the standard deviation of its blur, in world units */
  double radius;        /* its mean distance from the centre of all boundaries */
  double area_fraction; /* its fraction of the area of all boundaries */
  bool outer;           /* one side is the background */
} vlm_material_boundary;

/* Lists the boundaries from the outermost inwards. Finds none if the data has no clear
 * materials. */
vlm_status vlm_find_boundaries(const vlm_volume *volume, const vlm_statistics *statistics,
                               vlm_material_boundary found[VLM_MAX_BOUNDARIES], int *count,
                               vlm_job *job);

VLM_END_C

#endif
