#include "vlm_thinning.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  ADMITTED = 4,
  QUEUED = 8,
  SUBFIELD_SHIFT = 4,
  SUBFIELDS = 8,
  LEVELS_PER_VOXEL = 3,
  MAX_LEVELS = 1 << 16
};

/* A 3x3x3 neighbourhood is 27 bits, x fastest. */
enum {
  CENTRE = 1 << 13,
  CUBE = (1 << 27) - 1,
  LOW_X = 0111111111,
  LOW_Y = 0007007007,
  FACES = 1 << 4 | 1 << 10 | 1 << 12 | 1 << 14 | 1 << 16 | 1 << 22,
  CORNERS = 0505000505
};

static uint32_t neighbours_of(const vlm_mask *mask, int64_t voxel) {
  uint32_t bits = 0;
  for (int row = 0; row < 9; ++row) {
    uint32_t bytes;
    memcpy(&bytes,
           mask->voxels + voxel - 1 + (row % 3 - 1) * mask->stride[1] +
               (row / 3 - 1) * mask->stride[2],
           sizeof bytes);
    /* The product gathers the three bytes' bits side by side. */
    bits |= (((bytes / VLM_REMAINS & 0x10101) * 0x4081) >> 14 & 7) << 3 * row;
  }
  return bits & ~(uint32_t)CENTRE;
}

static uint32_t along_x(uint32_t bits) {
  return (bits & ~(LOW_X << 2)) << 1 | (bits & ~LOW_X) >> 1;
}
static uint32_t along_y(uint32_t bits) {
  return (bits & ~(LOW_Y << 6)) << 3 | (bits & ~LOW_Y) >> 3;
}
static uint32_t along_z(uint32_t bits) {
  return (bits << 9 | bits >> 9) & CUBE;
}

/* Whether the centre voxel can be removed without changing the topology or shortening a curve. */
static bool is_removable(uint32_t object) {
  const uint32_t background = ~object & CUBE & ~(CENTRE | CORNERS), open_faces = background & FACES;
  if (!open_faces || (object & (object - 1)) == 0)
    return false;
  uint32_t reached = object & -object;
  for (uint32_t before = 0; reached != before && reached != object;) {
    before = reached;
    reached |= along_x(reached);
    reached |= along_y(reached);
    reached = (reached | along_z(reached)) & object;
  }
  if (reached != object)
    return false;
  reached = open_faces & -open_faces;
  for (uint32_t before = 0; reached != before && (open_faces & ~reached);) {
    before = reached;
    reached = (reached | along_x(reached) | along_y(reached) | along_z(reached)) & background;
  }
  return (open_faces & ~reached) == 0;
}

typedef struct {
  vlm_mask *mask;
  int64_t offsets[27];
  int64_t *queue, queued, *batch;
} peeling;

static void enqueue(peeling *work, int64_t voxel) {
  work->mask->voxels[voxel] |= QUEUED;
  work->queue[work->queued++] = voxel;
}

/* Peels one layer, going through the eight subfields in turn. No two voxels of a subfield are
 * neighbours, so the result does not depend on their order, and a thin bar cannot be eaten from its
 * end. */
