/* A function baked into a lookup table.
 *
 * Along the first axis the table holds running sums of extinction and of extinction times colour.
 * Two lookups then give the mean over everything that a ray passes through between two samples
 * (pre-integration, after Engel et al. 2001), so thin features neither vanish nor band. */
#ifndef VLM_TABLE_H
#define VLM_TABLE_H

#include "vlm_axis_scale.h"
#include "vlm_document.h"

VLM_BEGIN_C

/* Opacity stops just short of 1, where extinction would be infinite. */
#define VLM_MAX_OPACITY 0.9999

/* The fraction of the first axis within which a step without a material looks for one. */
#define VLM_MATERIAL_WIDENING 0.125F

typedef struct {
  int size;            /* in cells */
  float scale, offset; /* cell = floor(level * scale + offset), clamped to the table */
} vlm_table_axis;

typedef struct {
  vlm_table_axis axes[VLM_AXES];
  int classes; /* the number of label classes; each has a whole table of its own */
  /* Rows of axes[0].size + 1 entries of red, green, blue and extinction. */
  uint32_t (*sums)[4];
  /* NULL, or as many entries again, which follow the sums in memory. In the place of the colour
   * they have 1 if it is unshaded, and the highlight and the glow over VLM_MOST_FINISH. */
  uint32_t (*materials)[4];
  float extinction_per_count; /* per unit distance */
  float peak_extinction;      /* no cell has more */
  float shown[2][2]; /* on the first two axes, the levels beyond which everything is clear */
  /* The most that opacity changes for each level of the first axis, and the levels between which it
   * changes about that fast. A ray that turns back near them can miss a thin feature. */
  float steepest, steep[2];
  /* If `factored`, opacity is multiplied by `third_factor`, a function of the third axis. If also
   * `separable`, nothing else depends on that axis, and the table is 2D. */
  bool factored, separable;
  float third_factor[256 + 3]; /* padded for the CPU kernel */
} vlm_table;

void vlm_table_release(vlm_table *table);

int64_t vlm_table_entries(const vlm_table *table);

/* The axes whose levels a lookup depends on. Axis i has bit i. */
unsigned vlm_table_axes_used(const vlm_table *table);

VLM_INLINE bool vlm_table_is_clear(const vlm_table *table) {
  return table->peak_extinction < 1e-9F;
}

VLM_INLINE int vlm_table_cell(const vlm_table_axis *axis, float level) {
  return (int)vlm_clampf(level * axis->scale + axis->offset, 0, (float)(axis->size - 1));
}

/* The running sums along the first axis, at these levels of the other two. */
VLM_INLINE const uint32_t (*vlm_table_row(const vlm_table *table, int label_class, float second,
                                          float third))[4] {
  const vlm_table_axis *axes = table->axes;
  const int64_t row =
      ((int64_t)label_class * axes[2].size + vlm_table_cell(&axes[2], third)) * axes[1].size +
      vlm_table_cell(&axes[1], second);
  return (const uint32_t(*)[4])table->sums + row * (axes[0].size + 1);
}

VLM_END_C

#endif
