#include "vlm_route.h"

#include "vlm_walk.h"

#include <stdlib.h>

enum { MOST_STATIONS = 1 << 20 };

void vlm_route_release(vlm_route *route) {
  free(route->stations);
  free(route->tangents);
  *route = (vlm_route){0};
}

static int64_t take_line(const vlm_lines *lines, vlm_vec3 start, vlm_knot *knots) {
  const int64_t count = lines->offsets[1];
  const bool backwards = vlm_distance(lines->points[lines->ids[count - 1]], start) <
                         vlm_distance(lines->points[lines->ids[0]], start);
  for (int64_t i = 0; i < count; ++i) {
    const int64_t id = lines->ids[backwards ? count - 1 - i : i];
    knots[i] = (vlm_knot){lines->points[id], lines->radii[id]};
  }
  return count;
}

static double arrival_at_tail(const vlm_network *network, int64_t half) {
  return network->entered[half / 2][half % 2];
}

static vlm_knot knot_at_tail(const vlm_network *network, int64_t half) {
  const vlm_segment *segment = &network->segments[half / 2];
  return (vlm_knot){segment->ends[half % 2], segment->radii[half % 2]};
}

/* Goes back from the furthest vertex, always to the neighbour that the walk came from. */
static int64_t take_longest_way(const vlm_network *network, vlm_knot *knots) {
  const vlm_graph *graph = &network->graph;
  int64_t here = graph->first[network->stops[0]], count = 0;
  for (int64_t half = 0; half < 2 * graph->edge_count; ++half)
    if (isfinite(arrival_at_tail(network, half)) &&
        arrival_at_tail(network, half) > arrival_at_tail(network, here))
      here = half;
  while (here >= 0) {
    knots[count++] = knot_at_tail(network, here);
    int64_t before = -1;
    for (int64_t half = graph->first[graph->head[here ^ 1]]; half >= 0; half = graph->next[half])
      if (arrival_at_tail(network, half ^ 1) < arrival_at_tail(network, here) &&
          vlm_arrival(network, half / 2, 0.5) <= arrival_at_tail(network, here) &&
          (before < 0 || arrival_at_tail(network, half ^ 1) < arrival_at_tail(network, before)))
        before = half ^ 1;
    here = before;
  }
  for (int64_t a = 0, b = count - 1; a < b; ++a, --b) {
    const vlm_knot knot = knots[a];
    knots[a] = knots[b];
    knots[b] = knot;
  }
  return count;
}

static vlm_status trace_route(const vlm_lines *lines, vlm_vec3 start, vlm_knot *knots,
                              int64_t *count, vlm_job *job) {
  if (lines->line_count == 1) {
    *count = take_line(lines, start, knots);
    return VLM_OK;
  }
  vlm_network network = {0};
  vlm_status status = vlm_network_build(lines, (vlm_vec3[]){start, start}, &network, job);
  if (status == VLM_OK)
    status = vlm_walk(&network, VLM_BREADTH_FIRST, false, job);
  if (status == VLM_OK)
    *count = take_longest_way(&network, knots);
  vlm_network_release(&network);
  return status;
}

static double mean_radius(const vlm_knot *knots, int64_t count) {
  double sum = 0;
  for (int64_t i = 0; i < count; ++i)
    sum += knots[i].radius;
  return sum / (double)count;
}

/* Smooths the positions alone, since a profile must keep a narrowing. `spare` has room for twice
 * the knots. */
static void smooth_route(vlm_knot *knots, int64_t count, double smoothing, vlm_knot *spare) {
  const double most_sigma = 64; /* in knots; it bounds the time */
  const double step = vlm_polyline_length(knots, count) / (double)(count - 1),
               sigma = fmin(smoothing * mean_radius(knots, count) / step, most_sigma);
  if (!(sigma > 0))
    return;
  vlm_respace(knots, count, spare, count);
  for (int64_t i = 0; i < count; ++i)
    knots[i] = spare[i];
  vlm_smooth_polyline(spare, count, sigma, 1, spare + count);
  for (int64_t i = 0; i < count; ++i)
    knots[i].point = spare[i].point;
}

static vlm_vec3 across(vlm_vec3 vector, vlm_vec3 tangent) {
  const vlm_vec3 rest = vlm_sub(vector, vlm_scale(tangent, vlm_dot(vector, tangent)));
  return vlm_length(rest) > 1e-6 ? vlm_unit(rest) : vlm_perpendicular(tangent);
}

