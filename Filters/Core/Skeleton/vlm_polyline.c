#include "vlm_polyline.h"

double vlm_polyline_length(const vlm_knot *knots, int64_t count) {
  double length = 0;
  for (int64_t i = 1; i < count; ++i)
    length += vlm_distance(knots[i - 1].point, knots[i].point);
  return length;
}

void vlm_respace(const vlm_knot *knots, int64_t count, vlm_knot *out, int64_t wanted) {
  const double step = vlm_polyline_length(knots, count) / (double)(wanted - 1);
  double passed = 0, length = vlm_distance(knots[0].point, knots[1].point);
  const vlm_knot *from = knots;
  for (int64_t i = 0; i < wanted - 1; ++i) {
    while (passed + length < (double)i * step && from + 2 < knots + count) {
      passed += length;
      ++from;
      length = vlm_distance(from[0].point, from[1].point);
    }
    const double along = vlm_clamp(((double)i * step - passed) / length, 0, 1);
    out[i] = (vlm_knot){vlm_lerp(from[0].point, from[1].point, along),
                        from[0].radius + along * (from[1].radius - from[0].radius)};
  }
  out[wanted - 1] = knots[count - 1];
}

static vlm_knot continued(const vlm_knot *knots, int64_t count, int64_t index) {
  const int64_t end = vlm_clampi(index, 0, count - 1);
  if (end == index)
    return knots[index];
  const vlm_knot *mirrored = &knots[2 * end - index];
  return (vlm_knot){vlm_lerp(mirrored->point, knots[end].point, 2), mirrored->radius};
}

/* Gives a Gaussian's weights at 1, 2, 3 and so on, without an exponential for each. */
typedef struct {
  double weight, ratio, change;
  int64_t reach;
} gaussian;

static gaussian gaussian_of(double sigma, int64_t count) {
  const double ratio = exp(-0.5 / (sigma * sigma));
  return (gaussian){1, ratio, ratio * ratio,
                    (int64_t)vlm_clamp(ceil(3 * sigma), 1, (double)count - 1)};
}

static double next_weight(gaussian *bell) {
  bell->weight *= bell->ratio;
  bell->ratio *= bell->change;
  return bell->weight;
}

static vlm_knot mean_around(const vlm_knot *knots, int64_t count, int64_t index, gaussian bell) {
  vlm_knot sum = knots[index];
  double total = 1;
  for (int64_t away = 1; away <= bell.reach; ++away) {
    const double weight = next_weight(&bell);
    const vlm_knot a = continued(knots, count, index - away),
                   b = continued(knots, count, index + away);
    sum.point = vlm_add(sum.point, vlm_scale(vlm_add(a.point, b.point), weight));
    sum.radius += weight * (a.radius + b.radius);
    total += 2 * weight;
  }
  return (vlm_knot){vlm_scale(sum.point, 1 / total), sum.radius / total};
}

vlm_vec3 vlm_smoothed_tangent(const vlm_knot *knots, int64_t count, int64_t index, double sigma) {
  gaussian bell = gaussian_of(fmax(sigma, 0.5), count);
  vlm_vec3 sum = {0, 0, 0};
  for (int64_t away = 1; away <= bell.reach; ++away)
    sum = vlm_add(sum, vlm_scale(vlm_sub(continued(knots, count, index + away).point,
                                         continued(knots, count, index - away).point),
                                 (double)away * next_weight(&bell)));
  return vlm_unit(sum);
}

void vlm_smooth_polyline(vlm_knot *knots, int64_t count, double sigma, double radius_sigma,
                         vlm_knot *spare) {
  const gaussian bell = gaussian_of(sigma, count), radius_bell = gaussian_of(radius_sigma, count);
  for (int64_t i = 0; i < count; ++i)
    spare[i] = (vlm_knot){mean_around(knots, count, i, bell).point,
                          mean_around(knots, count, i, radius_bell).radius};
  for (int64_t i = 1; i < count - 1; ++i)
    knots[i] =
        (vlm_knot){vlm_lerp(mean_around(spare, count, i, bell).point, spare[i].point, 2),
                   fmax(2 * spare[i].radius - mean_around(spare, count, i, radius_bell).radius,
                        spare[i].radius / 2)};
}
