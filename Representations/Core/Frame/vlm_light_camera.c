#include "vlm_light_camera.h"

#define AUTOMATIC_DISTANCE 3.0 /* in radii */
#define WIDEST_HALF_ANGLE (70 * VLM_PI / 180)

vlm_light_pose vlm_pose_light(const vlm_packed *packed, const vlm_view *view) {
  const vlm_settings *settings = &view->settings;
  const vlm_matrix world_from_index =
      vlm_matrix_product(&view->world_from_data, &view->data_from_index);
  vlm_matrix to_world = vlm_matrix_identity();
  if (settings->light_follows_camera)
    vlm_matrix_invert(&view->view_from_world, &to_world);

  vlm_light_pose pose = {0};
  const int64_t *whole = packed->part.whole, *first = packed->part.first;
  const vlm_vec3 half =
      vlm_scale(vlm_vec((double)whole[0], (double)whole[1], (double)whole[2]), 0.5);
  pose.centre = vlm_transform_point(
      &world_from_index, vlm_sub(half, vlm_vec((double)first[0] + 0.5, (double)first[1] + 0.5,
                                               (double)first[2] + 0.5)));
  for (int corner = 0; corner < 4; ++corner) {
    const vlm_vec3 reach =
        vlm_vec(corner & 1 ? half.x : -half.x, corner & 2 ? half.y : -half.y, half.z);
    pose.radius = fmax(pose.radius, vlm_length(vlm_transform_vector(&world_from_index, reach)));
  }

  vlm_vec3 travel = vlm_unit(vlm_vec_from(settings->light_direction));
  if (!(vlm_length(travel) > 0.5))
    travel = vlm_vec(0, 0, -1);
  /* A picture in the light stands upright: along y on the screen, or along z in the world. */
  vlm_vec3 up = settings->light_follows_camera ? vlm_vec(0, 1, 0) : vlm_vec(0, 0, 1);
  if (fabs(vlm_dot(up, travel)) > 0.999)
    up = vlm_vec(0, up.z, up.y);
  pose.travel = vlm_unit(vlm_transform_vector(&to_world, travel));
  pose.up = vlm_unit(vlm_transform_vector(&to_world, vlm_cross(vlm_cross(travel, up), travel)));
  pose.position =
      settings->light_automatic_position || settings->light_kind == VLM_DIRECTIONAL
          ? vlm_sub(pose.centre, vlm_scale(pose.travel, AUTOMATIC_DISTANCE * pose.radius))
          : vlm_transform_point(&to_world, vlm_vec_from(settings->light_position));
  return pose;
}

static vlm_matrix look_along(vlm_vec3 eye, vlm_vec3 forward, const vlm_light_pose *pose) {
  const vlm_vec3 up = fabs(vlm_dot(pose->up, forward)) < 0.999 ? pose->up : pose->travel;
  const vlm_vec3 x = vlm_unit(vlm_cross(forward, up)), y = vlm_cross(x, forward),
                 z = vlm_scale(forward, -1);
  return (vlm_matrix){{{x.x, x.y, x.z, -vlm_dot(x, eye)},
                       {y.x, y.y, y.z, -vlm_dot(y, eye)},
                       {z.x, z.y, z.z, -vlm_dot(z, eye)},
                       {0, 0, 0, 1}}};
}

void vlm_fit_light_depths(double ahead, double radius, vlm_matrix *clip_from_view) {
  const bool parallel = clip_from_view->m[3][2] == 0;
  const double near = parallel ? ahead - radius : fmax(ahead - radius, 0.002 * radius),
               far = parallel ? ahead + radius : fmax(ahead + radius, 2 * near);
  clip_from_view->m[2][2] = (parallel ? 2 : near + far) / (near - far);
  clip_from_view->m[2][3] = (parallel ? near + far : 2 * near * far) / (near - far);
}

vlm_view vlm_view_from_light(const vlm_packed *packed, const vlm_view *view, int size,
                             bool whole_cone) {
  const vlm_light_pose pose = vlm_pose_light(packed, view);
  const vlm_settings *settings = &view->settings;
  const vlm_vec3 to_centre = vlm_sub(pose.centre, pose.position);
  const double distance = vlm_length(to_centre);
  const bool aimed = settings->light_kind != VLM_POINT || distance < 1e-6 * pose.radius;
  const vlm_vec3 forward = aimed ? pose.travel : vlm_unit(to_centre);
  const double ahead = vlm_dot(to_centre, forward);

  vlm_view lit = *view;
  lit.width = lit.height = size;
  lit.view_from_world = look_along(pose.position, forward, &pose);
  if (settings->light_kind == VLM_DIRECTIONAL) {
    const double zoom = 1 / pose.radius;
    lit.clip_from_view = (vlm_matrix){{{zoom, 0, 0, 0}, {0, zoom, 0, 0}, {0}, {0, 0, 0, 1}}};
    vlm_fit_light_depths(ahead, pose.radius, &lit.clip_from_view);
    return lit;
  }
  double angle = distance > pose.radius
                     ? acos(vlm_clamp(ahead / distance, -1, 1)) + asin(pose.radius / distance)
                     : VLM_PI;
  angle = fmin(angle, WIDEST_HALF_ANGLE);
  if (settings->light_kind == VLM_SPOT) {
    const double cone = vlm_clamp(settings->light_cone_angle, 0.1, 89) * VLM_PI / 180;
    angle = whole_cone ? cone : fmin(angle, cone);
  }
  const double zoom = 1 / tan(angle);
  lit.clip_from_view = (vlm_matrix){{{zoom, 0, 0, 0}, {0, zoom, 0, 0}, {0}, {0, 0, -1, 0}}};
  vlm_fit_light_depths(ahead, pose.radius, &lit.clip_from_view);
  return lit;
}