static void carry_frames(vlm_route *route, double sigma, double degrees) {
  vlm_vec3 *tangents = route->tangents;
  for (int64_t i = 0; i < route->count; ++i) {
    tangents[i] = vlm_smoothed_tangent(route->stations, route->count, i, sigma);
    if (vlm_length(tangents[i]) == 0) /* where the route doubles back */
      tangents[i] = i > 0 ? tangents[i - 1] : vlm_vec(1, 0, 0);
  }
  const vlm_vec3 up =
      across(fabs(tangents[0].z) < 0.9 ? vlm_vec(0, 0, 1) : vlm_vec(0, 1, 0), tangents[0]);
  const double angle = degrees * VLM_PI / 180;
  route->ups[0] =
      vlm_add(vlm_scale(up, cos(angle)), vlm_scale(vlm_cross(tangents[0], up), sin(angle)));
  /* The least rotation that takes one tangent to the next. */
  for (int64_t i = 1; i < route->count; ++i) {
    const double turn = vlm_dot(route->ups[i - 1], tangents[i]) /
                        fmax(1 + vlm_dot(tangents[i - 1], tangents[i]), 1e-9);
    route->ups[i] =
        across(vlm_sub(route->ups[i - 1], vlm_scale(vlm_add(tangents[i - 1], tangents[i]), turn)),
               tangents[i]);
  }
}

static vlm_status place_stations(const vlm_knot *knots, int64_t count,
                                 const vlm_route_options *options, vlm_route *route, vlm_job *job) {
  const double length = vlm_polyline_length(knots, count), given = length / (double)(count - 1),
               stations = fmax(round(length / (options->step > 0 ? options->step : given)), 1) + 1;
  if (!(stations <= MOST_STATIONS))
    return vlm_fail(job, VLM_BAD_INPUT, "the path is %.0f steps long; the limit is %d", stations,
                    MOST_STATIONS);
  route->count = (int64_t)stations;
  route->step = length / (stations - 1);
  route->stations = vlm_allocate(route->count, sizeof *route->stations, "the path", job);
  route->tangents = vlm_allocate(2 * route->count, sizeof *route->tangents, "the path", job);
  if (!route->stations || !route->tangents)
    return VLM_NO_MEMORY;
  route->ups = route->tangents + route->count;
  vlm_respace(knots, count, route->stations, route->count);
  carry_frames(route, vlm_clamp(given / route->step / 2, 1, 8), options->degrees);
  return VLM_OK;
}

vlm_status vlm_find_route(const vlm_lines *lines, const vlm_route_options *options,
                          vlm_route *route, vlm_job *job) {
  VLM_TRY(vlm_check_lines(lines, job));
  if (!(options->step >= 0 && options->smoothing >= 0) ||
      !isfinite(options->step + options->smoothing + options->degrees))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the step and the smoothing must be 0 or more, and they and the angle finite");
  const int64_t room = lines->offsets[lines->line_count] + 2;
  vlm_knot *knots = vlm_allocate(3 * room, sizeof *knots, "the path", job);
  int64_t count = 0;
  vlm_status status =
      knots ? trace_route(lines, options->start, knots, &count, job) : VLM_NO_MEMORY;
  if (status == VLM_OK && !(vlm_polyline_length(knots, count) > 0))
    status = vlm_fail(job, VLM_BAD_INPUT, "the path is a single point");
  if (status == VLM_OK) {
    smooth_route(knots, count, options->smoothing, knots + room);
    status = place_stations(knots, count, options, route, job);
  }
  free(knots);
  return status;
}

/* Beyond its end the route goes straight on. */
static vlm_vec3 point_at(const vlm_route *route, double station) {
  const int64_t before = VLM_MIN((int64_t)station, route->count - 2);
  return vlm_lerp(route->stations[before].point, route->stations[before + 1].point,
                  station - (double)before);
}

void vlm_route_camera(const vlm_route *route, double fraction, vlm_vec3 camera[3]) {
  const double last = (double)route->count - 1, station = vlm_clamp(fraction, 0, 1) * last,
               ahead = vlm_clamp(2.5 * mean_radius(route->stations, route->count) / route->step,
                                 last / 50, last);
  camera[0] = point_at(route, station);
  camera[1] = point_at(route, station + ahead);
  camera[2] = across(route->ups[llround(station)], vlm_unit(vlm_sub(camera[1], camera[0])));
}
