#include "vlm_label_list.h"

#include "vlm_label_palette.h"

#include <stdlib.h>

typedef struct {
  const vlm_packed *packed;
  const uint16_t *levels;
  int64_t (*counts)[VLM_ID_LEVELS]; /* for each thread */
} counting;

static void count_slice(const void *context, int64_t slice, const vlm_worker *worker) {
  const counting *work = context;
  const vlm_extent *owned = &work->packed->part.owned;
  const int64_t *size = work->packed->size, z = owned->begin[2] + slice;
  for (int64_t y = owned->begin[1]; y < owned->end[1]; ++y) {
    const uint16_t *row = work->levels + (z * size[1] + y) * size[0];
    for (int64_t x = owned->begin[0], end = x; x < owned->end[0]; x = end) {
      while (end < owned->end[0] && row[end] == row[x])
        ++end;
      work->counts[worker->thread][row[x]] += end - x;
    }
  }
}

static vlm_status count_levels(const counting *work, vlm_job *job) {
  const vlm_part *part = &work->packed->part;
  VLM_TRY(vlm_parallel_for(VLM_MAX(part->owned.end[2] - part->owned.begin[2], 0), count_slice, work,
                           0, job));
  for (int thread = 1; thread < vlm_job_threads(job); ++thread)
    for (int level = 0; level < VLM_ID_LEVELS; ++level)
      work->counts[0][level] += work->counts[thread][level];
  return vlm_reduce(part->team, VLM_SUM_INT64, work->counts[0], VLM_ID_LEVELS, job);
}

vlm_status vlm_list_labels(const vlm_scene *scene, const vlm_label_table *table, json_t *list,
                           vlm_job *job) {
  if (table->aux_array < 0)
    return vlm_fail(job, VLM_BAD_INPUT, "this layer has no \"labels\"");
  const vlm_aux_array *labels = &scene->aux_arrays[table->aux_array];
  const counting work = {&scene->packed, labels->levels,
                         vlm_allocate(vlm_job_threads(job), sizeof *work.counts, "labels", job)};
  const vlm_status status = work.counts ? count_levels(&work, job) : VLM_NO_MEMORY;
  for (int level = 0; status == VLM_OK && level <= VLM_TOP_VALUE; ++level) {
    if (work.counts[0][level] == 0)
      continue;
    const vlm_label label = vlm_look_up_label(table, labels, vlm_id_of_level(labels, level));
    json_array_append_new(list, json_pack("{sI sI s[fff] sf sb sb}", "id", (json_int_t)label.id,
                                          "voxels", (json_int_t)work.counts[0][level], "color",
                                          label.color[0], label.color[1], label.color[2], "opacity",
                                          label.opacity, "visible", label.visible, "background",
                                          label.id == vlm_background_label(table, labels)));
  }
  free(work.counts);
  return status;
}
