#include "vlm_skeleton.h"

#include "vlm_exchange.h"
#include "vlm_object_skeleton.h"

#include <stdlib.h>

void vlm_skeleton_release(vlm_skeleton *skeleton) {
  vlm_lines_release(&skeleton->bones);
  free(skeleton->labels);
  *skeleton = (vlm_skeleton){0};
}

typedef struct {
  vlm_runs runs;
  int64_t label, dropped;
  bool large; /* enough to keep all threads busy */
  vlm_lines bones;
} object;

typedef struct {
  vlm_box_memory memory;
  vlm_job job;
  vlm_status status;
} thread_state;

typedef struct {
  const vlm_skeleton_options *options;
  vlm_object_options common;
  vlm_runs all;
  vlm_greys greys;
  float *gathered_greys;
  object *objects;
  int64_t count;
  thread_state *threads;
} workspace;

/* Gives the first rank the values in the box around the object, less the threshold. */
static vlm_status gather_greys(const vlm_volume *volume, workspace *work, vlm_job *job) {
  const vlm_part *part = volume->part;
  const vlm_extent around = vlm_box_around(&work->all),
                   box = vlm_grown_within(&around, 2, part->whole),
                   owned = vlm_shifted(&part->owned, part->first, 1),
                   offered = vlm_overlap(&owned, &box), none = {{0, 0, 0}, {0, 0, 0}},
                   wanted = part->team->rank == 0 ? box : none;
  const int64_t count = vlm_extent_count(&offered), *begin = offered.begin;
  float *own = vlm_allocate(count, sizeof *own, "grey values", job);
  work->gathered_greys = vlm_allocate(vlm_extent_count(&wanted), sizeof *own, "grey values", job);
  vlm_status status = own && work->gathered_greys ? VLM_OK : VLM_NO_MEMORY;
  for (int64_t z = begin[2]; status == VLM_OK && count > 0 && z < offered.end[2]; ++z)
    for (int64_t y = begin[1]; y < offered.end[1]; ++y)
      vlm_volume_read_f32(volume, begin[0] - part->first[0], y - part->first[1], z - part->first[2],
                          offered.end[0] - begin[0], work->options->threshold, 1,
                          own + vlm_offset_in(&offered, begin[0], y, z));
  if (status == VLM_OK)
    status = vlm_exchange(part->team, &(vlm_offer){own, offered, offered}, 1,
                          &(vlm_request){work->gathered_greys, wanted, sizeof *own, NULL}, job);
  free(own);
  work->greys =
      (vlm_greys){vlm_volume_dense(work->gathered_greys, VLM_FLOAT32, box.end[0] - box.begin[0],
                                   box.end[1] - box.begin[1], box.end[2] - box.begin[2]),
                  {box.begin[0], box.begin[1], box.begin[2]},
                  0};
  return status;
}

static vlm_status list_objects(workspace *work, vlm_job *job) {
  const vlm_runs *all = &work->all;
  int64_t count = 0;
  for (int64_t i = 0; i < all->count; ++i)
    count += i == 0 || all->runs[i].label != all->runs[i - 1].label;
  work->objects = vlm_allocate(count, sizeof *work->objects, "the labels", job);
  if (!work->objects)
    return VLM_NO_MEMORY;
  for (int64_t begin = 0, end = 0; begin < all->count; begin = end) {
    while (end < all->count && all->runs[end].label == all->runs[begin].label)
      ++end;
    object *next = &work->objects[work->count++];
    *next = (object){.runs = *all, .label = all->runs[begin].label};
    next->runs.runs += begin;
    next->runs.count = end - begin;
    next->large = 2 * next->runs.count > all->count;
  }
  return VLM_OK;
}

static vlm_status reduce_object(const workspace *work, object *given, vlm_box_memory *memory,
                                vlm_job *job) {
  if (work->options->fill_cavities)
    VLM_TRY(vlm_fill_cavities(&given->runs, job));
  if (work->options->least_voxels > 1)
    VLM_TRY(vlm_remove_dust(&given->runs, work->options->least_voxels, &given->dropped, job));
  return vlm_object_skeleton(&given->runs, &work->common, memory, &given->bones, job);
}

static void reduce_small_object(const void *context, int64_t index, const vlm_worker *worker) {
  const workspace *work = context;
  thread_state *thread = &work->threads[worker->thread];
  thread->job.threads = 1;
  if (thread->status == VLM_OK && !work->objects[index].large)
    thread->status = reduce_object(work, &work->objects[index], &thread->memory, &thread->job);
}

