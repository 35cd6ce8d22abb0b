/* Joins polylines into one graph of segments, and stores the arc length at which a walk reaches
 * each segment. */
#ifndef VLM_NETWORK_H
#define VLM_NETWORK_H

#include "vlm_graph.h"
#include "vlm_nearest.h"

VLM_BEGIN_C

/* Segment e is the graph's edge e, from ends[0] to ends[1]. A lone point is a segment of no length.
 */
typedef struct {
  vlm_graph graph;
  vlm_segment *segments;
  int64_t *lines; /* the line that each segment came from */
  /* The arc length at which the walk enters a segment from each end; infinite where it does not. */
  double (*entered)[2];
  int64_t stops[2]; /* the vertices that the two given points snapped to */
} vlm_network;

/* Refuses an empty skeleton, and numbers that are not finite. */
vlm_status vlm_check_lines(const vlm_lines *lines, vlm_job *job);

/* Points at the same place become one vertex, and each stop becomes a vertex on the nearest
 * segment. The caller releases `network`, after a failure too. */
vlm_status vlm_network_build(const vlm_lines *lines, const vlm_vec3 stops[2], vlm_network *network,
                             vlm_job *job);
void vlm_network_release(vlm_network *network);

vlm_vec3 vlm_network_vertex(const vlm_network *network, int64_t vertex);

/* The nearest point on the lines. `line` gets the one that it lies on, or -1 if there is none. */
vlm_vec3 vlm_snap_to_lines(const vlm_lines *lines, vlm_vec3 point, int64_t *line);

/* Which way the lines run there, over a few points. It is zero at a lone point. */
vlm_vec3 vlm_direction_of_lines(const vlm_lines *lines, vlm_vec3 point);

/* Makes the lines list one point wherever several have the same position. */
vlm_status vlm_share_points(vlm_lines *lines, vlm_job *job);

VLM_END_C

#endif
