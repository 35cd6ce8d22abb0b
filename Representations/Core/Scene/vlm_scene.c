#include "vlm_scene.h"

#include "vlm_bake.h"
#include "vlm_label_palette.h"
#include "vlm_pack_plan.h"

#include <stdlib.h>
#include <string.h>

static void release_animation(vlm_scene *scene) {
  vlm_occupancy_release(&scene->occupancy);
  vlm_occupancy_release(&scene->revealed);
  free(scene->active);
  scene->active = NULL;
}

void vlm_scene_release_function(vlm_scene *scene) {
  release_animation(scene);
  for (int i = 0; i < scene->baked.table_count; ++i)
    vlm_table_release(&scene->baked.tables[i]);
  free(scene->baked.visible_in);
  free(scene->baked.label_classes);
  free(scene->baked.label_palette);
  scene->baked = (vlm_baked){0};
}

static void release_parts(vlm_scene *scene) {
  if (scene->part_codes && !scene->borrows_parts) {
    vlm_aux_array_release(&scene->aux_arrays[scene->parts_array]);
    free(scene->part_codes);
  }
  if (scene->part_codes)
    scene->aux_arrays[scene->parts_array] = (vlm_aux_array){0};
  scene->part_codes = NULL;
  scene->borrows_parts = false;
}

void vlm_scene_release(vlm_scene *scene) {
  vlm_scene_release_function(scene);
  release_parts(scene);
  if (scene->borrows_volume)
    return;
  for (int i = 0; i < VLM_MAX_AUX_ARRAYS; ++i)
    vlm_aux_array_release(&scene->aux_arrays[i]);
  if (scene->on_demand) {
    vlm_bricks_release(&scene->on_demand->bricks);
    vlm_page_cache_release(&scene->on_demand->pages);
    for (int i = 0; i < VLM_MAX_AUX_ARRAYS; ++i)
      free(scene->on_demand->label_shapes[i]);
  }
  free(scene->on_demand);
  scene->on_demand = NULL;
  vlm_packed_release(&scene->packed);
}

bool vlm_scene_is_ready(const vlm_scene *scene) {
  return scene->occupancy.distance != NULL;
}

vlm_scene vlm_scene_beside(const vlm_scene *owner) {
  vlm_scene scene = {.packed = owner->packed,
                     .on_demand = owner->on_demand,
                     .cubic = owner->cubic,
                     .blend_mode = owner->blend_mode,
                     .data_from_index = owner->data_from_index,
                     .borrows_volume = true,
                     .part_codes = owner->part_codes,
                     .parts_array = owner->parts_array,
                     .borrows_parts = true};
  memcpy(scene.aux_arrays, owner->aux_arrays, sizeof scene.aux_arrays);
  return scene;
}

vlm_status vlm_scene_open_pages(const vlm_scene *scene, double budget, vlm_job *job) {
  vlm_page_cache *pages = &scene->on_demand->pages;
  unsigned axes = scene->baked.axes_used;
  /* A row of thumbnails must not empty the cache for each one. */
  if (scene->borrows_volume)
    axes |= pages->layout.contents & VLM_ALL_AXES;
  const vlm_page_layout layout = vlm_lay_out_pages(
      &scene->packed, axes | VLM_NORMALS | (axes == VLM_FIRST_AXIS ? VLM_NORMAL_AS_SECOND : 0),
      scene->cubic);
  return vlm_open_page_cache(pages, &scene->packed, &layout, budget > 0 ? budget * (1 << 20) : 0,
                             job);
}

vlm_status vlm_scene_set_volume(vlm_scene *scene, const vlm_fields *fields, vlm_job *job) {
  vlm_scene_release(scene);
  scene->on_demand = vlm_allocate(1, sizeof *scene->on_demand, "the scene", job);
  return scene->on_demand ? vlm_plan_packing(fields, &scene->packed, job) : VLM_NO_MEMORY;
}

vlm_status vlm_scene_set_aux_array(vlm_scene *scene, int index, const vlm_volume *field, bool ids,
                                   vlm_job *job) {
  vlm_scene_release_function(scene);
  release_parts(scene);
  vlm_aux_array_release(&scene->aux_arrays[index]);
  free(scene->on_demand->label_shapes[index]);
  scene->on_demand->label_shapes[index] = NULL;
  return field ? vlm_aux_array_pack(field, ids, &scene->packed, &scene->aux_arrays[index], job)
               : VLM_OK;
}

