#include "vlm_prune.h"

#include "vlm_heap.h"

#include <stdlib.h>

typedef struct {
  vlm_graph *graph;
  vlm_lines *vertices;
  const vlm_surface *surface;
  double factor;
  vlm_heap twigs;
  int64_t *kept_at; /* for each leaf, one more than the joint at which it was last judged true */
  int64_t *seen_by; /* for each vertex, the last search that met it */
  int64_t searches;
} pruning;

/* A chain of vertices from a leaf to a joint. */
typedef struct {
  int64_t leaf, joint, last_half;
  double reach; /* how far its balls reach from the joint; infinite if it is no twig */
} twig;

static twig twig_of(const pruning *work, int64_t leaf) {
  const vlm_graph *graph = work->graph;
  const vlm_lines *vertices = work->vertices;
  twig found = {leaf, -1, graph->first[leaf], INFINITY};
  if (graph->degree[leaf] != 1)
    return found;
  while (graph->degree[graph->head[found.last_half]] == 2)
    found.last_half = vlm_graph_onward(graph, found.last_half);
  found.joint = graph->head[found.last_half];
  if (graph->degree[found.joint] < 3)
    return found;
  found.reach = 0;
  for (int64_t half = graph->first[leaf];; half = vlm_graph_onward(graph, half)) {
    const int64_t vertex = graph->head[half ^ 1];
    const double reach = vlm_distance(vertices->points[vertex], vertices->points[found.joint]) +
                         vertices->radii[vertex];
    found.reach = VLM_MAX(found.reach, reach);
    if (half == found.last_half)
      return found;
  }
}

/* How far the twig reaches out of its joint's ball, over the ball's radius plus one voxel. */
static double relative_reach(const pruning *work, const twig *given) {
  if (isinf(given->reach))
    return INFINITY;
  const double radius = work->vertices->radii[given->joint];
  return (given->reach - radius) / (radius + 1);
}

static bool is_bump(const pruning *work, const twig *given) {
  return relative_reach(work, given) < work->factor;
}

/* From the tip of a true branch, its own walls hide all the rest of the skeleton but a narrow cone.
 * From the rim of a flattened vessel, the rest is in plain sight. This is the tangent of the cone's
 * half angle. */
#define SIGHT_CONE 0.7

static bool lies_in_section(pruning *work, const twig *given) {
  enum { MOST_VERTICES = 256, MOST_ASPECT = 12 };
  const vlm_graph *graph = work->graph;
  const vlm_vec3 *points = work->vertices->points, joint = points[given->joint];
  if (given->reach > MOST_ASPECT * (work->vertices->radii[given->joint] + 1))
    return false;
  const vlm_vec3 outward = vlm_unit(vlm_sub(points[given->leaf], joint));
  const double to_tip = vlm_run_of_ray(work->surface, points[given->leaf], outward,
                                       work->vertices->radii[given->leaf] + 1);
  const vlm_vec3 eye = vlm_add(points[given->leaf], vlm_scale(outward, fmax(to_tip - 1, 0)));
  const double least_tangent = SIGHT_CONE / work->factor,
               most_cosine = 1 / sqrt(1 + least_tangent * least_tangent);
  /* The halves by which a breadth-first search of the rest reaches its vertices. */
  int64_t queue[MOST_VERTICES] = {given->last_half}, queued = 1;
  const int64_t search = ++work->searches;
  work->seen_by[given->joint] = search;
  work->seen_by[graph->head[given->last_half ^ 1]] = search;
  for (int64_t i = 0; i < queued; ++i) {
    const int64_t vertex = graph->head[queue[i]];
    const vlm_vec3 back = vlm_sub(eye, points[vertex]);
    if (vlm_dot(back, outward) < most_cosine * vlm_length(back) &&
        vlm_in_sight(work->surface, eye, points[vertex]))
      return true;
    if (vlm_distance(points[vertex], joint) > 2 * given->reach)
      continue;
    for (int64_t half = graph->first[vertex]; half >= 0; half = graph->next[half])
      if (work->seen_by[graph->head[half]] != search && queued < MOST_VERTICES) {
        work->seen_by[graph->head[half]] = search;
        queue[queued++] = half;
      }
  }
  return false;
}

/* Returns the vertex that the leaf hung from. */
static int64_t remove_leaf(vlm_graph *graph, vlm_lines *vertices, int64_t leaf) {
  const int64_t next = graph->head[graph->first[leaf]];
  vlm_graph_disconnect(graph, graph->first[leaf]);
  vertices->radii[leaf] = -1;
  return next;
}

static void remove_twig(const pruning *work, const twig *given) {
  for (int64_t leaf = given->leaf; leaf != given->joint;)
    leaf = remove_leaf(work->graph, work->vertices, leaf);
}

/* Into the tip of a rounded cap, or the rim of a flat one, the radius falls by at least this much
 * for each unit of length. A tapering tube stays well below it. */
#define COLLAPSE 0.5