static void peel(peeling *work) {
  uint8_t *voxels = work->mask->voxels;
  int64_t starts[SUBFIELDS + 1] = {0}, kept = 0;
  for (int64_t i = 0; i < work->queued; ++i) {
    const int64_t voxel = work->queue[i];
    if (is_removable(neighbours_of(work->mask, voxel))) {
      work->queue[kept++] = voxel;
      ++starts[(voxels[voxel] >> SUBFIELD_SHIFT) + 1];
    } else {
      voxels[voxel] &= ~QUEUED;
    }
  }
  for (int subfield = 0; subfield < SUBFIELDS; ++subfield)
    starts[subfield + 1] += starts[subfield];
  for (int64_t i = 0; i < kept; ++i)
    work->batch[starts[voxels[work->queue[i]] >> SUBFIELD_SHIFT]++] = work->queue[i];
  work->queued = 0;
  for (int64_t i = 0; i < kept; ++i) {
    const int64_t voxel = work->batch[i];
    uint32_t neighbours = neighbours_of(work->mask, voxel);
    voxels[voxel] &= ~QUEUED;
    if (!is_removable(neighbours))
      continue;
    voxels[voxel] = VLM_INSIDE;
    for (; neighbours; neighbours &= neighbours - 1) {
      const int64_t neighbour = voxel + work->offsets[__builtin_ctz(neighbours)];
      if ((voxels[neighbour] & (ADMITTED | QUEUED)) == ADMITTED)
        enqueue(work, neighbour);
    }
  }
}

static int level_of(float squared_depth) {
  return (int)vlm_clampf(sqrtf(squared_depth) * LEVELS_PER_VOXEL, 0, MAX_LEVELS - 1);
}

/* Parity counts from the object's first voxel, so that padding changes nothing. */
static void assign_subfields(vlm_mask *mask, const int64_t *inside, int64_t count) {
  int64_t first[3], position[3] = {0}, row = 0;
  vlm_mask_position(mask, inside[0], first);
  for (int64_t i = 0; i < count; ++i) {
    if (inside[i] - row >= mask->stride[1]) {
      vlm_mask_position(mask, inside[i], position);
      row = inside[i] - position[0];
    }
    const int64_t subfield = ((inside[i] - row - first[0]) & 1) |
                             ((position[1] - first[1]) & 1) << 1 |
                             ((position[2] - first[2]) & 1) << 2;
    mask->voxels[inside[i]] |= (uint8_t)(VLM_REMAINS | subfield << SUBFIELD_SHIFT);
  }
}

vlm_status vlm_thin(vlm_mask *mask, const float *squared_depth, int64_t *inside, int64_t *count,
                    vlm_job *job) {
  if (*count == 0)
    return VLM_OK;
  float deepest = 0;
  for (int64_t i = 0; i < *count; ++i)
    deepest = VLM_MAX(deepest, squared_depth[inside[i]]);
  const int levels = level_of(deepest) + 1;
  int64_t *sorted = vlm_allocate(3 * *count + levels + 1, sizeof *sorted, "thinning", job);
  if (!sorted)
    return VLM_NO_MEMORY;
  peeling work = {.mask = mask, .queue = sorted + *count, .batch = sorted + 2 * *count};
  for (int i = 0; i < 27; ++i)
    work.offsets[i] = i % 3 - 1 + (i / 3 % 3 - 1) * mask->stride[1] + (i / 9 - 1) * mask->stride[2];
  assign_subfields(mask, inside, *count);

  int64_t *ends = sorted + 3 * *count;
  for (int64_t i = 0; i < *count; ++i)
    ++ends[level_of(squared_depth[inside[i]]) + 1];
  for (int level = 0; level < levels; ++level)
    ends[level + 1] += ends[level];
  for (int64_t i = 0; i < *count; ++i)
    sorted[ends[level_of(squared_depth[inside[i]])]++] = inside[i];

  vlm_status status = VLM_OK;
  for (int64_t level = 0, next = 0; status == VLM_OK && next < *count; ++level) {
    for (; next < ends[level]; ++next) {
      mask->voxels[sorted[next]] |= ADMITTED;
      enqueue(&work, sorted[next]);
    }
    while (status == VLM_OK && work.queued > 0) {
      if (work.queued > 10000)
        status = vlm_job_report(job, (double)next / (double)*count);
      peel(&work);
    }
  }
  int64_t remaining = 0;
  for (int64_t i = 0; i < *count; ++i)
    if (mask->voxels[inside[i]] & VLM_REMAINS)
      inside[remaining++] = inside[i];
  *count = remaining;
  free(sorted);
  return status;
}
