#include "vlm_lighting.h"

static vlm_vec3 along_axes(const vlm_vec3 axes[3], vlm_vec3 direction) {
  return vlm_vec(vlm_dot(axes[0], direction), vlm_dot(axes[1], direction),
                 vlm_dot(axes[2], direction));
}

static vlm_vec3 color_of(const double rgb[3], double intensity) {
  const double most = 100;
  return vlm_scale(
      vlm_vec(vlm_clamp(rgb[0], 0, most), vlm_clamp(rgb[1], 0, most), vlm_clamp(rgb[2], 0, most)),
      vlm_clamp(intensity, 0, most));
}

static vlm_vec3 unit_or(vlm_vec3 given, vlm_vec3 otherwise) {
  const vlm_vec3 unit = vlm_unit(given);
  return vlm_length(unit) > 0.5 ? unit : otherwise;
}

static vlm_lamp further_lamp(const vlm_view *view, int index) {
  const vlm_settings *s = &view->settings;
  const struct {
    double intensity;
    const double *direction, *color;
    bool follows_camera, shadows;
  } rows[VLM_FURTHER_LAMPS] = {{s->light2_intensity, s->light2_direction, s->light2_color,
                                s->light2_follows_camera, s->light2_shadows},
                               {s->light3_intensity, s->light3_direction, s->light3_color,
                                s->light3_follows_camera, s->light3_shadows},
                               {s->light4_intensity, s->light4_direction, s->light4_color,
                                s->light4_follows_camera, s->light4_shadows}},
    *row = &rows[index];
  vlm_lamp lamp = view->view_lamps[index];
  if (!s->use_view_lights) {
    lamp = (vlm_lamp){.travel = vlm_vec_from(row->direction),
                      .color = color_of(row->color, row->intensity)};
    if (row->follows_camera)
      lamp.travel = vlm_pull_back(&view->view_from_world, lamp.travel);
  }
  lamp.travel = unit_or(lamp.travel, vlm_vec(0, 0, -1));
  lamp.shadows = row->shadows && s->shadow_strength > 0;
  return lamp;
}

static void add_lamp(const vlm_lamp *lamp, double shadow_strength, const vlm_vec3 axes[3],
                     const vlm_matrix *index_from_world, vlm_lighting *lighting) {
  const int index = lighting->further_count++;
  const vlm_vec3 back = along_axes(axes, vlm_scale(lamp->travel, -1));
  const bool placed = lamp->kind != VLM_DIRECTIONAL;
  lighting->lamps[1 + index] = *lamp;
  vlm_vec_store(placed ? vlm_transform_point(index_from_world, lamp->position) : back,
                lighting->places[index]);
  lighting->places[index][3] = placed;
  vlm_vec_store(lamp->color, lighting->colors[index]);
  lighting->colors[index][3] = lamp->shadows ? (float)vlm_clamp(shadow_strength, 0, 1) : 0;
  vlm_vec_store(back, lighting->cones[index]);
  if (lamp->kind == VLM_SPOT)
    lighting->cones[index][3] =
        (float)pow(tan(vlm_clamp(lamp->cone_angle, 0.1, 89) * VLM_PI / 180), -2);
}

static void plan_sky(const vlm_view *view, const vlm_vec3 axes[3], vlm_lighting *lighting) {
  const vlm_settings *settings = &view->settings;
  const vlm_vec3 upper = color_of(settings->sky_upper_color, 1),
                 lower = color_of(settings->sky_lower_color, 1),
                 camera_up = vlm_unit(vlm_vec_from(view->view_from_world.m[1]));
  lighting->sky_strength = (float)vlm_clamp(settings->sky_light, 0, 1);
  vlm_vec_store(along_axes(axes, unit_or(vlm_vec_from(settings->sky_up), camera_up)),
                lighting->sky_up);
  vlm_vec_store(vlm_lerp(lower, upper, 0.5), lighting->sky_mean);
  vlm_vec_store(vlm_scale(vlm_sub(upper, lower), 0.5), lighting->sky_tilt);
}

vlm_lighting vlm_plan_lighting(const vlm_view *view, const vlm_light_pose *first,
                               const vlm_vec3 axes[3], const vlm_matrix *index_from_world) {
  const vlm_settings *settings = &view->settings;
  vlm_lighting lighting = {
      .translucency = (float)vlm_clamp(settings->translucency, 0, 10),
      .silhouettes = (float)vlm_clamp(settings->silhouettes, 0, 1),
      .silhouette_width = (float)vlm_clamp(settings->silhouette_width, 0, 100),
      .sky_reach = settings->sky_reach > 0 ? settings->sky_reach : first->radius,
      .translucency_depth =
          settings->translucency_depth > 0 ? settings->translucency_depth : first->radius / 20,
      .lamps = {{(vlm_light_kind)settings->light_kind, first->travel, first->position,
                 color_of(settings->light_color, 1), settings->light_cone_angle,
                 settings->shadows && settings->shadow_strength > 0}}};
  plan_sky(view, axes, &lighting);
  for (int index = 0; index < VLM_FURTHER_LAMPS; ++index) {
    const vlm_lamp lamp = further_lamp(view, index);
    if (vlm_length(lamp.color) > 0)
      add_lamp(&lamp, settings->shadow_strength, axes, index_from_world, &lighting);
  }
  const bool more = lighting.translucency > 0 || lighting.silhouettes > 0 ||
                    lighting.further_count > 0 || settings->roll_off;
  lighting.rich = more || lighting.sky_strength > 0;
  lighting.only_sky = lighting.sky_strength == 1 && !more;
  return lighting;
}

bool vlm_wants_soft_light(const vlm_settings *settings) {
  return settings->sky_light > 0 || settings->translucency > 0 || settings->light2_shadows ||
         settings->light3_shadows || settings->light4_shadows ||
         (settings->geometry_receives_shadows && settings->shadows);
}
