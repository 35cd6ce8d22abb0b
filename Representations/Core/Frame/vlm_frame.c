#include "vlm_frame.h"

#include <stdlib.h>
#include <string.h>

void vlm_frame_release(vlm_frame *frame) {
  free(frame->bounds.depths);
  free(frame->cut_memory);
  *frame = (vlm_frame){0};
}

/* Where the grid lies in view space. */
typedef struct {
  vlm_matrix world_from_index, view_from_index, index_from_view;
  vlm_vec3 columns[3]; /* one voxel along each axis */
  vlm_vec3 basis[3];   /* the grid's frame */
  double voxel;        /* the geometric mean of the columns' lengths */
  double box[3][2];    /* the whole volume, in voxel coordinates */
} placement;

static void orthonormalise(const vlm_matrix *from_index, vlm_vec3 axes[3]) {
  for (int axis = 0; axis < 3; ++axis) {
    vlm_vec3 column = vlm_transform_vector(from_index, vlm_vec(axis == 0, axis == 1, axis == 2));
    for (int earlier = 0; earlier < axis; ++earlier)
      column = vlm_sub(column, vlm_scale(axes[earlier], vlm_dot(column, axes[earlier])));
    axes[axis] = vlm_unit(column);
  }
}

static bool place_grid(const vlm_packed *packed, const vlm_view *view, placement *grid) {
  grid->world_from_index = vlm_matrix_product(&view->world_from_data, &view->data_from_index);
  grid->view_from_index = vlm_matrix_product(&view->view_from_world, &grid->world_from_index);
  orthonormalise(&grid->view_from_index, grid->basis);
  grid->voxel = 1;
  for (int axis = 0; axis < 3; ++axis) {
    grid->columns[axis] =
        vlm_transform_vector(&grid->view_from_index, vlm_vec(axis == 0, axis == 1, axis == 2));
    grid->voxel *= cbrt(vlm_length(grid->columns[axis]));

    /* A single slice is one voxel thick. */
    const vlm_part *part = &packed->part;
    const double margin = view->cell_data || part->whole[axis] == 1 ? 0.5 : 0;
    grid->box[axis][0] = -(double)part->first[axis] - margin;
    grid->box[axis][1] = (double)(part->whole[axis] - 1 - part->first[axis]) + margin;
  }
  return vlm_matrix_invert(&grid->view_from_index, &grid->index_from_view);
}

static vlm_vec3 in_grid_frame(const placement *grid, vlm_vec3 in_view) {
  return vlm_vec(vlm_dot(grid->basis[0], in_view), vlm_dot(grid->basis[1], in_view),
                 vlm_dot(grid->basis[2], in_view));
}

static double nearest_depth(const placement *grid) {
  double nearest = INFINITY;
  for (int corner = 0; corner < 8; ++corner) {
    const vlm_vec3 position =
        vlm_vec(grid->box[0][corner & 1], grid->box[1][corner >> 1 & 1], grid->box[2][corner >> 2]);
    nearest = fmin(nearest, -vlm_transform_point(&grid->view_from_index, position).z);
  }
  return nearest;
}

/* Depth counts from `start` along the view axis. */
static void set_projection(const vlm_view *view, const placement *grid, double start,
                           float project[4][4]) {
  const vlm_matrix view_from_index =
      vlm_matrix_product(&view->view_from_world, &grid->world_from_index);
  const vlm_matrix clip = vlm_matrix_product(&view->clip_from_view, &view_from_index);
  const double w_unit = view->clip_from_view.m[3][2] != 0 ? grid->voxel : 1;
  for (int k = 0; k < 4; ++k) {
    project[0][k] = (float)((clip.m[0][k] + clip.m[3][k]) * view->width / 2 / w_unit);
    project[1][k] = (float)((clip.m[1][k] + clip.m[3][k]) * view->height / 2 / w_unit);
    project[2][k] = (float)((-view_from_index.m[2][k] - (k == 3 ? start : 0)) / grid->voxel);
    project[3][k] = (float)(clip.m[3][k] / w_unit);
  }
}

