#include "vlm_part.h"

#include <string.h>

vlm_extent vlm_extent_of(const int64_t size[3]) {
  return (vlm_extent){{0, 0, 0}, {size[0], size[1], size[2]}};
}

int64_t vlm_extent_count(const vlm_extent *extent) {
  int64_t count = 1;
  for (int axis = 0; axis < 3; ++axis)
    count *= VLM_MAX(extent->end[axis] - extent->begin[axis], 0);
  return count;
}

bool vlm_same_extent(const vlm_extent *a, const vlm_extent *b) {
  return memcmp(a, b, sizeof *a) == 0;
}

vlm_extent vlm_overlap(const vlm_extent *a, const vlm_extent *b) {
  vlm_extent overlap;
  for (int axis = 0; axis < 3; ++axis) {
    overlap.begin[axis] = VLM_MAX(a->begin[axis], b->begin[axis]);
    overlap.end[axis] = VLM_MIN(a->end[axis], b->end[axis]);
  }
  return vlm_extent_count(&overlap) > 0 ? overlap : (vlm_extent){0};
}

vlm_extent vlm_hull(const vlm_extent *a, const vlm_extent *b) {
  if (vlm_extent_count(a) == 0 || vlm_extent_count(b) == 0)
    return vlm_extent_count(a) > 0 ? *a : *b;
  vlm_extent hull;
  for (int axis = 0; axis < 3; ++axis) {
    hull.begin[axis] = VLM_MIN(a->begin[axis], b->begin[axis]);
    hull.end[axis] = VLM_MAX(a->end[axis], b->end[axis]);
  }
  return hull;
}

vlm_extent vlm_shifted(const vlm_extent *extent, const int64_t by[3], int sign) {
  vlm_extent shifted = *extent;
  for (int axis = 0; axis < 3; ++axis) {
    shifted.begin[axis] += sign * by[axis];
    shifted.end[axis] += sign * by[axis];
  }
  return shifted;
}

vlm_extent vlm_grown_within(const vlm_extent *extent, int64_t margin, const int64_t size[3]) {
  vlm_extent grown;
  for (int axis = 0; axis < 3; ++axis) {
    grown.begin[axis] = VLM_MAX(extent->begin[axis] - margin, 0);
    grown.end[axis] = VLM_MIN(extent->end[axis] + margin, size[axis]);
  }
  return grown;
}

vlm_extent vlm_cells_of(const vlm_extent *points) {
  vlm_extent cells = *points;
  for (int axis = 0; axis < 3; ++axis)
    if (points->end[axis] > points->begin[axis] + 1)
      --cells.end[axis];
  return cells;
}

int64_t vlm_offset_in(const vlm_extent *extent, int64_t x, int64_t y, int64_t z) {
  const int64_t *begin = extent->begin, *end = extent->end;
  return ((z - begin[2]) * (end[1] - begin[1]) + y - begin[1]) * (end[0] - begin[0]) + x - begin[0];
}

vlm_part vlm_whole_part(const int64_t size[3]) {
  return (vlm_part){NULL, {size[0], size[1], size[2]}, {0, 0, 0}, vlm_extent_of(size)};
}

int64_t vlm_whole_count(const vlm_part *part) {
  return part->whole[0] * part->whole[1] * part->whole[2];
}

bool vlm_locate_owned(const vlm_part *part, int64_t voxel, int64_t at[3]) {
  for (int axis = 0; axis < 3; ++axis) {
    at[axis] = voxel % part->whole[axis] - part->first[axis];
    voxel /= part->whole[axis];
  }
  return vlm_extent_holds(&part->owned, at);
}
