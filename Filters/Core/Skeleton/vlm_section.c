#include "vlm_section.h"

enum { MOST_RAYS = 16 };

static const double cosines[MOST_RAYS] = {1,  0.92387953251,  0.70710678119,  0.38268343237,
                                          0,  -0.38268343237, -0.70710678119, -0.92387953251,
                                          -1, -0.92387953251, -0.70710678119, -0.38268343237,
                                          0,  0.38268343237,  0.70710678119,  0.92387953251};

/* Two directions across the tangent. In a single slice the first lies within it. */
static void span_section(const vlm_surface *surface, vlm_vec3 tangent, vlm_vec3 across[2]) {
  const int flat = vlm_flat_axis(surface);
  const vlm_basis *basis = &surface->mask->basis;
  across[0] = vlm_perpendicular(tangent);
  if (flat >= 0)
    across[0] = vlm_unit(vlm_cross(tangent, vlm_cross(vlm_basis_axis(basis, (flat + 1) % 3),
                                                      vlm_basis_axis(basis, (flat + 2) % 3))));
  across[1] = vlm_cross(tangent, across[0]);
}

static vlm_vec3 ray_direction(const vlm_vec3 across[2], int ray) {
  return vlm_add(vlm_scale(across[0], cosines[ray]),
                 vlm_scale(across[1], cosines[(ray + 3 * MOST_RAYS / 4) % MOST_RAYS]));
}

/* Casts every `stride`th ray, from `first` on. Returns the longest run. */
static double cast_rays(const vlm_surface *surface, vlm_vec3 point, const vlm_vec3 across[2],
                        int first, int stride, double limit, double runs[MOST_RAYS]) {
  double longest = 0;
  for (int ray = first; ray < MOST_RAYS && longest < limit; ray += stride) {
    runs[ray] = vlm_run_of_ray(surface, point, ray_direction(across, ray), limit);
    longest = VLM_MAX(longest, runs[ray]);
  }
  return longest;
}

vlm_section vlm_section_at(const vlm_surface *surface, vlm_vec3 point, vlm_vec3 tangent,
                           double limit) {
  const double thin = 2.5; /* up to this radius, half of the rays are enough */
  vlm_section section = {point, 0, 0};
  if (!(vlm_dot(tangent, tangent) > 0.5))
    return section;
  vlm_vec3 across[2];
  span_section(surface, tangent, across);
  const bool flat = vlm_flat_axis(surface) >= 0;
  int stride = flat ? MOST_RAYS / 2 : 2;
  double runs[MOST_RAYS] = {0}, longest = cast_rays(surface, point, across, 0, stride, limit, runs);
  if (!flat && longest > thin && longest < limit) {
    longest = fmax(longest, cast_rays(surface, point, across, 1, 2, limit, runs));
    stride = 1;
  }
  if (longest >= limit || longest == 0)
    return section;
  double squares = 0;
  vlm_vec3 moment = {0, 0, 0};
  for (int ray = 0; ray < MOST_RAYS; ray += stride) {
    squares += runs[ray] * runs[ray];
    moment =
        vlm_add(moment, vlm_scale(ray_direction(across, ray), runs[ray] * runs[ray] * runs[ray]));
    const double half_diameter = (runs[ray] + runs[(ray + MOST_RAYS / 2) % MOST_RAYS]) / 2;
    section.width = VLM_MAX(section.width, half_diameter);
  }
  section.radius = flat ? section.width : sqrt(squares * stride / MOST_RAYS);
  const vlm_vec3 centroid =
      vlm_add(point, flat ? vlm_scale(across[0], (runs[0] - runs[MOST_RAYS / 2]) / 2)
                          : vlm_scale(moment, 2 / (3 * squares)));
  if (vlm_is_inside(surface, centroid))
    section.centre = centroid;
  return section;
}

/* Rays along the tube from part of the way to its wall meet an ellipsoidal cap earlier than the
 * middle ray does, by a fixed fraction of the cap's length. */
double vlm_distance_to_end(const vlm_surface *surface, const vlm_section *section, vlm_vec3 outward,
                           double limit) {
  const double towards_wall = 0.7, earlier_by = 1 - sqrt(1 - towards_wall * towards_wall);
  const double to_tip = vlm_run_of_ray(surface, section->centre, outward, limit);
  if (to_tip >= limit)
    return limit;
  vlm_vec3 across[2];
  span_section(surface, outward, across);
  const int stride = vlm_flat_axis(surface) >= 0 ? MOST_RAYS / 2 : 2;
  /* In a flattened tube, the rays towards the far walls tell the most. */
  double beside = 0, total = 1e-9;
  for (int ray = 0; ray < MOST_RAYS; ray += stride) {
    const vlm_vec3 way = ray_direction(across, ray);
    const double to_wall = vlm_run_of_ray(surface, section->centre, way, limit);
    const vlm_vec3 from = vlm_add(section->centre, vlm_scale(way, towards_wall * to_wall));
    beside += vlm_run_of_ray(surface, from, outward, limit) * to_wall * to_wall;
    total += to_wall * to_wall;
  }
  beside /= total;
  /* A centreline stops at the last voxel of a flat face, and not half a voxel beyond it. */
  return to_tip - vlm_clamp((to_tip - beside) / earlier_by, 0.5, fmax(section->width, 0.5));
}
