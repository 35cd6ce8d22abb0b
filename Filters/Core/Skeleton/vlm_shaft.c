#include "vlm_shaft.h"

#include <string.h>

/* In voxels. A tube whose values only just reach the threshold would have none. */
#define LEAST_RADIUS 0.25

/* The bone is measured at stations, which are some of its voxels. */
typedef struct {
  const vlm_surface *surface;
  const bool *joined;
  vlm_knot ends[2]; /* the bone's first and last voxel */
  vlm_knot *stations;
  vlm_section *sections;
  int64_t count, first, last; /* `first` to `last` are the shaft */
  double step, coarsest, depth, width;
} measured_bone;

/* The value that this fraction of up to 32 evenly chosen closed sections stay below, or 0. */
static double quantile(const measured_bone *bone, int64_t from, int64_t to, bool widths,
                       double fraction) {
  enum { MOST = 32 };
  double sorted[MOST];
  int count = 0;
  const int64_t low = VLM_MIN(from, to), high = VLM_MAX(from, to);
  for (int64_t i = low; i <= high; i += (high - low) / MOST + 1) {
    const double value = widths ? bone->sections[i].width : bone->sections[i].radius;
    if (value == 0)
      continue;
    int at = count++;
    for (; at > 0 && sorted[at - 1] > value; --at)
      sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }
  return count > 0 ? sorted[(int)(fraction * (count - 1))] : 0;
}

static double tangent_sigma(const measured_bone *bone) {
  return fmax(fmax(2, bone->coarsest), bone->width) / bone->step;
}

/* Stations outside the shaft take the tangent at its nearer end. */
static void measure_sections(measured_bone *bone) {
  const double limit = 8 * bone->depth + 2 * bone->coarsest, sigma = tangent_sigma(bone);
  const int64_t length = bone->last - bone->first + 1;
  for (int64_t i = 0; i < bone->count; ++i) {
    const vlm_vec3 tangent = vlm_smoothed_tangent(
        bone->stations + bone->first, length, vlm_clampi(i - bone->first, 0, length - 1), sigma);
    bone->sections[i] = vlm_section_at(bone->surface, bone->stations[i].point, tangent, limit);
  }
}

/* Returns how many stations at one end lie in a joint or a cap. A section that takes in another
 * bone is larger than those further on, and one in a cap is smaller. */
static int64_t count_unclean(const measured_bone *bone, int end) {
  const int64_t start = end == 0 ? 0 : bone->count - 1, way = end == 0 ? 1 : -1;
  const bool joined = bone->joined[end];
  const double longest = (joined ? 5 : 1.5) * bone->width + bone->coarsest;
  const int64_t most = (int64_t)ceil(longest / bone->step),
                beyond = VLM_MIN(most + most / 2 + 2, bone->count - 1);
  const double usual = quantile(bone, start, start + way * beyond, false, joined ? 0.3 : 0.6);
  int64_t unclean = 0;
  for (; unclean < VLM_MIN(most, bone->count); ++unclean) {
    const int64_t i = start + way * unclean;
    const vlm_section *section = &bone->sections[i];
    const double away = vlm_distance(bone->stations[i].point, bone->ends[end].point);
    if (joined && section->radius > 0 && section->radius < 1.1 * usual + 0.1 &&
        away >= bone->ends[end].radius)
      break;
    if (!joined && section->radius > 0.93 * usual && away >= 0.8 * bone->width)
      break;
  }
  return unclean;
}

/* Returns false if too little is left. */
static bool centre_shaft(measured_bone *bone) {
  const double width = quantile(bone, 0, bone->count - 1, true, 0.4);
  bone->width = width > 0 ? width : bone->depth;
  bone->first = count_unclean(bone, 0);
  bone->last = bone->count - 1 - count_unclean(bone, 1);
  for (int64_t i = bone->first; i <= bone->last; ++i)
    bone->stations[i].point = bone->sections[i].centre;
  return bone->last > bone->first;
}

void vlm_find_shaft(const vlm_surface *surface, const vlm_knot *voxels, int64_t count,
                    const bool joined[2], vlm_section *sections, vlm_shaft *shaft) {
  measured_bone bone = {.surface = surface,
                        .joined = joined,
                        .ends = {voxels[0], voxels[count - 1]},
                        .stations = shaft->knots,
                        .sections = sections,
                        .coarsest = vlm_coarsest_step(surface)};
  for (int64_t i = 0; i < count; ++i)
    bone.depth += voxels[i].radius / (double)count;
  const double length = vlm_polyline_length(voxels, count);
  bone.count = (int64_t)vlm_clamp(length / fmax(1.5, bone.depth / 2) + 1, 2, (double)count);
  bone.step = length / (double)(bone.count - 1);
  bone.width = 1.5 * bone.depth;
  bone.last = bone.count - 1;
  for (int64_t i = 0; i < bone.count; ++i)
    bone.stations[i] = voxels[(i * (count - 1) + bone.last / 2) / bone.last];
  /* A thin bone's voxels are near its centre already. In a wide section they wander, which tilts
   * the first sections. */
  shaft->count = 0;
  shaft->width = bone.depth;
  for (int round = 0; round < 1 + (bone.width > 2) + (bone.width > 1.5 * bone.depth + 1); ++round) {
    measure_sections(&bone);
    if (!centre_shaft(&bone))
      return;
  }
  /* The surface lies about half a voxel short of the background. */
  for (int64_t i = bone.first; i <= bone.last; ++i)
    bone.stations[i].radius = sections[i].radius > 0 ? fmax(sections[i].radius, LEAST_RADIUS)
                                                     : bone.stations[i].radius - 0.5;
  shaft->count = bone.last - bone.first + 1;
  shaft->width = bone.width;
  memmove(shaft->knots, bone.stations + bone.first, shaft->count * sizeof *shaft->knots);
  const double sigma = tangent_sigma(&bone);
  shaft->outwards[0] = vlm_scale(vlm_smoothed_tangent(shaft->knots, shaft->count, 0, sigma), -1);
  shaft->outwards[1] = vlm_smoothed_tangent(shaft->knots, shaft->count, shaft->count - 1, sigma);
}
