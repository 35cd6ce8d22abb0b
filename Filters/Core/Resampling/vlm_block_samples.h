/* Samples of the blocks of a mesh on an even grid, and how those of several blocks combine.
 *
 * Cell values are interpolated between the cells' centres. Across a block's border its weight falls
 * to zero, so blocks side by side join without a seam, and a finer level of AMR fades into the one
 * below (the blend method of Wald et al. 2017). */
#ifndef VLM_BLOCK_SAMPLES_H
#define VLM_BLOCK_SAMPLES_H

#include "vlm_sample_grid.h"
#include "vlm_volume.h"

VLM_BEGIN_C

/* A zeroed sample is empty. */
typedef struct {
  double value;
  float weight;
  bool inside; /* it lies inside a block, not just within reach of its weight */
} vlm_block_sample;

/* A block whose cells are boxes along x, y and z. */
typedef struct {
  const double *coordinates[3]; /* of the points, ascending or descending */
  int64_t points[3];
  vlm_volume field;
  bool on_cells, labels; /* labels are never mixed */
} vlm_box_block;

/* Returns the samples within `bounds`: the least and greatest x, then y, then z. */
vlm_extent vlm_samples_within(const vlm_sample_grid *grid, const double bounds[6]);

/* The samples to which the block gives weight. */
vlm_extent vlm_samples_reached(const vlm_sample_grid *grid, const vlm_box_block *block);

/* Fills the dense and zeroed `samples` of `box`. */
vlm_status vlm_sample_box_block(const vlm_sample_grid *grid, const vlm_box_block *block,
                                const vlm_extent *box, vlm_block_sample *samples, vlm_job *job);

/* Copies in values that were sampled by other means, where `valid` is not 0. */
void vlm_take_samples(const vlm_volume *values, const char *valid, vlm_block_sample *samples);

/* For vlm_exchange: the weighted mean of blocks of one level, or the greatest of their labels. */
void vlm_merge_samples(uint8_t *into, const uint8_t *from, int64_t bytes);
void vlm_merge_label_samples(uint8_t *into, const uint8_t *from, int64_t bytes);

/* Lays a finer level over the coarser ones, and clears it for the next. */
void vlm_overlay_samples(vlm_block_sample *coarse, vlm_block_sample *fine, int64_t count);

/* Writes every `stride`th number of `out`. Outside all blocks that is NaN, or 0 for integers. */
void vlm_store_samples(const vlm_block_sample *samples, int64_t count, vlm_type type, void *out,
                       int stride);

VLM_END_C

#endif
