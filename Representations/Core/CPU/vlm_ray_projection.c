#include "vlm_ray_projection.h"

#include <stdlib.h>

void vlm_ray_projection_release(vlm_ray_projection *projection) {
  free(projection->rays);
  *projection = (vlm_ray_projection){0};
}

/* A score in 256ths, with the rank below it so that no two ranks tie. */
static double bid_of(const vlm_team *team, const vlm_projected *ray) {
  return ray->score < 0 ? -1 : floor(256.0 * ray->score) * team->size + team->rank;
}

static vlm_status keep_winners(const vlm_team *team, vlm_projected *rays, int64_t count,
                               vlm_job *job) {
  double *bids = vlm_allocate(count, sizeof *bids, "the projection", job);
  if (!bids)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < count; ++i)
    bids[i] = bid_of(team, &rays[i]);
  const vlm_status status = vlm_reduce(team, VLM_MAX_DOUBLE, bids, count, job);
  for (int64_t i = 0; i < count; ++i)
    if (bids[i] != bid_of(team, &rays[i]))
      rays[i].score = -1;
  free(bids);
  return status;
}

/* Ranks can add only whole numbers, so lengths are counted in small parts of the longest ray. */
static vlm_status add_integrals(const vlm_team *team, vlm_projected *rays, int64_t count,
                                vlm_job *job) {
  float longest = 1e-20F;
  for (int64_t i = 0; i < count; ++i)
    longest = VLM_MAX(longest, rays[i].length);
  VLM_TRY(vlm_reduce(team, VLM_MAX_FLOAT, &longest, 1, job));
  const double parts = 0x1p28 / longest;
  int64_t(*sums)[1 + VLM_AXES] = vlm_allocate(count, sizeof *sums, "the projection", job);
  if (!sums)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < count; ++i) {
    for (int axis = 0; axis < VLM_AXES; ++axis)
      sums[i][axis] = (int64_t)vlm_clamp(rays[i].levels[axis] * parts, 0, 0x1p46);
    sums[i][VLM_AXES] = (int64_t)vlm_clamp(rays[i].length * parts, 0, 0x1p46);
  }
  const vlm_status status = vlm_reduce(team, VLM_SUM_INT64, sums, count * (1 + VLM_AXES), job);
  for (int64_t i = 0; i < count; ++i) {
    for (int axis = 0; axis < VLM_AXES; ++axis)
      rays[i].levels[axis] = (float)sums[i][axis];
    rays[i].length = (float)sums[i][VLM_AXES];
  }
  free(sums);
  return status;
}

vlm_status vlm_project_rays(const vlm_scene *scene, const vlm_frame *frame,
                            const vlm_depth_limits *limits, vlm_instruction_set set,
                            vlm_ray_projection *projection, vlm_job *job) {
  const int64_t count = (int64_t)frame->rays.width * frame->rays.height;
  if (projection->width != frame->rays.width || projection->height != frame->rays.height) {
    vlm_ray_projection_release(projection);
    vlm_projected *rays = vlm_allocate(count, sizeof *rays, "the projection", job);
    if (!rays)
      return VLM_NO_MEMORY;
    *projection = (vlm_ray_projection){rays, frame->rays.width, frame->rays.height};
  }
  VLM_TRY(vlm_scene_open_pages(scene, frame->settings.memory_budget, job));
  const vlm_projection_pass pass = {scene, frame, limits, projection->rays, NULL};
  VLM_TRY(vlm_parallel_for(frame->bounds.size[1], vlm_kernel_for(set)->project, &pass, 0, job));
  const vlm_team *team = scene->packed.part.team;
  if (!team)
    return VLM_OK;
  if (scene->blend_mode == VLM_AVERAGE)
    VLM_TRY(add_integrals(team, projection->rays, count, job));
  return keep_winners(team, projection->rays, count, job);
}

vlm_status vlm_color_projection(const vlm_scene *scene, const vlm_frame *frame,
                                const vlm_depth_limits *limits, vlm_instruction_set set,
                                const vlm_ray_projection *projection, uint8_t *rgba, vlm_job *job) {
  if (projection->width != frame->rays.width || projection->height != frame->rays.height)
    return vlm_fail(job, VLM_BAD_INPUT, "the ranks' views differ in size, so they cannot project");
  VLM_TRY(vlm_scene_open_pages(scene, frame->settings.memory_budget, job));
  const vlm_projection_pass pass = {scene, frame, limits, projection->rays, rgba};
  return vlm_parallel_for(vlm_divide_up(frame->bounds.pixels[3], VLM_TILE),
                          vlm_kernel_for(set)->color_projection, &pass, 0, job);
}