static vlm_status reduce_objects(workspace *work, vlm_job *job) {
  const int threads = vlm_job_threads(job);
  work->threads = vlm_allocate(threads, sizeof *work->threads, "the threads", job);
  if (!work->threads)
    return VLM_NO_MEMORY;
  vlm_status status = VLM_OK;
  bool any_large = false;
  for (int64_t i = 0; i < work->count; ++i)
    if (work->objects[i].large) {
      any_large = true;
      status = reduce_object(work, &work->objects[i], &work->threads[0].memory, job);
    }
  vlm_job_progress_range(job, any_large ? 1 : 0.1, 1);
  if (status == VLM_OK)
    status = vlm_parallel_for(work->count, reduce_small_object, work, 0, job);
  for (thread_state *thread = work->threads; thread < work->threads + threads; ++thread) {
    if (status == VLM_OK && thread->status != VLM_OK)
      status = vlm_fail(job, thread->status, "%s", thread->job.message);
    vlm_box_memory_release(&thread->memory);
  }
  free(work->threads);
  return status;
}

/* Appends either the object's lone points or its other bones. Its points begin at `first_point`. */
static void append_bones(const object *from, int64_t first_point, bool lone, vlm_skeleton *to) {
  const vlm_lines *own = &from->bones;
  vlm_lines *all = &to->bones;
  for (int64_t bone = 0; bone < own->line_count; ++bone) {
    if ((own->offsets[bone + 1] - own->offsets[bone] == 1) != lone)
      continue;
    int64_t end = all->offsets[all->line_count];
    for (int64_t i = own->offsets[bone]; i < own->offsets[bone + 1]; ++i) {
      const int64_t id = first_point + own->ids[i];
      all->ids[end++] = id;
      all->points[id] = own->points[own->ids[i]];
      all->radii[id] = own->radii[own->ids[i]];
    }
    to->labels[all->line_count++] = from->label;
    all->offsets[all->line_count] = end;
  }
}

static vlm_status merge_objects(const workspace *work, vlm_skeleton *skeleton, vlm_job *job) {
  int64_t points = 0, bones = 0, ids = 0;
  for (const object *each = work->objects; each < work->objects + work->count; ++each) {
    points += each->bones.point_count;
    bones += each->bones.line_count;
    ids += each->bones.line_count > 0 ? each->bones.offsets[each->bones.line_count] : 0;
    skeleton->dropped += each->dropped;
  }
  VLM_TRY(vlm_lines_allocate(&skeleton->bones, points, bones, ids, job));
  skeleton->labels = vlm_allocate(bones, sizeof *skeleton->labels, "the labels", job);
  if (!skeleton->labels)
    return VLM_NO_MEMORY;
  skeleton->bones.point_count = points;
  for (int pass = 0; pass < 2; ++pass)
    for (int64_t i = 0, first_point = 0; i < work->count; ++i) {
      append_bones(&work->objects[i], first_point, pass == 0, skeleton);
      first_point += work->objects[i].bones.point_count;
    }
  return VLM_OK;
}

static vlm_status extract(const vlm_volume *volume, workspace *work, vlm_skeleton *skeleton,
                          vlm_job *job) {
  const vlm_skeleton_options *options = work->options;
  const vlm_team *team = vlm_volume_part(volume).team;
  vlm_job_progress_range(job, 0, 0.1);
  VLM_TRY(vlm_find_runs(volume, options->by_label, options->threshold, &work->all, job));
  if (!options->by_label && work->all.count > 0) {
    work->greys = (vlm_greys){.values = *volume, .threshold = options->threshold};
    work->common.greys = &work->greys;
    if (team)
      VLM_TRY(gather_greys(volume, work, job));
  }
  if (vlm_rank(team) > 0)
    return VLM_OK;
  VLM_TRY(list_objects(work, job));
  VLM_TRY(reduce_objects(work, job));
  return merge_objects(work, skeleton, job);
}

vlm_status vlm_curve_skeleton(const vlm_volume *volume, const vlm_skeleton_options *options,
                              vlm_skeleton *skeleton, vlm_job *job) {
  if (!(options->pruning >= 0) || options->smoothing < 0 || options->smoothing > 1000)
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "pruning is %g and smoothing %d; pruning must be 0 or more, and smoothing 0 to 1000",
        options->pruning, options->smoothing);
  workspace work = {
      .options = options,
      .common = {volume, NULL, options->pruning, options->smoothing, options->as_in_0_1}};
  const vlm_status status = extract(volume, &work, skeleton, job);
  for (int64_t i = 0; i < work.count; ++i)
    vlm_lines_release(&work.objects[i].bones);
  free(work.objects);
  free(work.gathered_greys);
  free(work.all.runs);
  return status;
}
