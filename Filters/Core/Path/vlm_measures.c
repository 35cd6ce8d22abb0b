#include "vlm_measures.h"

#include "vlm_heap.h"
#include "vlm_root.h"
#include "vlm_union_find.h"

#include <stdlib.h>

/* The graph's vertices are the points, and its edge e is bone e. */
typedef struct {
  vlm_lines *bones;
  vlm_bone_measures *measures;
  vlm_graph graph;
  int64_t component_count;
  int64_t *roots;  /* for each component */
  int64_t *order;  /* the bones, each after its parent */
  int64_t ordered; /* how many are in that list */
} tree;

static int64_t end_of(const vlm_lines *bones, int64_t bone, int end) {
  return bones->ids[end == 0 ? bones->offsets[bone] : bones->offsets[bone + 1] - 1];
}

int64_t vlm_nearest_bone_end(const vlm_lines *bones, vlm_vec3 position) {
  int64_t best = bones->ids[0];
  for (int64_t end = 0; end < 2 * bones->line_count; ++end) {
    const int64_t id = end_of(bones, end / 2, (int)(end % 2));
    if (vlm_distance(bones->points[id], position) < vlm_distance(bones->points[best], position))
      best = id;
  }
  return best;
}

/* A joint has the radius of its thickest bone, so each bone takes its own neighbour's there. */
static double own_radius(const tree *work, int64_t bone, int64_t index) {
  const vlm_lines *bones = work->bones;
  const int64_t first = bones->offsets[bone], last = bones->offsets[bone + 1] - 1;
  if (last - first >= 2 && work->graph.degree[bones->ids[index]] > 2)
    index = vlm_clampi(index, first + 1, last - 1);
  return bones->radii[bones->ids[index]];
}

static vlm_bone_measures measure_shape(const tree *work, int64_t bone) {
  const vlm_lines *bones = work->bones;
  const int64_t first = bones->offsets[bone];
  double before = own_radius(work, bone, first), side = 0;
  vlm_bone_measures sizes = {.least_radius = before,
                             .greatest_radius = before,
                             .branching_angle = NAN,
                             .parent = -1,
                             .generation = -1};
  for (int64_t i = first + 1; i < bones->offsets[bone + 1]; ++i) {
    const double radius = own_radius(work, bone, i),
                 step =
                     vlm_distance(bones->points[bones->ids[i]], bones->points[bones->ids[i - 1]]);
    sizes.length += step;
    side += step * (radius + before) / 2;
    sizes.volume += step * VLM_PI * (radius * radius + radius * before + before * before) / 3;
    sizes.least_radius = fmin(sizes.least_radius, radius);
    sizes.greatest_radius = fmax(sizes.greatest_radius, radius);
    before = radius;
  }
  const double chord =
      vlm_distance(bones->points[end_of(bones, bone, 0)], bones->points[end_of(bones, bone, 1)]);
  sizes.tortuosity = chord > 0 ? fmax(sizes.length / chord, 1) : NAN;
  sizes.mean_radius = sizes.length > 0 ? side / sizes.length : before;
  if (sizes.length == 0)
    sizes.volume = 4 * VLM_PI * before * before * before / 3;
  return sizes;
}

/* `sets` has room for twice the points, and is zeroed. */
static void number_components(tree *work, int64_t *sets) {
  const vlm_lines *bones = work->bones;
  for (int64_t point = 0; point < bones->point_count; ++point)
    sets[point] = point;
  for (int64_t bone = 0; bone < bones->line_count; ++bone)
    vlm_unite(sets, end_of(bones, bone, 0), end_of(bones, bone, 1));
  for (int64_t bone = 0; bone < bones->line_count; ++bone) {
    int64_t *number = sets + bones->point_count + vlm_find_root(sets, end_of(bones, bone, 0));
    if (*number == 0)
      *number = ++work->component_count;
    work->measures[bone].component = *number - 1;
  }
}

/* Any free end beats any joint. `best` has room for each component, and is zeroed. */
static void choose_roots(const tree *work, double (*best)[2]) {
  const vlm_lines *bones = work->bones;
  for (int64_t component = 0; component < work->component_count; ++component) {
    work->roots[component] = -1;
    best[component][0] = best[component][1] = -INFINITY;
  }
  for (int pass = 0; pass < 2; ++pass)
    for (int64_t end = 0; end < 2 * bones->line_count; ++end) {
      const vlm_bone_measures *bone = &work->measures[end / 2];
      const int64_t id = end_of(bones, end / 2, (int)(end % 2));
      const bool is_free = work->graph.degree[id] == 1;
      double *thickest = best[bone->component];
      int64_t *root = &work->roots[bone->component];
      if (pass == 0)
        thickest[is_free] = fmax(thickest[is_free], fabs(bone->mean_radius));
      else if ((is_free || isinf(thickest[1])) &&
               fabs(bone->mean_radius) >= 0.9 * thickest[is_free] &&
               (*root < 0 ||
                vlm_rank_of_place(bones->points[id]) < vlm_rank_of_place(bones->points[*root])))
        *root = id;
    }
}

