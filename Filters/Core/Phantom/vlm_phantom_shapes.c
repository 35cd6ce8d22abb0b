#include "vlm_phantom_shapes.h"

/* Shapes are signed distances, negative inside, in a cube from -1 to 1 with z up. */

static double blend(double a, double b, double radius) {
  const double overlap = fmax(radius - fabs(a - b), 0) / radius;
  return fmin(a, b) - overlap * overlap * radius / 4;
}

static double ellipsoid(vlm_vec3 p, vlm_vec3 centre, vlm_vec3 radii) {
  const vlm_vec3 d = vlm_sub(p, centre);
  const vlm_vec3 once = vlm_vec(d.x / radii.x, d.y / radii.y, d.z / radii.z);
  const double level = vlm_length(once);
  const double slope = vlm_length(vlm_vec(once.x / radii.x, once.y / radii.y, once.z / radii.z));
  return slope > 0 ? level * (level - 1) / slope : -radii.z;
}

/* A tapering tube that bows outwards and then curls back, down from `top`. */
static double root(vlm_vec3 p, double side, double top, double top_radius, double tip_radius,
                   double flattening) {
  const double tip = side > 0 ? -0.86 : -0.80;
  const double t = vlm_clamp((top - p.z) / (top - tip), 0, 1), z = top + t * (tip - top);
  const double depth = (0.1 - z) / (0.1 - tip);
  const double bow = side * (0.17 + 0.44 * depth - 0.36 * depth * depth) + 0.07 * depth * depth;
  const double radius = top_radius + (tip_radius - top_radius) * t * (0.45 + 0.55 * t);
  return vlm_length(vlm_vec(p.x - bow, p.y * flattening, p.z - z)) - radius;
}

static const vlm_vec3 cusps[] = {
    {-0.25, -0.20, 0.57}, {0.23, -0.21, 0.55}, {-0.23, 0.21, 0.60}, {0.25, 0.19, 0.58}};

static double dentin(vlm_vec3 p) {
  double crown = ellipsoid(p, vlm_vec(0, 0, 0.30), vlm_vec(0.44, 0.39, 0.30));
  for (int i = 0; i < VLM_COUNT_OF(cusps); ++i)
    crown = blend(crown,
                  ellipsoid(p, vlm_add(cusps[i], vlm_vec(0, 0, -0.06)), vlm_vec(0.12, 0.11, 0.17)),
                  0.12);
  const double roots =
      blend(root(p, -1, 0.1, 0.22, 0.05, 0.72), root(p, 1, 0.1, 0.22, 0.05, 0.72), 0.08);
  return blend(crown, roots, 0.12);
}

static double enamel(vlm_vec3 p) {
  double tips = INFINITY;
  for (int i = 0; i < VLM_COUNT_OF(cusps); ++i)
    tips = blend(tips, ellipsoid(p, cusps[i], vlm_vec(0.25, 0.235, 0.26)), 0.035);
  return blend(tips, ellipsoid(p, vlm_vec(0, 0, 0.41), vlm_vec(0.53, 0.475, 0.29)), 0.09);
}

static double pulp(vlm_vec3 p) {
  double chamber = ellipsoid(p, vlm_vec(0, 0, 0.20), vlm_vec(0.22, 0.17, 0.12));
  for (int i = 0; i < VLM_COUNT_OF(cusps); ++i) {
    const vlm_vec3 horn = vlm_vec(0.62 * cusps[i].x, 0.55 * cusps[i].y, cusps[i].z - 0.26);
    chamber = blend(chamber, ellipsoid(p, horn, vlm_vec(0.045, 0.045, 0.10)), 0.08);
  }
  const double canals =
      fmin(root(p, -1, 0.12, 0.07, 0.018, 0.8), root(p, 1, 0.12, 0.07, 0.018, 0.8));
  return blend(chamber, fmax(canals, -0.74 - p.z), 0.07);
}

/* How much of a blurred shape is at this distance from its surface. */
static double inside(double distance, double blur) {
  if (fabs(distance) > 5 * blur)
    return distance < 0 ? 1 : 0;
  return 0.5 * erfc(distance / (blur * sqrt(2.0)));
}

double vlm_tooth_at(vlm_vec3 p, double blur) {
  double value = VLM_BACKGROUND;
  if (fmax(fabs(p.x), fabs(p.y)) > 0.6 + 5 * blur)
    return value;
  value += (VLM_ENAMEL - value) * inside(enamel(p), blur);
  const double in_dentin = inside(dentin(p), blur);
  value += (VLM_DENTIN - value) * in_dentin;
  return in_dentin > 0 ? value + (VLM_PULP - value) * inside(pulp(p), blur) : value;
}

/* Each vessel forks in two, in a plane at right angles to its own fork's, with the cubes of the
 * radii adding up (Murray 1926). */