/* Depth counts voxels along the view axis, from the near plane or the grid's nearest corner. */
static bool aim_rays(const vlm_view *view, const placement *grid, vlm_frame *frame) {
  vlm_matrix view_from_clip;
  if (!vlm_matrix_invert(&view->clip_from_view, &view_from_clip))
    return false;
  vlm_rays *rays = &frame->rays;
  rays->width = view->width;
  rays->height = view->height;
  const double start =
      fmax(-vlm_transform_point(&view_from_clip, vlm_vec(0, 0, -1)).z, nearest_depth(grid));
  frame->depth_start = start;
  frame->depth_unit = grid->voxel;
  rays->far_depth =
      (float)((-vlm_transform_point(&view_from_clip, vlm_vec(0, 0, 1)).z - start) / grid->voxel);

  vlm_vec3 origins[3], directions[3];
  for (int term = 0; term < 3; ++term) {
    const double x = term == 1 ? 1 : -1, y = term == 2 ? 1 : -1;
    const vlm_vec3 near = vlm_transform_point(&view_from_clip, vlm_vec(x, y, -1));
    const vlm_vec3 span = vlm_sub(vlm_transform_point(&view_from_clip, vlm_vec(x, y, 1)), near);
    origins[term] = vlm_transform_point(&grid->index_from_view,
                                        vlm_add(near, vlm_scale(span, (start + near.z) / -span.z)));
    directions[term] =
        vlm_transform_vector(&grid->index_from_view, vlm_scale(span, grid->voxel / -span.z));
  }
  vlm_vec_store(origins[0], rays->origin[0]);
  vlm_vec_store(directions[0], rays->direction[0]);
  for (int term = 1; term < 3; ++term) {
    const double per_pixel = 1.0 / (term == 1 ? view->width : view->height);
    vlm_vec_store(vlm_scale(vlm_sub(origins[term], origins[0]), per_pixel), rays->origin[term]);
    vlm_vec_store(vlm_scale(vlm_sub(directions[term], directions[0]), per_pixel),
                  rays->direction[term]);
  }

  set_projection(view, grid, start, rays->project);

  /* View z and w are both linear in the buffer's z. */
  const double *z = view_from_clip.m[2], *w = view_from_clip.m[3];
  const double z_terms[2] = {z[3] - z[2], 2 * z[2]}, w_terms[2] = {w[3] - w[2], 2 * w[2]};
  for (int term = 0; term < 2; ++term) {
    frame->depth_from_z[term] =
        (float)((-z_terms[term] - start * w_terms[term]) / grid->voxel / w_terms[0]);
    frame->depth_from_z[2 + term] = (float)(w_terms[term] / w_terms[0]);
  }
  return true;
}

/* Adds a plane through `point` that keeps the side that `inward` points to. Both are given in the
 * space that `from_index` maps to. */
static void add_plane(const placement *grid, const vlm_matrix *from_index, vlm_vec3 point,
                      vlm_vec3 inward, vlm_frame *frame) {
  const vlm_vec3 normal = vlm_pull_back(from_index, inward);
  const double length = vlm_length(normal);
  const double offset =
      vlm_dot(inward, vlm_sub(vlm_transform_point(from_index, vlm_vec(0, 0, 0)), point));
  if (!(length > 0) || isnan(offset))
    return;
  const int index = frame->plane_count++;
  vlm_vec_store(vlm_scale(normal, 1 / length), frame->planes[index]);
  frame->planes[index][3] = (float)vlm_clamp(offset / length, -1e9, 1e9);
  vlm_vec_store(vlm_unit(in_grid_frame(grid, vlm_pull_back(&grid->index_from_view, normal))),
                frame->plane_normals[index]);
}

static void cut(const vlm_view *view, bool by_bone, const placement *grid, vlm_frame *frame) {
  const vlm_matrix identity = vlm_matrix_identity();
  for (int face = 0; face < 6; ++face) {
    const int axis = face / 2;
    const vlm_vec3 along = vlm_vec(axis == 0, axis == 1, axis == 2);
    const vlm_vec3 inward = vlm_scale(along, face % 2 ? -1 : 1);
    add_plane(grid, &identity, vlm_scale(along, grid->box[axis][face % 2]), inward, frame);
    if (view->settings.crop)
      add_plane(grid, &view->data_from_index, vlm_scale(along, view->crop_bounds[face]), inward,
                frame);
  }
  for (int i = 0; i < VLM_MIN(view->clip_plane_count, VLM_MAX_CLIP_PLANES); ++i) {
    const int before = frame->plane_count;
    add_plane(grid, &grid->world_from_index, vlm_vec_from(view->clip_planes[i].origin),
              vlm_scale(vlm_vec_from(view->clip_planes[i].normal), -1), frame);
    if (i == 0 && frame->plane_count > before) {
      memcpy(frame->first_clip_plane, frame->planes[before], sizeof frame->first_clip_plane);
      frame->clips_bones = by_bone;
      if (by_bone)
        --frame->plane_count;
    }
  }
}

void vlm_find_seams(const vlm_part *part, bool cell_data, float seams[2][3]) {
  /* The seams are shifted slightly, so that no ray of an axis-aligned camera runs exactly in
   * one. */
  const float shift = cell_data ? -0.498F : 0.002F, far = 1e7F;
  const bool empty = vlm_extent_count(&part->owned) == 0;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t begin = part->owned.begin[axis], end = part->owned.end[axis];
    const bool has_lower_seam = empty || part->first[axis] + begin > 0;
    const bool has_upper_seam = empty || part->first[axis] + end < part->whole[axis];
    seams[0][axis] = has_lower_seam ? (float)begin + shift : -far;
    seams[1][axis] = has_upper_seam ? (float)end + shift : far;
  }
}

