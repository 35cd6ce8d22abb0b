/* Finite differences, a row at a time, over a cached block of a volume.
 *
 * Differences are central inside, and one-sided at the border and beside a non-finite voxel.
 * Lengths are in units of the finest spacing and values are shifted and scaled, so that no
 * square leaves the range of the number type. Gradients are in the frame of vlm_basis.h. */
#ifndef VLM_STENCIL_H
#define VLM_STENCIL_H

#include "vlm_volume.h"

VLM_BEGIN_C

/* How far from a voxel its differences can read. */
enum { VLM_STENCIL_REACH = 2 };

/* A block of whole rows. It spans y from begin[0] to end[0] and z from begin[1] to end[1], ends
 * excluded. */
typedef struct {
  int64_t begin[2], end[2];
} vlm_block;

/* Blocks tile a volume and are small enough to stay in cache. */
int64_t vlm_block_count(const vlm_volume *volume);
vlm_block vlm_block_at(const vlm_volume *volume, int64_t index);

/* The scratch memory that a stencil of `real_bytes` numbers needs for any block of the volume. */
size_t vlm_stencil_bytes(const vlm_volume *volume, size_t real_bytes);

/* NOLINTBEGIN(bugprone-macro-parentheses): `real` is a type. */
#define VLM_DECLARE_STENCIL(suffix, real)                                                          \
  typedef struct {                                                                                 \
    int64_t origin[2], size[3]; /* of the cached rows */                                           \
    real inverse_spacing[3];                                                                       \
    real unshear[3][3]; /* the inverse of the unit axes */                                         \
    bool sheared, all_finite;                                                                      \
    real *cache;                                                                                   \
    /* The row last computed. A non-finite voxel has NaN derivatives. */                           \
    const real *value;                                                                             \
    real *gradient[3], *magnitude, *second;                                                        \
  } vlm_stencil_##suffix;                                                                          \
  /* Caches (value - shift) * scale around the block. With `saturate`, finite values are then      \
   * clamped to 0..1. */                                                                           \
  void vlm_stencil_load_##suffix(vlm_stencil_##suffix *stencil, const vlm_volume *volume,          \
                                 const vlm_block *block, double shift, double scale,               \
                                 bool saturate, void *scratch);                                    \
  /* The gradient, f' and f'' (Kniss et al. 2002, eq. 1 and 2) along one row of the block. */      \
  void vlm_stencil_row_##suffix(vlm_stencil_##suffix *stencil, int64_t y, int64_t z);

/* NOLINTEND(bugprone-macro-parentheses) */

VLM_DECLARE_STENCIL(f32, float)
VLM_DECLARE_STENCIL(f64, double)

/* A small box has short rows, so these take it a whole plane at a time. The box is a view of its
 * own, which must include the neighbours of the wanted voxels. Values are saturated. */
size_t vlm_box_stencil_bytes(const int64_t size[3]);
void vlm_stencil_load_box(vlm_stencil_f32 *stencil, const vlm_volume *box, double shift,
                          double scale, void *scratch);
/* The results cover the plane, but hold only within the x and y of `wanted`. */
void vlm_stencil_plane(vlm_stencil_f32 *stencil, const vlm_extent *wanted, int64_t z,
                       bool with_second);

VLM_END_C

#endif
