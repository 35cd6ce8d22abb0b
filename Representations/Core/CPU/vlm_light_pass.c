#include "vlm_light_pass.h"

#include "vlm_exchange.h"
#include "vlm_light_diffusion.h"

#include <stdlib.h>
#include <string.h>

/* The bounds of the occupied space, in depth and in the light's pixels. The lower bounds are
 * negated, so that one maximum over all ranks gives the box around them all. */
typedef struct {
  float minus_low[3], high[3];
} reach;

static reach reach_of(const vlm_layer *casters, int count) {
  reach found = {{-casters->frame->rays.far_depth, -1e6F, -1e6F}, {0, 0, 0}};
  for (int i = 0; i < count; ++i) {
    const vlm_ray_bounds *bounds = &casters[i].frame->bounds;
    for (int tile = 0; tile < bounds->size[0] * bounds->size[1]; ++tile) {
      found.minus_low[0] = VLM_MAX(found.minus_low[0], -bounds->depths[tile][0]);
      found.high[0] = VLM_MAX(found.high[0], bounds->depths[tile][1]);
    }
  }
  found.minus_low[0] = VLM_MIN(found.minus_low[0], 0);
  int pixels[4];
  vlm_unite_rectangles(casters, count, pixels);
  for (int axis = 0; pixels[2] > 0 && axis < 2; ++axis) {
    found.minus_low[1 + axis] = -(float)pixels[axis];
    found.high[1 + axis] = (float)(pixels[axis] + pixels[2 + axis]);
  }
  return found;
}

/* The entries and columns around a reach, counted from depth 0 and pixel 0. */
static vlm_extent box_around(const reach *occupied, const vlm_light_map *map, int margin,
                             int entries_behind) {
  const float near = -occupied->minus_low[0], per_entry = map->step * (float)map->steps_per_entry;
  vlm_extent box = {.begin = {(int64_t)(near / per_entry)}};
  box.end[0] =
      box.begin[0] + (int64_t)(VLM_MAX(occupied->high[0] - near, 0) / per_entry) + entries_behind;
  for (int axis = 1; axis < 3; ++axis) {
    box.begin[axis] = (int64_t)VLM_MIN(-occupied->minus_low[axis], occupied->high[axis]) - margin;
    box.end[axis] = vlm_divide_up((int64_t)occupied->high[axis], VLM_TILE) * VLM_TILE + margin;
  }
  return box;
}

/* Makes the map cover `box`, and reallocates it if its memory is too small or far too large. */
static vlm_status lay_out(const vlm_frame *light, const vlm_extent *box, vlm_light_map *map,
                          vlm_job *job) {
  map->first_step = (int)box->begin[0] * map->steps_per_entry;
  map->size[2] = (int)(box->end[0] - box->begin[0]);
  for (int axis = 0; axis < 2; ++axis) {
    map->origin[axis] = (int)box->begin[1 + axis];
    map->size[axis] = (int)(box->end[1 + axis] - box->begin[1 + axis]);
  }
  for (int k = 0; k < 4; ++k) {
    const float(*project)[4] = light->rays.project;
    for (int axis = 0; axis < 2; ++axis)
      map->project[axis][k] = project[axis][k] - ((float)map->origin[axis] + 0.5F) * project[3][k];
    map->project[2][k] = (project[2][k] - (k == 3 ? (float)map->first_step * map->step : 0)) /
                         (map->step * (float)map->steps_per_entry);
    map->project[3][k] = project[3][k];
  }
  const int64_t bytes = vlm_extent_count(box) + VLM_PADDING;
  if (bytes > map->capacity || bytes < map->capacity / 4) {
    free(map->columns);
    map->columns = vlm_allocate(bytes + bytes / 4, 1, "the light map", job);
    map->capacity = map->columns ? bytes + bytes / 4 : 0;
  }
  return map->columns ? VLM_OK : VLM_NO_MEMORY;
}

typedef struct {
  const vlm_layer *casters;
  int count;
  const vlm_frame *light; /* the first caster's */
  const vlm_depth_limits *blockers;
  vlm_instruction_set set;
} casting;

static vlm_status cast_layer(const casting *work, int index, const vlm_extent *box,
                             vlm_light_map *map, vlm_job *job) {
  const vlm_layer *caster = &work->casters[index];
  VLM_TRY(lay_out(work->light, box, map, job));
  VLM_TRY(vlm_scene_open_pages(caster->scene, work->light->settings.memory_budget, job));
  const vlm_light_pass pass = {caster->scene, caster->frame, index == 0 ? work->blockers : NULL,
                               map, (int)vlm_divide_up(map->size[0], VLM_LIGHT_TASK_PIXELS)};
  return vlm_parallel_for(pass.tasks_across * vlm_divide_up(map->size[1], VLM_LIGHT_TASK_PIXELS),
                          vlm_kernel_for(work->set)->cast_from_light, &pass, 0, job);
}

VLM_VECTORISED
static void multiply_transmission(uint8_t *into, const uint8_t *from, int64_t count) {
  for (int64_t i = 0; i < count; ++i)
    into[i] = (uint8_t)((into[i] * from[i] + UINT8_MAX / 2) / UINT8_MAX);
}

