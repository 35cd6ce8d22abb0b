/* Splits a graph of voxels into bones, the polylines between its joints and ends. Lengths are in
 * the mask's spacing. */
#ifndef VLM_BONES_H
#define VLM_BONES_H

#include "vlm_graph.h"
#include "vlm_mask.h"

/* Splits the graph at its joints, merging joints that lie within each other's core. Lone points
 * come first. */
vlm_status vlm_trace_bones(const vlm_graph *graph, const vlm_lines *vertices, vlm_lines *bones,
                           vlm_job *job);

#endif
