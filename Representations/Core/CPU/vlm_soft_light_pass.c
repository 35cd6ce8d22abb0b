#include "vlm_soft_light_pass.h"

#include "vlm_lamp_sweep.h"
#include "vlm_sky_pass.h"

static vlm_instruction_set set_of(const vlm_soft_request *request) {
  return (vlm_instruction_set)request->own->frame->settings.instruction_set;
}

static vlm_status add_matter(const vlm_layer *layer, vlm_instruction_set set, vlm_soft_light *soft,
                             vlm_job *job) {
  const int64_t *size = soft->lattice.size;
  /* The matter must not depend on the frame's quality. */
  vlm_frame frame = *layer->frame;
  frame.least_turn = INFINITY;
  frame.interpolation = frame.interpolation == VLM_NEAREST ? VLM_NEAREST : VLM_LINEAR;
  vlm_matrix position_from_world = vlm_matrix_identity();
  vlm_matrix_invert(&frame.world_from_index, &position_from_world);
  const vlm_matter_pass pass = {
      layer->scene, &frame, &soft->lattice,
      vlm_matrix_product(&position_from_world, &soft->lattice.world_from_cell), &soft->matter};
  VLM_TRY(vlm_scene_open_pages(layer->scene, frame.settings.memory_budget, job));
  return vlm_parallel_for(
      vlm_divide_up(size[1], VLM_MATTER_TASK_ROWS) * vlm_divide_up(size[2], VLM_MATTER_TASK_SLICES),
      vlm_kernel_for(set)->gather_matter, &pass, size[0] * sizeof(float[4][4]), job);
}

static void place_in_display(const vlm_frame *frame, vlm_soft_light *soft) {
  const vlm_matrix from_position =
      vlm_matrix_product(&soft->lattice.cell_from_world, &frame->world_from_index);
  for (int axis = 0; axis < 3; ++axis)
    for (int k = 0; k < 4; ++k)
      soft->cell_from_position[axis][k] = (float)from_position.m[axis][k];
  soft->unit_distances = (float)(frame->metric[0][0] / from_position.m[0][0]);
}

static vlm_status measure_matter(const vlm_soft_request *request, bool coarse, int channels,
                                 vlm_soft_light *soft, vlm_job *job) {
  vlm_soft_light_release(soft);
  soft->coarse = coarse;
  const vlm_lattice_kind near = coarse ? VLM_COARSE_LATTICE : VLM_FINE_LATTICE;
  VLM_TRY(vlm_plan_lattice(request->layers, request->count, request->own,
                           request->wide ? VLM_WIDE_LATTICE : near, &soft->lattice, job));
  place_in_display(request->own->frame, soft);
  /* The ranks add four counts at a time. No sum carries into the next. */
  const int64_t groups = vlm_divide_up(vlm_cell_count(&soft->lattice) * channels, 4);
  soft->matter = (vlm_matter){vlm_allocate(groups, sizeof(int64_t), "soft light", job), channels};
  if (!soft->matter.counts)
    return VLM_NO_MEMORY;
  for (int i = 0; i < request->count; ++i)
    if (!vlm_is_projected(&request->layers[i]))
      VLM_TRY(add_matter(&request->layers[i], set_of(request), soft, job));
  return vlm_reduce(request->own->scene->packed.part.team, VLM_SUM_INT64, soft->matter.counts,
                    groups, job);
}

static bool stands_alike(const vlm_lamp *a, const vlm_lamp *b) {
  return a->kind == b->kind &&
         (a->kind == VLM_DIRECTIONAL ? vlm_distance(a->travel, b->travel)
                                     : vlm_distance(a->position, b->position)) == 0;
}

static vlm_status update_shadows(const vlm_lighting *lighting, vlm_soft_light *soft, vlm_job *job) {
  vlm_field *field = &soft->fields[VLM_SHADOW_FIELD];
  bool wanted = false, stale = !field->cells;
  for (int i = 0; i < VLM_LAMPS; ++i) {
    const vlm_lamp *now = &lighting->lamps[i], *before = &soft->lit_by.lamps[i];
    wanted |= now->shadows;
    stale |= now->shadows && !(before->shadows && stands_alike(now, before));
  }
  if (!wanted)
    vlm_field_release(field);
  return wanted && stale ? vlm_sweep_shadows(lighting->lamps, soft, job) : VLM_OK;
}

static vlm_status update(const vlm_soft_request *request, vlm_soft_light *soft, vlm_job *job) {
  const vlm_frame *frame = request->own->frame;
  vlm_lighting lighting = frame->lighting;
  /* The volume itself takes the first lamp's shadows from the light map. */
  lighting.lamps[0].shadows &= request->for_geometry;
  const bool bleeds = lighting.translucency > 0 && !request->wide;
  const vlm_team *team = request->own->scene->packed.part.team;
  bool stale = request->matter_changed || !soft->matter.counts ||
               (bleeds && soft->matter.channels == 1),
       resting = !request->hurried;
  VLM_TRY(vlm_anywhere(team, &stale, job));
  VLM_TRY(vlm_anywhere(team, &resting, job));
  if (stale || (soft->coarse && resting))
    VLM_TRY(measure_matter(request, !resting, bleeds ? 4 : 1, soft, job));

  vlm_field *sky = &soft->fields[VLM_SKY_FIELD], *bleed = &soft->fields[VLM_BLEED_FIELD];
  if (lighting.sky_strength == 0)
    vlm_field_release(sky);
  else if (!sky->cells || lighting.sky_reach != soft->lit_by.sky_reach)
    VLM_TRY(vlm_sweep_sky(lighting.sky_reach, set_of(request), soft, job));
  if (!bleeds)
    vlm_field_release(bleed);
  else if (!bleed->cells || lighting.translucency_depth != soft->lit_by.translucency_depth ||
           !stands_alike(lighting.lamps, soft->lit_by.lamps))
    VLM_TRY(vlm_sweep_bleed(lighting.lamps, lighting.translucency_depth, soft, job));
  if (!request->wide)
    VLM_TRY(update_shadows(&lighting, soft, job));
  soft->lit_by = lighting;
  return VLM_OK;
}

vlm_status vlm_update_soft_light(const vlm_soft_request *request, vlm_soft_light *soft,
                                 vlm_job *job) {
  const vlm_status status = update(request, soft, job);
  if (status != VLM_OK)
    vlm_soft_light_release(soft);
  return status;
}