VLM_VECTORISED
static void add_depths(uint8_t *into, const uint8_t *from, int64_t count) {
  for (int64_t i = 0; i < count; ++i)
    into[i] = (uint8_t)(int)VLM_MIN(sqrtf((float)(into[i] * into[i] + from[i] * from[i])) + 0.5F,
                                    UINT8_MAX);
}

typedef struct {
  vlm_light_map *all;
  const vlm_light_map *one;
  bool soft;
} combining;

static void combine_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const combining *work = context;
  const int64_t bytes = (int64_t)work->all->size[0] * work->all->size[2];
  (work->soft ? add_depths : multiply_transmission)(work->all->columns + row * bytes,
                                                    work->one->columns + row * bytes, bytes);
}

static vlm_status cast(const casting *work, const vlm_extent *box, vlm_light_map *map,
                       vlm_job *job) {
  vlm_status status = cast_layer(work, 0, box, map, job);
  vlm_light_map one = {.step = map->step, .steps_per_entry = map->steps_per_entry};
  const combining both = {map, &one, work->light->diffusion > 0};
  for (int index = 1; index < work->count && status == VLM_OK; ++index) {
    status = cast_layer(work, index, box, &one, job);
    if (status == VLM_OK)
      status = vlm_parallel_for(map->size[1], combine_row, &both, 0, job);
  }
  vlm_light_map_release(&one);
  return status;
}

static void round_up_entries(vlm_extent *box) {
  box->end[0] = box->begin[0] + vlm_divide_up(box->end[0] - box->begin[0], VLM_DIFFUSED_ENTRIES) *
                                    VLM_DIFFUSED_ENTRIES;
}

/* Each rank casts through its own matter, and then combines all ranks' results within the box that
 * its own rays sample. Soft light needs a larger box, which reaches back to the light and as far
 * sideways as the light spreads. */
static vlm_status cast_together(const casting *work, const reach *own, const vlm_extent *whole,
                                vlm_light_map *map, vlm_job *job) {
  enum { ENTRIES_BEHIND = 3 + (int)VLM_SHADOW_LAG };
  const bool soft = work->light->diffusion > 0, empty = own->high[1] == 0;
  vlm_extent offered = box_around(own, map, VLM_TILE, ENTRIES_BEHIND), wanted = offered;
  if (soft) {
    const double variance = vlm_diffusion_variance(work->light, 0, own->high[0]);
    wanted = box_around(own, map, VLM_TILE * (int)fmin(2 + 3 * sqrt(variance) / VLM_TILE, 1e4),
                        ENTRIES_BEHIND);
    wanted.begin[0] = whole->begin[0];
    round_up_entries(&wanted);
    if (work->blockers)
      offered.begin[0] = whole->begin[0];
  } else {
    offered.end[0] = whole->end[0];
  }
  if (empty) {
    offered = (vlm_extent){0};
    wanted = (vlm_extent){{0, 0, 0}, {VLM_DIFFUSED_ENTRIES, VLM_TILE, VLM_TILE}};
  } else {
    offered = vlm_overlap(&offered, whole);
    wanted = vlm_overlap(&wanted, whole);
  }

  vlm_light_map alone = {.step = map->step, .steps_per_entry = map->steps_per_entry};
  vlm_status status = cast(work, &offered, &alone, job);
  if (status == VLM_OK)
    status = lay_out(work->light, &wanted, map, job);
  if (status == VLM_OK) {
    memset(map->columns, soft ? 0 : UINT8_MAX, vlm_extent_count(&wanted));
    status = vlm_exchange(
        work->casters->scene->packed.part.team, &(vlm_offer){alone.columns, offered, offered}, 1,
        &(vlm_request){map->columns, wanted, 1, soft ? add_depths : multiply_transmission}, job);
  }
  vlm_light_map_release(&alone);
  return status;
}

vlm_status vlm_light_map_fill(const vlm_layer *casters, int count, const vlm_depth_limits *blockers,
                              vlm_instruction_set set, vlm_light_map *map, vlm_job *job) {
  const vlm_scene *scene = casters->scene;
  const vlm_frame *light = casters->frame;
  const reach own = reach_of(casters, count);
  reach all = own;
  VLM_TRY(vlm_reduce(scene->packed.part.team, VLM_MAX_FLOAT, &all, 6, job));
  /* Finer steps than half a voxel add nothing to a shadow. */
  map->step = VLM_MAX(light->voxel_step, 0.5F);
  /* Depth counts mean voxels, of which a ray may pass thousands inside one that is very flat. */
  if (light->very_flat)
    map->step = VLM_MAX(map->step, (all.high[0] + all.minus_low[0]) /
                                       VLM_MAX(16 * light->bounding_sphere[3], 1024));
  const float entry_depth = VLM_MAX(1, (all.high[0] + all.minus_low[0]) / (float)light->rays.width);
  map->steps_per_entry = (int)VLM_MAX(entry_depth / map->step + 0.5F, 1);
  /* The margin is for interpolation. Diffusion needs more, since light comes in from the sides. */
  vlm_extent whole = box_around(&all, map, light->diffusion > 0 ? 4 * VLM_TILE : VLM_TILE, 3);
  round_up_entries(&whole);
  const casting work = {casters, count, light, blockers, set};
  VLM_TRY(scene->packed.part.team ? cast_together(&work, &own, &whole, map, job)
                                  : cast(&work, &whole, map, job));
  return light->diffusion > 0 ? vlm_diffuse_light(light, map, job) : VLM_OK;
}