static void reverse_bone(vlm_lines *bones, int64_t bone) {
  for (int64_t a = bones->offsets[bone], b = bones->offsets[bone + 1] - 1; a < b; ++a, --b) {
    const int64_t id = bones->ids[a];
    bones->ids[a] = bones->ids[b];
    bones->ids[b] = id;
  }
}

/* Dijkstra's algorithm. A bone that closes a cycle hangs from its nearer end, and has no children.
 */
static void descend_from(tree *work, int64_t root, vlm_heap *pending) {
  const vlm_graph *graph = &work->graph;
  int64_t vertex = root, parent = -1;
  for (double distance = 0;;) {
    for (int64_t half = graph->first[vertex]; half >= 0; half = graph->next[half]) {
      vlm_bone_measures *bone = &work->measures[half / 2];
      if (bone->generation >= 0)
        continue;
      if (end_of(work->bones, half / 2, 0) != vertex)
        reverse_bone(work->bones, half / 2);
      bone->parent = parent;
      /* Two bones that only continue each other are of one generation. */
      bone->generation =
          parent < 0 ? 0 : work->measures[parent].generation + (graph->degree[vertex] > 2);
      work->order[work->ordered++] = half / 2;
      vlm_heap_push(pending, (vlm_keyed){distance + bone->length, half});
    }
    if (pending->count == 0)
      return;
    const vlm_keyed next = vlm_heap_pop(pending);
    distance = next.key;
    parent = next.item / 2;
    vertex = graph->head[next.item];
  }
}

/* From one end of a bone to its first point that is at least `reach` away. */
static vlm_vec3 direction_from(const vlm_lines *bones, int64_t bone, int end, double reach) {
  const int64_t first = bones->offsets[bone], last = bones->offsets[bone + 1] - 1;
  const vlm_vec3 start = bones->points[end_of(bones, bone, end)];
  vlm_vec3 way = {0, 0, 0};
  for (int64_t i = 1; i <= last - first && vlm_length(way) <= reach; ++i)
    way = vlm_sub(bones->points[bones->ids[end == 0 ? first + i : last - i]], start);
  return vlm_unit(way);
}

/* `ties` counts each bone's children that have their highest order, and is zeroed. */
static void measure_branching(const tree *work, int64_t *ties) {
  const vlm_lines *bones = work->bones;
  for (int64_t i = work->ordered - 1; i >= 0; --i) {
    const int64_t index = work->order[i], joint = end_of(bones, index, 0);
    vlm_bone_measures *bone = &work->measures[index];
    bone->strahler_order += ties[index] != 1;
    for (int end = 0; end < 2; ++end)
      bone->degrees[end] = bone->length > 0 ? work->graph.degree[end_of(bones, index, end)] : 0;
    if (bone->parent < 0)
      continue;
    int64_t *highest = &work->measures[bone->parent].strahler_order;
    if (bone->strahler_order > *highest)
      ties[bone->parent] = 0;
    *highest = VLM_MAX(*highest, bone->strahler_order);
    ties[bone->parent] += bone->strahler_order == *highest;
    const double reach = 3 * bones->radii[joint],
                 cosine = -vlm_dot(direction_from(bones, bone->parent, 1, reach),
                                   direction_from(bones, index, 0, reach));
    bone->branching_angle = acos(vlm_clamp(cosine, -1, 1)) * 180 / VLM_PI;
  }
}

vlm_status vlm_measure_bones(vlm_lines *bones, const int64_t *roots, int64_t root_count,
                             vlm_bone_measures *measures, vlm_job *job) {
  const int64_t count = bones->line_count;
  tree work = {.bones = bones, .measures = measures};
  VLM_TRY(vlm_graph_allocate(&work.graph, bones->point_count, count, job));
  int64_t *memory =
      vlm_allocate(3 * count + 2 * bones->point_count, sizeof *memory, "the tree", job);
  double(*thickest)[2] = vlm_allocate(count, sizeof *thickest, "the tree", job);
  vlm_heap pending = {vlm_allocate(count, sizeof(vlm_keyed), "the tree", job), 0};
  const bool allocated = memory && thickest && pending.entries;
  if (allocated) {
    work.roots = memory;
    work.order = memory + count;
    for (int64_t bone = 0; bone < count; ++bone)
      vlm_graph_connect(&work.graph, end_of(bones, bone, 0), end_of(bones, bone, 1));
    for (int64_t bone = 0; bone < count; ++bone)
      measures[bone] = measure_shape(&work, bone);
    number_components(&work, memory + 3 * count);
    choose_roots(&work, thickest);
    for (int64_t i = 0; i < root_count; ++i)
      work.roots[measures[work.graph.first[roots[i]] / 2].component] = roots[i];
    for (int64_t component = 0; component < work.component_count; ++component)
      descend_from(&work, work.roots[component], &pending);
    measure_branching(&work, memory + 2 * count);
  }
  free(memory);
  free(thickest);
  free(pending.entries);
  vlm_graph_release(&work.graph);
  return allocated ? VLM_OK : VLM_NO_MEMORY;
}
