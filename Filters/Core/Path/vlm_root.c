#include "vlm_root.h"

#include "vlm_union_find.h"

#include <stdlib.h>

typedef struct {
  const vlm_lines *lines;
  int64_t *parent, *degree;
  int64_t component;
} rooting;

/* Sets work->component, and returns its thickest point. */
static int64_t find_thickest(rooting *work, double *volumes) {
  const vlm_lines *lines = work->lines;
  int64_t best = lines->ids[0];
  for (int64_t id = 0; id < lines->point_count; ++id)
    work->parent[id] = id;
  for (int pass = 0; pass < 2; ++pass)
    for (int64_t line = 0; line < lines->line_count; ++line)
      for (int64_t i = lines->offsets[line] + 1; i < lines->offsets[line + 1]; ++i) {
        const int64_t id = lines->ids[i], before = lines->ids[i - 1];
        const double radius = lines->radii[id] > 0 ? lines->radii[id] : 1;
        if (pass == 0) {
          vlm_unite(work->parent, id, before);
          ++work->degree[id];
          ++work->degree[before];
        } else {
          volumes[vlm_find_root(work->parent, id)] +=
              radius * radius * vlm_distance(lines->points[id], lines->points[before]);
        }
      }
  for (int64_t i = 0; i < lines->offsets[lines->line_count]; ++i) {
    const int64_t id = lines->ids[i];
    const double own = volumes[vlm_find_root(work->parent, id)],
                 most = volumes[vlm_find_root(work->parent, best)];
    if (own > most || (own == most && lines->radii[id] > lines->radii[best]))
      best = id;
  }
  work->component = vlm_find_root(work->parent, best);
  return best;
}

typedef struct {
  int64_t first;           /* by rank, or -1 */
  double least, most, far; /* their radii, and their greatest distance from a given point */
} places;

static places places_as_thick(const rooting *work, double radius, bool only_ends, vlm_vec3 from) {
  const vlm_lines *lines = work->lines;
  places found = {-1, INFINITY, 0, 0};
  for (int64_t i = 0; i < lines->offsets[lines->line_count]; ++i) {
    const int64_t id = lines->ids[i];
    if (lines->radii[id] < radius || (only_ends && work->degree[id] != 1) ||
        vlm_find_root(work->parent, id) != work->component)
      continue;
    if (found.first < 0 ||
        vlm_rank_of_place(lines->points[id]) < vlm_rank_of_place(lines->points[found.first]))
      found.first = id;
    found.least = fmin(found.least, lines->radii[id]);
    found.most = fmax(found.most, lines->radii[id]);
    found.far = fmax(found.far, vlm_distance(lines->points[id], from));
  }
  return found;
}

static int64_t choose_start(rooting *work, double *volumes) {
  const int64_t thickest = find_thickest(work, volumes);
  const vlm_vec3 centre = work->lines->points[thickest];
  const double radius = work->lines->radii[thickest];
  const places all = places_as_thick(work, 0.8 * radius, false, centre),
               ends = places_as_thick(work, 0.8 * radius, true, centre);
  /* Lines with one given radius begin at their first point, and a bulge at its centre. */
  if (all.first < 0 || all.least == radius || all.far < 2 * radius)
    return thickest;
  return ends.first >= 0 ? places_as_thick(work, 0.88 * ends.most, true, centre).first : all.first;
}

vlm_status vlm_find_start(const vlm_lines *lines, bool steady, vlm_vec3 *start, vlm_job *job) {
  int64_t *memory = vlm_allocate(2 * lines->point_count, sizeof *memory, "components", job);
  double *volumes = vlm_allocate(lines->point_count, sizeof *volumes, "components", job);
  const bool allocated = memory && volumes;
  if (allocated && lines->line_count > 0) {
    rooting work = {lines, memory, memory + lines->point_count, 0};
    *start = lines->points[steady ? choose_start(&work, volumes) : find_thickest(&work, volumes)];
  }
  free(memory);
  free(volumes);
  return allocated ? VLM_OK : VLM_NO_MEMORY;
}
