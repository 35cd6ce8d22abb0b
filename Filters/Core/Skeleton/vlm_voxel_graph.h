/* Connects thinned voxels into a graph that has exactly one cycle for each tunnel. */
#ifndef VLM_VOXEL_GRAPH_H
#define VLM_VOXEL_GRAPH_H

#include "vlm_graph.h"
#include "vlm_mask.h"

/* Vertex i is voxels[i], of the ascending list that vlm_thin leaves. */
vlm_status vlm_connect_voxels(const vlm_mask *mask, const int64_t *voxels, int64_t count,
                              vlm_graph *graph, vlm_job *job);

#endif
