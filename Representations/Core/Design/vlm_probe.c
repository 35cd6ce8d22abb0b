#include "vlm_probe.h"

#include "vlm_interpolate.h"
#include "vlm_sample.h"

#include <stdlib.h>

#define PICK_STEP 0.25 /* in voxels */

static void find_medians(const vlm_packed *packed, vlm_vec3 position, double medians[VLM_AXES]) {
  double found[VLM_AXES][27] = {{0}};
  int count = 0;
  for (int i = 0; i < 27; ++i) {
    const int offset[3] = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
    vlm_cell around;
    if (!vlm_find_cell(packed,
                       vlm_vec(round(position.x) + offset[0], round(position.y) + offset[1],
                               round(position.z) + offset[2]),
                       &around))
      continue;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      found[axis][count] = vlm_cell_level(&around, axis);
    ++count;
  }
  for (int axis = 0; axis < VLM_AXES; ++axis)
    medians[axis] = vlm_value_at(&packed->scales[axis], vlm_median(found[axis], count));
}

vlm_status vlm_probe_at(const vlm_packed *packed, vlm_vec3 position, vlm_probe *probe, bool *found,
                        vlm_job *job) {
  vlm_cell around;
  *found = vlm_owns_position(packed, position) && vlm_find_cell(packed, position, &around);
  if (*found) {
    find_medians(packed, position, probe->medians);
    for (int axis = 0; axis < VLM_AXES; ++axis) {
      const vlm_axis_scale *scale = &packed->scales[axis];
      probe->values[axis] = vlm_value_at(scale, vlm_cell_level(&around, axis));
      for (int corner = 0; corner < 8; ++corner)
        probe->corners[corner][axis] =
            vlm_value_at(scale, vlm_voxel_level(&around.voxels[corner], axis));
    }
  }
  return vlm_broadcast_first(packed->part.team, found, probe, sizeof *probe, job);
}

vlm_status vlm_probe_line(const vlm_packed *packed, vlm_vec3 from, vlm_vec3 to, int count,
                          double (*values)[VLM_AXES], vlm_job *job) {
  for (int i = 0; i < count; ++i) {
    const vlm_vec3 position = vlm_lerp(from, to, i / (count - 1.0));
    vlm_cell around;
    const bool found =
        vlm_owns_position(packed, position) && vlm_find_cell(packed, position, &around);
    for (int axis = 0; axis < VLM_AXES; ++axis)
      values[i][axis] =
          found ? vlm_value_at(&packed->scales[axis], vlm_cell_level(&around, axis)) : -INFINITY;
  }
  return vlm_reduce(packed->part.team, VLM_MAX_DOUBLE, values, count * VLM_AXES, job);
}

vlm_status vlm_probe_label(const vlm_scene *scene, vlm_vec3 position, vlm_vec3 reach, double *id,
                           vlm_job *job) {
  static const double tries[] = {0, 0.25, -0.25, 0.5, -0.5, 1, -1};
  bool found = scene->effects.palette_array >= 0 && vlm_owns_position(&scene->packed, position);
  *id = NAN;
  for (int i = 0; found && i < VLM_COUNT_OF(tries); ++i) {
    const int level = vlm_kernel_for(VLM_WIDEST)
                          ->label_level_at(scene, vlm_add(position, vlm_scale(reach, tries[i])));
    const bool visible = scene->baked.label_palette[level][3] > 0;
    if (i == 0 || visible)
      *id = vlm_id_of_level(&scene->aux_arrays[scene->effects.palette_array], level);
    if (visible)
      break;
  }
  return vlm_broadcast_first(scene->packed.part.team, &found, id, sizeof *id, job);
}

/* Writes the opacity of each of `count` equal steps between two points. Steps that another rank
 * owns get 0. */
static void find_opacities(const vlm_scene *scene, const vlm_frame *frame, vlm_vec3 from,
                           vlm_vec3 to, int count, double *opacities) {
  const vlm_vec3 direction = vlm_unit(vlm_sub(to, from));
  vlm_line_pass pass = {.scene = scene,
                        .frame = frame,
                        .step = (float)(vlm_distance(from, to) / count),
                        .unit_distances = (float)vlm_length(vlm_in_grid_frame(frame, direction)),
                        .count = count,
                        .opacities = opacities};
  vlm_vec_store(from, pass.from);
  vlm_vec_store(direction, pass.direction);
  vlm_kernel_for(VLM_WIDEST)->absorb_along(&pass);
  for (int i = 0; i < count; ++i)
    if (!vlm_owns_position(&scene->packed, vlm_lerp(from, to, (i + 0.5) / count)))
      opacities[i] = 0;
}

vlm_status vlm_pick(const vlm_layer *layers, int layer_count, vlm_vec3 from, vlm_vec3 to,
                    bool on_plane, double *fraction, vlm_job *job) {
  const vlm_frame *frame = layers->frame;
  const vlm_team *team = layers->scene->packed.part.team;
  *fraction = vlm_fraction_to_plane(frame, from, to);
  on_plane = on_plane && *fraction >= 0 && *fraction <= 1 &&
             vlm_is_uncut(frame, vlm_lerp(from, to, *fraction));
  VLM_TRY(vlm_anywhere(team, &on_plane, job));
  if (on_plane)
    return VLM_OK;
  double enter = 0, leave = 1;
  for (int i = 0; i < frame->plane_count; ++i) {
    const double start = vlm_height_over(frame->planes[i], from),
                 end = vlm_height_over(frame->planes[i], to);
    if (start < 0)
      enter = fmax(enter, end < 0 ? 1 : start / (start - end));
    if (end < 0)
      leave = fmin(leave, start < 0 ? 0 : start / (start - end));
  }
  double steps = vlm_clamp((leave - enter) * vlm_distance(from, to) / PICK_STEP, 0, 1e7);
  VLM_TRY(vlm_reduce(team, VLM_MAX_DOUBLE, &steps, 1, job));
  const int count = (int)ceil(steps);
  for (int i = 0; i < layer_count; ++i)
    VLM_TRY(vlm_scene_open_pages(layers[i].scene, frame->settings.memory_budget, job));
  double *opacities = vlm_allocate(2LL * count, sizeof *opacities, "the ray", job), clear = 1,
         most = 0;
  if (!opacities)
    return VLM_NO_MEMORY;
  for (int layer = 0; count > 0 && layer < layer_count; ++layer) {
    double *own = opacities + count;
    find_opacities(layers[layer].scene, layers[layer].frame, vlm_lerp(from, to, enter),
                   vlm_lerp(from, to, leave), count, own);
    for (int i = 0; i < count; ++i)
      opacities[i] += (1 - opacities[i]) * own[i];
  }
  const vlm_status status = vlm_reduce(team, VLM_MAX_DOUBLE, opacities, count, job);
  *fraction = NAN;
  for (int i = 0; i < count && clear > most; ++i) {
    const double added = clear * opacities[i];
    if (added > most)
      *fraction = enter + (leave - enter) * (i + 0.5) / count;
    most = fmax(most, added);
    clear -= added;
  }
  free(opacities);
  return status;
}