static vlm_status sort_ids(vlm_scene *scene, const vlm_document *document,
                           vlm_label_classes *classes, vlm_job *job) {
  vlm_baked *baked = &scene->baked;
  classes->count = 1;
  classes->examples[0] = NAN;
  for (int i = 0; i < document->aux_array_count; ++i)
    if (vlm_holds_ids(document, i))
      VLM_TRY(vlm_check_ids(&scene->aux_arrays[i], document->aux_arrays[i], job));
  if (document->label_array < 0 && document->clip_array < 0)
    return VLM_OK;
  baked->label_classes =
      vlm_allocate(2 * VLM_ID_LEVELS + VLM_PADDING, sizeof *baked->label_classes, "labels", job);
  if (!baked->label_classes)
    return VLM_NO_MEMORY;
  baked->clipped_bones = baked->label_classes + VLM_ID_LEVELS;
  for (int i = 0; i < document->clip_bone_count; ++i) {
    const int level =
        vlm_level_of_id(&scene->aux_arrays[document->clip_array], document->clip_bones[i]);
    if (level >= 0)
      baked->clipped_bones[level] = 1;
  }
  return document->label_array < 0
             ? VLM_OK
             : vlm_classify_labels(document, &scene->aux_arrays[document->label_array], classes,
                                   baked->label_classes, job);
}

static vlm_status color_labels(vlm_scene *scene, const vlm_label_table *table, vlm_job *job) {
  if (table->aux_array < 0)
    return VLM_OK;
  const vlm_aux_array *labels = &scene->aux_arrays[table->aux_array];
  scene->baked.label_palette =
      vlm_allocate(VLM_ID_LEVELS + VLM_PADDING, sizeof *scene->baked.label_palette, "labels", job);
  if (!scene->baked.label_palette)
    return VLM_NO_MEMORY;
  vlm_fill_label_palette(table, labels, scene->baked.label_palette);
  vlm_label_shape **shapes = &scene->on_demand->label_shapes[table->aux_array];
  return *shapes ? VLM_OK : vlm_shape_labels(&scene->packed, labels, shapes, job);
}

/* `shown_below` says for each level how many lower ones show. */
static void hide_bricks(vlm_scene *scene, const vlm_aux_array *labels, const int32_t *shown_below,
                        uint32_t tables) {
  for (int64_t brick = 0; brick < vlm_brick_count(&scene->packed); ++brick)
    if (shown_below[labels->bricks[brick][1] + 1] <= shown_below[labels->bricks[brick][0]])
      scene->baked.visible_in[brick] &= ~tables;
}

/* Clears the table's bit in bricks that hold none of the labels that its features list. */
static void hide_unlabelled(vlm_scene *scene, const vlm_aux_array *labels, int index,
                            int32_t *shown_below) {
  const vlm_table *table = &scene->baked.tables[index];
  const int64_t length = table->axes[0].size + 1, rows = vlm_table_entries(table) / length;
  bool shows[VLM_MAX_CLASSES] = {0};
  for (int64_t row = 0; row < rows; ++row)
    shows[row * table->classes / rows] |= table->sums[(row + 1) * length - 1][3] > 0;
  if (shows[0])
    return;
  for (int level = 0; level < VLM_ID_LEVELS; ++level)
    shown_below[level + 1] = shown_below[level] + shows[scene->baked.label_classes[level]];
  hide_bricks(scene, labels, shown_below, 1U << index);
}

static vlm_status hide_by_labels(vlm_scene *scene, const vlm_document *document, vlm_job *job) {
  const vlm_baked *baked = &scene->baked;
  if (!baked->label_classes && !baked->label_palette)
    return VLM_OK;
  int32_t *shown_below = vlm_allocate(VLM_ID_LEVELS + 1, sizeof *shown_below, "labels", job);
  if (!shown_below)
    return VLM_NO_MEMORY;
  for (int index = 0; index < baked->table_count; ++index)
    if (baked->tables[index].classes > 1 && scene->blend_mode == VLM_COMPOSITE)
      hide_unlabelled(scene, &scene->aux_arrays[document->label_array], index, shown_below);
  if (baked->label_palette && document->labels.style == VLM_LABEL_SURFACES) {
    for (int level = 0; level < VLM_ID_LEVELS; ++level)
      shown_below[level + 1] = shown_below[level] + (baked->label_palette[level][3] > 0);
    hide_bricks(scene, &scene->aux_arrays[document->labels.aux_array], shown_below, UINT32_MAX);
  }
  free(shown_below);
  return VLM_OK;
}

static bool has_materials(const vlm_document *document) {
  for (int index = 0; index <= document->traversal_count; ++index) {
    const vlm_function *function = vlm_function_at(document, index);
    for (int i = 0; i < function->count; ++i)
      if (vlm_feature_has_material(&function->features[i]))
        return true;
  }
  return false;
}

