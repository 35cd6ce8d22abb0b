/* One unbranched, smooth route through polylines, with a frame at each of its evenly spaced
 * stations. The frames turn as little as they can, so they never flip or spin. */
#ifndef VLM_ROUTE_H
#define VLM_ROUTE_H

#include "vlm_graph.h"
#include "vlm_polyline.h"

VLM_BEGIN_C

typedef struct {
  int64_t count;
  double step;
  vlm_knot *stations;
  vlm_vec3 *tangents, *ups;
} vlm_route;

typedef struct {
  vlm_vec3 start;
  double step;      /* between the stations; 0 takes the mean distance between the lines' points */
  double smoothing; /* a Gaussian's sigma, in mean radii */
  double degrees;   /* turns the frames about the route */
} vlm_route_options;

/* The route leads from the start to the point that is furthest from it along the lines. A single
 * line is taken whole. The first up vector is as near to the z axis as it can be. The caller
 * releases `route`, after a failure too. */
vlm_status vlm_find_route(const vlm_lines *lines, const vlm_route_options *options,
                          vlm_route *route, vlm_job *job);
void vlm_route_release(vlm_route *route);

/* The position, focal point and up vector of a camera that has come this fraction of the way. It
 * looks a little ahead, into the bends. */
void vlm_route_camera(const vlm_route *route, double fraction, vlm_vec3 camera[3]);

VLM_END_C

#endif