static void trim_tip(const pruning *work, int64_t leaf) {
  vlm_graph *graph = work->graph;
  vlm_lines *vertices = work->vertices;
  int64_t best = leaf;
  double best_score = vertices->radii[leaf];
  for (int64_t half = graph->first[leaf];; half = vlm_graph_onward(graph, half)) {
    const int64_t vertex = graph->head[half];
    const double score = vertices->radii[vertex] -
                         COLLAPSE * vlm_distance(vertices->points[vertex], vertices->points[leaf]);
    if (graph->degree[vertex] <= 2 && score > best_score) {
      best = vertex;
      best_score = score;
    }
    if (graph->degree[vertex] != 2)
      break;
  }
  while (leaf != best)
    leaf = remove_leaf(graph, vertices, leaf);
}

/* In a flattened vessel, a bone can run out along one rim and back along the other. Its end then
 * sees a part of it that is much further away along the bone, and is cut back to the turn. */
static void trim_hook(const pruning *work, int64_t leaf) {
  enum { LONGEST_HOOK = 512 };
  vlm_graph *graph = work->graph;
  const vlm_vec3 *points = work->vertices->points;
  int64_t chain[LONGEST_HOOK] = {leaf}, count = 1, seen = 0, turn = 0;
  double along = 0;
  for (int64_t half = graph->first[leaf]; count < LONGEST_HOOK;
       half = vlm_graph_onward(graph, half)) {
    const int64_t vertex = graph->head[half];
    along += vlm_distance(points[vertex], points[chain[count - 1]]);
    if (along > 1.6 * vlm_distance(points[vertex], points[leaf]) + 2 &&
        vlm_in_sight(work->surface, points[leaf], points[vertex]))
      seen = count;
    chain[count++] = vertex;
    if (graph->degree[vertex] != 2)
      break;
  }
  for (int64_t i = 1; i < seen; ++i)
    if (vlm_distance(points[chain[i]], points[chain[seen]]) >
        vlm_distance(points[chain[turn]], points[chain[seen]]))
      turn = i;
  while (leaf != chain[turn])
    leaf = remove_leaf(graph, work->vertices, leaf);
}

/* Returns whether it removed any. */
static bool prune_once(pruning *work) {
  for (int64_t leaf = 0; leaf < work->graph->vertex_count; ++leaf) {
    const twig found = twig_of(work, leaf);
    if (isfinite(found.reach) && work->kept_at[leaf] != found.joint + 1)
      vlm_heap_push(&work->twigs, (vlm_keyed){found.reach, leaf});
  }
  bool removed = false;
  while (work->twigs.count > 0) {
    const vlm_keyed next = vlm_heap_pop(&work->twigs);
    const twig found = twig_of(work, next.item);
    if (isinf(found.reach))
      continue;
    /* Removing one twig may have made this one part of a longer bone. */
    if (found.reach > next.key) {
      vlm_heap_push(&work->twigs, (vlm_keyed){found.reach, found.leaf});
    } else if (is_bump(work, &found) || lies_in_section(work, &found)) {
      remove_twig(work, &found);
      removed = true;
    } else {
      work->kept_at[found.leaf] = found.joint + 1;
    }
  }
  return removed;
}

/* Returns whether it removed any. */
static bool prune_bumps_once(pruning *work) {
  for (int64_t leaf = 0; leaf < work->graph->vertex_count; ++leaf) {
    const twig found = twig_of(work, leaf);
    if (is_bump(work, &found))
      vlm_heap_push(&work->twigs, (vlm_keyed){relative_reach(work, &found), leaf});
  }
  const bool any = work->twigs.count > 0;
  while (work->twigs.count > 0) {
    const twig found = twig_of(work, vlm_heap_pop(&work->twigs).item);
    if (is_bump(work, &found))
      remove_twig(work, &found);
  }
  return any;
}

/* `leaves` has room for each vertex. They are listed first, since trimming makes new ones. */
static void trim_ends(const pruning *work, void (*trim)(const pruning *, int64_t),
                      int64_t *leaves) {
  int64_t count = 0;
  for (int64_t leaf = 0; leaf < work->graph->vertex_count; ++leaf)
    if (work->graph->degree[leaf] == 1)
      leaves[count++] = leaf;
  for (int64_t i = 0; i < count; ++i)
    if (work->graph->degree[leaves[i]] == 1)
      trim(work, leaves[i]);
}

vlm_status vlm_prune(vlm_graph *graph, vlm_lines *vertices, const vlm_surface *surface,
                     double factor, vlm_job *job) {
  const int64_t count = graph->vertex_count;
  if (factor == 0)
    return VLM_OK;
  vlm_keyed *entries = vlm_allocate(count, sizeof *entries, "pruning", job);
  int64_t *marks = vlm_allocate(2 * count, sizeof *marks, "pruning", job);
  vlm_status status = entries && marks ? VLM_OK : VLM_NO_MEMORY;
  if (status == VLM_OK) {
    pruning work = {graph, vertices, surface, factor, {entries, 0}, marks, marks + count, 0};
    while (status == VLM_OK && (surface ? prune_once(&work) : prune_bumps_once(&work)))
      status = vlm_job_report(job, 0);
    if (surface)
      trim_ends(&work, trim_hook, marks);
    trim_ends(&work, trim_tip, marks);
  }
  free(entries);
  free(marks);
  return status;
}