static vlm_status bake_tables(vlm_scene *scene, const vlm_document *document, vlm_job *job) {
  vlm_baked *baked = &scene->baked;
  vlm_label_classes classes;
  baked->look = document->look;
  VLM_TRY(sort_ids(scene, document, &classes, job));
  for (int index = 0; index <= document->traversal_count; ++index) {
    const vlm_bake_options options = {
        document->axes, scene->packed.scales, classes.count,          classes.examples,
        index > 0,      &document->look,      has_materials(document)};
    VLM_TRY(vlm_bake(vlm_function_at(document, index), &options, &baked->tables[index], job));
    baked->table_count = index + 1;
    baked->axes_used |= vlm_table_axes_used(&baked->tables[index]);
  }
  return VLM_OK;
}

static bool can_skip_zeros(const vlm_scene *scene, const vlm_document *document) {
  const vlm_table *table = &scene->baked.tables[0];
  const bool all_count = !scene->packed.has_gaps && !scene->packed.colors &&
                         document->traversal_count == 0 && document->focus.count == 0 &&
                         document->focus.aux_array < 0 && document->clip_array < 0 &&
                         document->labels.aux_array < 0;
  return all_count && scene->baked.axes_used == VLM_FIRST_AXIS && table->classes == 1 &&
         table->sums[vlm_table_cell(&table->axes[0], 0) + 1][3] == 0;
}

static vlm_status find_visible(vlm_scene *scene, const vlm_document *document, vlm_job *job) {
  vlm_baked *baked = &scene->baked;
  baked->visible_in = vlm_allocate(vlm_brick_count(&scene->packed), sizeof *baked->visible_in,
                                   "visible bricks", job);
  if (!baked->visible_in)
    return VLM_NO_MEMORY;
  baked->skips_zeros = scene->blend_mode == VLM_AVERAGE && can_skip_zeros(scene, document);
  for (int index = 0; index < baked->table_count; ++index) {
    if (scene->blend_mode != VLM_COMPOSITE) {
      VLM_TRY(vlm_mark_projected(&scene->packed, &scene->on_demand->bricks, &baked->tables[index],
                                 scene->blend_mode, baked->skips_zeros, 1U << index,
                                 baked->visible_in, job));
      continue;
    }
    VLM_TRY(vlm_mark_visible(&scene->packed, &scene->on_demand->bricks, &baked->tables[index],
                             1U << index, baked->visible_in, job));
  }
  return hide_by_labels(scene, document, job);
}

/* Only a pass over the voxels takes long enough for its progress to be worth showing. */
static vlm_status bake_all(vlm_scene *scene, const vlm_document *document, vlm_job *job) {
  bool (*const progress)(void *, double) = job->progress;
  job->progress = NULL;
  vlm_status status = bake_tables(scene, document, job);
  unsigned axes = 0;
  for (int index = 0; index < scene->baked.table_count; ++index)
    axes |= vlm_axes_that_hide(&scene->baked.tables[index]);
  if (scene->blend_mode != VLM_COMPOSITE)
    axes = VLM_FIRST_AXIS;
  job->progress = progress;
  vlm_job_progress_range(job, 0.3, 1);
  if (status == VLM_OK)
    status = vlm_measure_bricks(&scene->packed, axes, scene->cubic, &scene->on_demand->bricks, job);
  if (status == VLM_OK)
    status = color_labels(scene, &document->labels, job);
  job->progress = NULL;
  if (status == VLM_OK)
    status = find_visible(scene, document, job);
  job->progress = progress;
  return status;
}

vlm_member_source vlm_members_of(const vlm_scene *scene, const vlm_document *document) {
  return (vlm_member_source){&scene->packed, &scene->on_demand->bricks, scene->aux_arrays, document,
                             &scene->data_from_index};
}

static vlm_status bake_with_parts(vlm_scene *scene, const vlm_document *document, vlm_job *job) {
  const vlm_member_source source = vlm_members_of(scene, document);
  if (!scene->part_codes || scene->part_codes->key != vlm_parts_key(&source)) {
    release_parts(scene);
    scene->parts_array = document->parts_array;
    scene->part_codes = vlm_allocate(1, sizeof *scene->part_codes, "connected parts", job);
    if (!scene->part_codes)
      return VLM_NO_MEMORY;
    VLM_TRY(
        vlm_code_parts(&source, &scene->aux_arrays[scene->parts_array], scene->part_codes, job));
  }
  vlm_coded_document coded;
  vlm_status status = vlm_code_document(document, scene->part_codes, &coded, job);
  if (status == VLM_OK)
    status = bake_all(scene, &coded.document, job);
  vlm_coded_document_release(&coded);
  return status;
}

