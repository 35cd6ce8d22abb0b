/* The volume as both back ends sample it, in eight bytes a voxel. No such copy of the whole exists:
 * this is the plan from which vlm_pack_box makes any part when it is needed. */
#ifndef VLM_PACKED_H
#define VLM_PACKED_H

#include "vlm_axis_scale.h"
#include "vlm_document.h"
#include "vlm_statistics.h"

VLM_BEGIN_C

enum {
  VLM_BRICK = 4,          /* cells along each side of a brick */
  VLM_THIRD_LEVELS = 256, /* the third axis is stored in a byte */
  VLM_THIRD_STEP = VLM_TOP_LEVEL / (VLM_THIRD_LEVELS - 1),
  VLM_GHOST_LAYERS = 12, /* around a part; the boundary search needs the most */
  VLM_PADDING = 16,      /* the CPU kernel reads this many bytes at any index */
  VLM_NORMAL_ZERO = 128,
  VLM_NORMAL_UNIT = 127
};

/* The CPU kernel numbers bricks in 31 bits, and the voxels of colours and auxiliary arrays in 32.
 */
#define VLM_MAX_VOXELS 64000000000LL
#define VLM_MAX_DENSE_VOXELS 4000000000LL

/* The normal's length is the weight of surface shading, 1 - (1 - |gradient|)^2 (Kniss et al. 2002,
 * section 5.4). The third axis sits in the low byte of a 16-bit word, where the CPU kernel
 * interpolates it exactly. */
typedef struct {
  uint16_t level[2];
  uint8_t normal_x, normal_y, third, normal_z;
} vlm_voxel;

VLM_INLINE int vlm_voxel_level(const vlm_voxel *voxel, int axis) {
  return axis < 2 ? voxel->level[axis] : voxel->third * VLM_THIRD_STEP;
}

/* The input of the packing. All these fields lie on the same grid. */
typedef struct {
  vlm_volume main; /* gives the normals */
  vlm_volume sources[VLM_AXES];
  vlm_axis axes[VLM_AXES];
  const vlm_volume *groups[VLM_AXES]; /* the arrays of a multivariate gradient */
  int group_sizes[VLM_AXES];
  bool data_color; /* whether the main field's components are colours to show */
  vlm_background background;
  bool keeps_padding, joint_shading;
  double smoothing; /* a world length */
} vlm_fields;

/* The main field comes first. Axes that read the same field share one pass over it. */
enum { VLM_MAX_DISTINCT_FIELDS = VLM_AXES + 1 };

typedef struct {
  vlm_volume volume; /* borrowed, unless it is derived or smoothed */
  bool had_padding;
  void *smoothed; /* its memory, if it is */
  vlm_statistics statistics;
} vlm_distinct_field;

typedef struct {
  int64_t size[3];
  double spacing[3];
  /* How many times weaker the gradient is on a face that looks along thick slices; at least 1. */
  double thick_slice_blur;
  vlm_basis basis;
  vlm_part part;
  vlm_statistics main, axis_statistics[VLM_AXES];
  vlm_axis_scale scales[VLM_AXES];
  vlm_distinct_field fields[VLM_MAX_DISTINCT_FIELDS];
  int field_count, field_of[VLM_AXES], derivative_order[VLM_AXES];
  float *derived[VLM_AXES + 1]; /* the memory of the fields that had to be computed */
  bool joint_shading;
  bool has_gaps;        /* whether a field is not finite somewhere */
  uint8_t (*colors)[4]; /* premultiplied data colours, or NULL */
  int64_t brick_size[3];
} vlm_packed;

void vlm_packed_release(vlm_packed *packed);

/* Refuses a volume too large for an array that has an entry for every voxel. */
vlm_status vlm_check_dense(const int64_t size[3], const char *purpose, vlm_job *job);

int64_t vlm_packed_count(const vlm_packed *packed);
/* With room to read the far corners of the last cell. */
int64_t vlm_padded_count(const int64_t size[3]);
int64_t vlm_brick_count(const vlm_packed *packed);

VLM_END_C

#endif
