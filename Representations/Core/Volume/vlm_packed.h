/* The volume as both back ends sample it: eight bytes a voxel, and the range of each brick. */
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

#define VLM_MAX_VOXELS 4000000000LL

/* The normal's length is the weight of surface shading, 1 - (1 - |gradient|)^2 (Kniss et al. 2002,
 * section 5.4). The third axis sits in the low byte of a 16-bit word, where the CPU kernel
 * interpolates it exactly. */
typedef struct {
  uint16_t level[2];
  uint8_t normal_x, normal_y, third, normal_z;
} vlm_voxel;

/* The range of levels within a brick. If the brick has no valid voxel, low > high. */
typedef struct {
  uint16_t low[VLM_AXES], high[VLM_AXES];
} vlm_brick;

/* The input of the packing. All these fields lie on the same grid. */
typedef struct {
  vlm_volume main; /* gives the normals */
  vlm_volume sources[VLM_AXES];
  vlm_axis axes[VLM_AXES];
  const vlm_volume *groups[VLM_AXES]; /* the arrays of a multivariate gradient */
  int group_sizes[VLM_AXES];
  bool data_color; /* whether the main field's components are colours to show */
  vlm_background background;
} vlm_fields;

typedef struct {
  int64_t size[3];
  double spacing[3];
  vlm_basis basis;
  vlm_part part;
  vlm_statistics main, axis_statistics[VLM_AXES];
  vlm_axis_scale scales[VLM_AXES];
  vlm_voxel *voxels;    /* padded, so that the far corners of the last cell can be read */
  uint8_t *valid;       /* 0 where a field is not finite, else 255; NULL if all are finite */
  uint8_t (*colors)[4]; /* premultiplied data colours, or NULL */
  int64_t brick_size[3];
  vlm_brick *bricks;
} vlm_packed;

void vlm_packed_release(vlm_packed *packed);

/* Frees the voxels, once a GPU holds them. Scales and bricks stay. */
void vlm_packed_drop_voxels(vlm_packed *packed);

/* Splits each voxel into its two 32-bit halves, which the GPU keeps in separate textures. */
void vlm_split_voxels(const vlm_voxel *voxels, int64_t count, uint32_t *levels, uint32_t *rest);

int64_t vlm_packed_count(const vlm_packed *packed);
int64_t vlm_padded_count(const int64_t size[3]);
int64_t vlm_brick_count(const vlm_packed *packed);

VLM_END_C

#endif