vlm_status vlm_scene_set_function(vlm_scene *scene, const vlm_document *document, vlm_job *job) {
  vlm_scene_release_function(scene);
  if (document->parts_array < 0)
    release_parts(scene);
  const vlm_status status = document->parts_array < 0 ? bake_all(scene, document, job)
                                                      : bake_with_parts(scene, document, job);
  if (status != VLM_OK)
    vlm_scene_release_function(scene);
  return status;
}

typedef struct {
  const vlm_scene *scene;
  bool skipping;
  vlm_extent drawn; /* in bricks */
  uint8_t *occupied, *revealed;
} occupying;

static void occupy_line(const void *context, int64_t line, const vlm_worker *worker) {
  (void)worker;
  const occupying *work = context;
  const vlm_scene *scene = work->scene;
  const vlm_effects *effects = &scene->effects;
  const int64_t *size = scene->packed.brick_size;
  const int64_t y = line % size[1], z = line / size[1];
  const int64_t begin = VLM_MAX(work->drawn.begin[0], 0),
                end = VLM_MIN(work->drawn.end[0], size[0]);
  if (!vlm_extent_holds(&work->drawn, (int64_t[]){begin, y, z}))
    return;
  if (!effects->any && work->skipping) {
    const uint32_t *restrict visible = scene->baked.visible_in + line * size[0];
    uint8_t *restrict occupied = work->occupied + line * size[0];
    for (int64_t x = begin; x < end; ++x)
      occupied[x] = visible[x] & 1;
    return;
  }
  for (int64_t x = begin, brick = line * size[0] + begin; x < end; ++x, ++brick) {
    const int64_t at[3] = {x, y, z};
    const uint32_t visible = scene->baked.visible_in[brick];
    uint32_t active = 0;
    if (visible)
      for (int i = 0; i < effects->window_count; ++i)
        if (vlm_window_reaches(&effects->windows[i],
                               scene->aux_arrays[effects->windows[i].aux_array].bricks[brick]))
          active |= 1U << i;
    /* Bit 0 is the context's table, which needs no window. Window i has bit i + 1. */
    const uint32_t shown = visible & (active << 1 | 1);
    if (scene->active)
      scene->active[brick] = (uint16_t)active;
    work->occupied[brick] =
        !work->skipping ||
        (shown &&
         (!effects->any || vlm_effects_leave_opacity(effects, scene->aux_arrays, brick, at)));
    if (effects->cut_away)
      work->revealed[brick] = shown >> (1 + effects->windows_cut) != 0;
  }
}

/* Returns the bricks that this rank owns, with a margin of one brick. The margin is for a ray's
 * step that crosses into another rank's partition. */
static vlm_extent drawn_bricks(const vlm_part *part) {
  vlm_extent bricks = {0};
  if (vlm_extent_count(&part->owned) <= 0)
    return bricks;
  for (int axis = 0; axis < 3; ++axis) {
    bricks.begin[axis] = part->owned.begin[axis] / VLM_BRICK - 1;
    bricks.end[axis] = part->owned.end[axis] / VLM_BRICK + 2;
  }
  return bricks;
}

vlm_status vlm_scene_set_animation(vlm_scene *scene, const vlm_document *document,
                                   const vlm_animation *animation, bool skipping, vlm_job *job) {
  release_animation(scene);
  scene->effects = vlm_effects_at(document, &scene->packed, scene->aux_arrays, animation);
  const int64_t count = vlm_brick_count(&scene->packed);
  if (scene->effects.window_count > 0) {
    scene->active = vlm_allocate(count + VLM_PADDING, sizeof *scene->active, "traversals", job);
    if (!scene->active)
      return VLM_NO_MEMORY;
  }
  uint8_t *marks = vlm_allocate(2 * count, 1, "occupied bricks", job);
  if (!marks)
    return VLM_NO_MEMORY;
  const occupying work = {scene, skipping, drawn_bricks(&scene->packed.part), marks, marks + count};
  vlm_status status =
      vlm_parallel_for(count / scene->packed.brick_size[0], occupy_line, &work, 0, job);
  if (status == VLM_OK && scene->effects.cut_away)
    status = vlm_box_each_brick(&scene->packed, work.revealed, &scene->revealed, job);
  if (status == VLM_OK)
    status = vlm_occupancy_build(&scene->packed, work.occupied, &scene->occupancy, job);
  free(marks);
  return status;
}