static void measure_grid(const placement *grid, vlm_frame *frame) {
  double squares = 0, world_diagonal = 0, most_voxels_per_length = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double side = grid->box[axis][1] - grid->box[axis][0];
    frame->bounding_sphere[axis] = (float)(grid->box[axis][0] + side / 2);
    squares += side * side;
    world_diagonal = hypot(world_diagonal, side * vlm_length(grid->columns[axis]));
    most_voxels_per_length =
        fmax(most_voxels_per_length, vlm_length(vlm_vec_from(grid->index_from_view.m[axis])));
  }
  frame->bounding_sphere[3] = (float)(sqrt(squares) / 2 + 1);
  frame->very_flat = world_diagonal * most_voxels_per_length > fmax(4096, 4 * sqrt(squares));
}

float vlm_buffer_depth(const vlm_frame *frame, vlm_vec3 position) {
  const float *row = frame->rays.project[2], *terms = frame->depth_from_z;
  const double depth = vlm_dot(vlm_vec_from_floats(row), position) + row[3];
  return (float)((terms[0] - depth * terms[2]) / (depth * terms[3] - terms[1]));
}

static void choose_step(const vlm_view *view, const placement *grid, vlm_frame *frame) {
  const double unit = view->settings.unit_distance > 0 ? view->settings.unit_distance : grid->voxel;
  /* A ray may end four diagonals from its origin, and take steps of a third of the usual length. */
  const double countable_rate = VLM_LAST_STEP / (24 * frame->bounding_sphere[3]);
  const double rate = fmin(vlm_clamp(view->settings.samples_per_voxel, VLM_MIN_SAMPLES_PER_VOXEL,
                                     VLM_MAX_SAMPLES_PER_VOXEL),
                           countable_rate);
  double mean_spacing = 0;
  for (int axis = 0; axis < 3; ++axis) {
    mean_spacing += vlm_length(grid->columns[axis]) / 3;
    for (int row = 0; row < 3; ++row)
      frame->metric[row][axis] = (float)(vlm_dot(grid->basis[row], grid->columns[axis]) / unit);
  }
  frame->voxel_step = (float)(1 / rate);
  frame->samples_per_plane = (float)ceil(rate - 0.01);
  frame->longest_step = (float)(mean_spacing / rate / unit);
}

static void choose_interpolation(const vlm_scene *scene, vlm_frame *frame) {
  const int asked = frame->settings.interpolation;
  const bool possible = asked == VLM_NEAREST || (asked == VLM_CUBIC && scene->cubic);
  frame->interpolation = possible ? (vlm_interpolation)asked : VLM_LINEAR;

  /* A missed peak matters if it would change a step's opacity by about a tenth. At a hard edge any
   * would, so faint functions and mere noise are left out. */
  const vlm_table *table = &scene->baked.tables[0];
  frame->least_turn = INFINITY;
  if (frame->interpolation == VLM_NEAREST || table->peak_extinction * frame->longest_step < 0.02F)
    return;
  const float least = 0.1F / VLM_MAX(table->steepest * frame->longest_step, 1e-9F);
  if (least < VLM_TOP_LEVEL / 2.0F)
    frame->least_turn = VLM_MAX(least, VLM_TOP_LEVEL / 512.0F);
}

static void place_light(const vlm_scene *scene, const vlm_view *view, const placement *grid,
                        vlm_frame *frame) {
  const vlm_packed *packed = &scene->packed;
  const vlm_settings *settings = &view->settings;
  const vlm_light_pose pose = vlm_pose_light(packed, view);
  const vlm_vec3 to_light =
      vlm_transform_vector(&view->view_from_world, vlm_scale(pose.travel, -1));
  vlm_vec_store(vlm_unit(in_grid_frame(grid, to_light)), frame->to_light);
  vlm_vec_store(vlm_transform_point(&grid->index_from_view,
                                    vlm_transform_point(&view->view_from_world, pose.position)),
                frame->light_position);
  vlm_vec_store(vlm_vec_from(settings->light_color), frame->light_color);
  const vlm_view pattern = vlm_view_from_light(packed, view, 1, true);
  set_projection(&pattern, grid, 0, frame->pattern_project);

  frame->positional = settings->light_kind != VLM_DIRECTIONAL;
  frame->spot = settings->light_kind == VLM_SPOT;
  frame->picture = view->light_picture;
  frame->shadows =
      settings->shadows && settings->shadow_strength > 0 && scene->blend_mode == VLM_COMPOSITE;
  frame->shadow_strength = (float)vlm_clamp(settings->shadow_strength, 0, 1);
  /* Diffusion grows with the volume's size, so that softness looks the same at any resolution. */
  const double softness = vlm_clamp(settings->shadow_softness, 0, 1);
  frame->diffusion = (float)(0.012 * softness * softness * pose.radius / grid->voxel);
  frame->plain_light = !frame->spot && !frame->picture.rgba && !frame->shadows &&
                       settings->light_color[0] == 1 && settings->light_color[1] == 1 &&
                       settings->light_color[2] == 1;
}

