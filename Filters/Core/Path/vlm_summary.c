#include "vlm_summary.h"

#include <stdlib.h>

typedef struct {
  int64_t key;
  const vlm_bone_measures *bone;
} member;

static int by_key_and_component(const void *left, const void *right) {
  const member *a = left, *b = right;
  if (a->key != b->key)
    return a->key < b->key ? -1 : 1;
  if (a->bone->component != b->bone->component)
    return a->bone->component < b->bone->component ? -1 : 1;
  return (a->bone > b->bone) - (a->bone < b->bone);
}

static vlm_summary summarise_group(const member *members, int64_t count) {
  vlm_summary row = {.key = members->key, .least_radius = INFINITY, .greatest_radius = -INFINITY};
  /* Each bone counts for its fraction of the points at its ends. */
  double joints = 0, nodes = 0, open_length = 0, radii = 0;
  for (int64_t i = 0; i < count; ++i) {
    const vlm_bone_measures *bone = members[i].bone;
    row.components += i == 0 || bone->component != members[i - 1].bone->component;
    row.bones += bone->length > 0;
    for (int end = 0; end < 2; ++end) {
      const double fraction = bone->degrees[end] > 0 ? 1 / (double)bone->degrees[end] : 0.5;
      nodes += fraction;
      joints += bone->degrees[end] > 2 ? fraction : 0;
      row.free_ends += bone->degrees[end] == 1;
    }
    row.generations = VLM_MAX(row.generations, bone->generation + 1);
    row.strahler_order = VLM_MAX(row.strahler_order, bone->strahler_order);
    row.length += bone->length;
    row.volume += bone->volume;
    row.mean_radius += bone->length * bone->mean_radius;
    radii += bone->mean_radius;
    row.least_radius = fmin(row.least_radius, bone->least_radius);
    row.greatest_radius = fmax(row.greatest_radius, bone->greatest_radius);
    if (!isnan(bone->tortuosity)) {
      row.tortuosity += bone->length * bone->tortuosity;
      open_length += bone->length;
    }
  }
  row.joints = llround(joints);
  row.cycles = VLM_MAX(row.bones - llround(nodes) + row.components, 0);
  row.mean_radius = row.length > 0 ? row.mean_radius / row.length : radii / (double)count;
  row.tortuosity = open_length > 0 ? row.tortuosity / open_length : NAN;
  return row;
}

vlm_status vlm_summarise(const vlm_bone_measures *bones, const int64_t *keys, int64_t count,
                         vlm_summary *rows, int64_t *row_count, vlm_job *job) {
  member *members = vlm_allocate(count, sizeof *members, "the summary", job);
  if (!members)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < count; ++i)
    members[i] = (member){keys[i], &bones[i]};
  qsort(members, count, sizeof *members, by_key_and_component);
  *row_count = 0;
  for (int64_t begin = 0, end = 0; begin < count; begin = end) {
    while (end < count && members[end].key == members[begin].key)
      ++end;
    rows[(*row_count)++] = summarise_group(members + begin, end - begin);
  }
  free(members);
  return VLM_OK;
}