void vlm_grow_vessels(vlm_segment vessels[VLM_VESSELS]) {
  vlm_vec3 sideways[VLM_VESSELS] = {{1, 0, 0}};
  vessels[0] = (vlm_segment){{{0, 0, -0.92}, {0, 0, -0.45}}, {0.085, 0.08}};
  for (int i = 1; i < VLM_VESSELS; ++i) {
    const vlm_segment *parent = &vessels[(i - 1) / 2];
    const vlm_vec3 along = vlm_sub(parent->ends[1], parent->ends[0]), side = sideways[(i - 1) / 2];
    const double chance = (double)(vlm_hash(i) % 1000) / 1000,
                 angle = (i % 2 ? 1 : -1) * (0.5 + 0.25 * chance);
    const vlm_vec3 direction =
        vlm_add(vlm_scale(vlm_unit(along), cos(angle)), vlm_scale(side, sin(angle)));
    const vlm_vec3 tip =
        vlm_add(parent->ends[1], vlm_scale(direction, vlm_length(along) * (0.84 - 0.1 * chance)));
    const double radius = parent->radii[1] * cbrt(0.5);
    vessels[i] = (vlm_segment){{parent->ends[1], tip}, {radius, 0.96 * radius}};
    sideways[i] = vlm_unit(vlm_cross(direction, side));
  }
}

double vlm_vessels_at(const vlm_segment vessels[VLM_VESSELS], vlm_vec3 p, double blur) {
  const double body = ellipsoid(p, vlm_vec(0, 0, 0), vlm_vec(0.95, 0.95, 0.99));
  double nearest = INFINITY;
  if (body < 5 * blur)
    for (int i = 0; i < VLM_VESSELS; ++i) {
      const vlm_segment *vessel = &vessels[i];
      if (p.z < fmin(vessel->ends[0].z, vessel->ends[1].z) - 0.1 - 5 * blur ||
          p.z > fmax(vessel->ends[0].z, vessel->ends[1].z) + 0.1 + 5 * blur)
        continue;
      const double t = vlm_nearest_on_segment(p, vessel->ends[0], vessel->ends[1]);
      nearest = fmin(nearest, vlm_distance(p, vlm_lerp(vessel->ends[0], vessel->ends[1], t)) -
                                  vessel->radii[0] - t * (vessel->radii[1] - vessel->radii[0]));
    }
  const double tissue = VLM_TISSUE * inside(body, blur);
  return tissue + (VLM_BLOOD - tissue) * inside(nearest, blur / 2);
}

vlm_vec3 vlm_specimen_at(vlm_vec3 p, double blur) {
  const vlm_vec3 gelatin = {40, 90, 170}, fat = {236, 208, 140}, bone = {245, 238, 220};
  const vlm_vec3 dark_fibre = {128, 30, 36}, light_fibre = {205, 92, 84};
  /* Both have L* = 60. */
  const vlm_vec3 rose = {213, 115, 130}, green = {78, 162, 104};
  const double around = atan2(p.y, p.x) + 0.9 * p.z, radius = hypot(p.x, p.y);
  const double belly =
      0.3 + 0.38 * cos(1.5 * p.z) + 0.035 * fabs(sin(4 * around)) + 0.007 * sin(36 * around);
  const double ends = fabs(p.z) - 0.72;
  const vlm_vec3 muscle =
      vlm_lerp(dark_fibre, light_fibre, 0.5 + 0.5 * sin(36 * around) * cos(40 * radius));

  vlm_vec3 color = vlm_lerp(gelatin, muscle, inside(fmax(radius - belly, ends), blur));
  color = vlm_lerp(color, fat, inside(fmax(radius - 0.25, ends - 0.02), blur));
  const double head =
      ellipsoid(vlm_vec(p.x, p.y, fabs(p.z)), vlm_vec(0, 0, 0.84), vlm_vec(0.24, 0.2, 0.12));
  color =
      vlm_lerp(color, bone, inside(blend(fmax(radius - 0.14, fabs(p.z) - 0.85), head, 0.1), blur));
  const double ball = ellipsoid(p, vlm_vec(0.68, -0.68, 0), vlm_vec(0.23, 0.23, 0.23));
  return vlm_lerp(color, vlm_lerp(green, rose, inside(p.z, blur)), inside(ball, blur));
}

/* A warm, moist air mass rides up over a cold, dry one, and both wind around a low. */
vlm_vec3 vlm_weather_at(vlm_vec3 p, double blur) {
  const double low = exp(-2.2 * (p.x * p.x + p.y * p.y)), twist = 3.2 * low * (1 - 0.25 * p.z);
  const double north = p.y * cos(twist) - p.x * sin(twist) - 0.3 * p.z, height = (p.z + 1) / 2;
  const double warm = inside(north, fmax(blur, 0.05));
  return vlm_vec(2 + 20 * warm - 16 * height, (25 + 60 * warm) * (1 - 0.35 * height * height),
                 1013 - 300 * height - 35 * low);
}