static void plan_lighting(const vlm_scene *scene, const vlm_view *view, const placement *grid,
                          vlm_frame *frame) {
  const vlm_light_pose pose = vlm_pose_light(&scene->packed, view);
  const vlm_matrix index_from_world =
      vlm_matrix_product(&grid->index_from_view, &view->view_from_world);
  frame->world_from_index = grid->world_from_index;
  orthonormalise(&grid->world_from_index, frame->axes);
  if (scene->blend_mode != VLM_COMPOSITE)
    return;
  frame->lighting = vlm_plan_lighting(view, &pose, frame->axes, &index_from_world);
  for (int axis = 0; axis < 3; ++axis)
    frame->lighting.map_offset[axis] =
        (float)(VLM_SHADOW_LAG * grid->voxel / vlm_length(grid->columns[axis]));
  if (scene->baked.tables[0].materials) {
    frame->lighting.rich = true;
    frame->lighting.only_sky = false;
  }
  frame->needs_normals = view->settings.shade || frame->lighting.rich;
}

int vlm_light_buffer_side(const vlm_view *view) {
  return (int)ceil(1.3 * sqrt((double)view->width * view->height));
}

double vlm_diffusion_variance(const vlm_frame *light, double depth, double length) {
  return light->diffusion * length / pow(vlm_pixel_size(&light->rays, depth), 2);
}

static void choose_material(const vlm_packed *packed, const vlm_view *view, const placement *grid,
                            vlm_frame *frame) {
  frame->specular_power = (float)fmax(view->settings.specular_power, 1);
  /* Stored normals are gradients in data space, whose sign a negative spacing has flipped. */
  const double data_voxel = vlm_volume_voxel_size(&packed->fields[0].volume);
  for (int axis = 0; axis < 3; ++axis)
    frame->normal_scale[axis] =
        (float)(packed->spacing[axis] / data_voxel * grid->voxel / vlm_length(grid->columns[axis]));
}

static vlm_status prepare(const vlm_scene *scene, const vlm_view *view, vlm_frame *frame,
                          vlm_job *job) {
  placement grid;
  if (view->width < 1 || view->height < 1)
    return vlm_fail(job, VLM_BAD_INPUT, "the picture has no pixels");
  if (!place_grid(&scene->packed, view, &grid))
    return vlm_fail(job, VLM_BAD_INPUT, "the volume's transform is flat; no scale may be 0");
  if (!aim_rays(view, &grid, frame))
    return vlm_fail(job, VLM_BAD_INPUT, "the camera's projection is singular");
  cut(view, scene->effects.clip_array >= 0, &grid, frame);
  frame->settings = view->settings;
  frame->divided = scene->packed.part.team != NULL;
  vlm_find_seams(&scene->packed.part, view->cell_data, frame->seams);
  measure_grid(&grid, frame);
  choose_step(view, &grid, frame);
  choose_interpolation(scene, frame);
  choose_material(&scene->packed, view, &grid, frame);
  place_light(scene, view, &grid, frame);
  plan_lighting(scene, view, &grid, frame);
  for (int table = 0; table < scene->baked.table_count; ++table)
    for (int axis = 0; axis < 3; ++axis)
      if (scene->baked.tables[table].peak_extinction * frame->metric[axis][axis] > VLM_THIN_MATTER)
        frame->has_dense_matter = true;
  return vlm_bound_rays(&frame->rays, &scene->occupancy, &frame->bounds, job);
}

vlm_status vlm_frame_prepare(const vlm_scene *scene, const vlm_view *view, vlm_frame *frame,
                             vlm_job *job) {
  VLM_TRY(prepare(scene, view, frame, job));
  if (!scene->effects.cut_away)
    return VLM_OK;
  return vlm_plan_cut_away(scene, &frame->rays, frame->bounds.size, &frame->cut, &frame->cut_memory,
                           job);
}

vlm_status vlm_frame_prepare_beside(const vlm_scene *scene, const vlm_view *view,
                                    const vlm_frame *eye, vlm_frame *frame, vlm_job *job) {
  frame->cut = eye->cut;
  return prepare(scene, view, frame, job);
}
