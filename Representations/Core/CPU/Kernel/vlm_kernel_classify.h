/* Turns the levels at both ends of a step into colour and extinction. Classify.glsl does the same
 * on the GPU. */
#ifndef VLM_KERNEL_CLASSIFY_H
#define VLM_KERNEL_CLASSIFY_H

#include "vlm_packed.h"
#include "vlm_simd.h"
#include "vlm_table.h"

/* The medium per unit distance: colour times extinction, and extinction. All four numbers must
 * still be multiplied by `scale`. */
typedef struct {
  floats red, green, blue, extinction, scale;
} medium_packet;

/* Where a step's medium is in a table. Finding it ahead of reading it hides the loads' latency. */
typedef struct {
  indices first, last, third;
  floats scale;
} table_query;

VLM_INLINE floats table_cell(const vlm_table_axis *axis, floats from, floats to) {
  return floored(clamped((from + to) * (0.5F * axis->scale) + axis->offset, splat(0),
                         splat((float)axis->size - 1)));
}

/* A table's first axis. */
typedef struct {
  floats scale, offset, length, extinction_per_count;
} table_line;

VLM_INLINE table_line line_of(const vlm_table *table) {
  return (table_line){splat(table->axes[0].scale), splat(table->axes[0].offset),
                      splat((float)table->axes[0].size), splat(table->extinction_per_count)};
}

/* `row` points to the first entry of the row, or is NULL in a table of one row. */
VLM_INLINE void query_line(const table_line *line, floats from, floats to, const floats *row,
                           table_query *query) {
  const floats first = floored(smaller(from, to) * line->scale + line->offset);
  const floats last = floored(larger(from, to) * line->scale + line->offset) + 1;
  floats ends[2] = {clamped(first, splat(0), line->length), clamped(last, splat(0), line->length)};
  for (int end = 0; row && end < 2; ++end)
    ends[end] += *row;
  /* The indices count half entries, because x86 cannot scale an index by a whole entry's size. */
  set_indices(&query->first, (uints)truncated(ends[0]) * 2);
  set_indices(&query->last, (uints)truncated(ends[1]) * 2);
  query->scale = line->extinction_per_count * reciprocal(last - first);
}

VLM_INLINE void query_table(const vlm_table *table, vectors from, vectors to, floats label_class,
                            table_query *query) {
  const vlm_table_axis *axes = table->axes;
  const table_line line = line_of(table);
  floats row = splat(0);
  if (axes[2].size > 1)
    row = table_cell(&axes[2], from.z, to.z) * (float)(axes[1].size * (axes[0].size + 1));
  if (axes[1].size > 1)
    row += table_cell(&axes[1], from.y, to.y) * (line.length + 1);
  if (table->classes > 1)
    row += label_class * (float)(axes[2].size * axes[1].size * (axes[0].size + 1));
  query_line(&line, from.x, to.x, &row, query);
  if (table->factored)
    set_indices(&query->third, (uints)truncated((from.z + to.z) * (0.5F / VLM_THIRD_STEP) + 0.5F));
}

/* A test that is much cheaper than a lookup. It is false only where the table is surely clear. */
VLM_INLINE mask may_show(const vlm_table *table, vectors from, vectors to) {
  const float(*shown)[2] = table->shown;
  const floats second = (from.y + to.y) * 0.5F;
  return less(splat(shown[0][0]), larger(from.x, to.x)) &
         less(smaller(from.x, to.x), splat(shown[0][1])) & less(splat(shown[1][0]), second) &
         less(second, splat(shown[1][1]));
}

/* Multiplies the opacity over a unit distance, which is not proportional to the extinction. */
VLM_INLINE void scale_opacity(medium_packet *medium, floats factor) {
  const floats extinction = medium->extinction * medium->scale;
  const floats clear = larger(1 - factor * (1 - decay(extinction)), splat(1e-5F));
  const floats exact = -logarithm(clear) * reciprocal(larger(extinction, splat(1e-9F)));
  medium->scale *= choose(less(extinction, splat(0.002F)), factor, exact);
}

VLM_INLINE ints table_counts(const void *sums, const table_query *query, int block) {
  return load_blocks(sums, &query->last, sizeof(uint32_t[2]), block) -
         load_blocks(sums, &query->first, sizeof(uint32_t[2]), block);
}

VLM_INLINE medium_packet read_sums(const void *sums, const table_query *query) {
  const ints blocks[4] = {table_counts(sums, query, 0), table_counts(sums, query, 1),
                          table_counts(sums, query, 2), table_counts(sums, query, 3)};
  ints counts[4];
  transpose(blocks, counts);
  return (medium_packet){to_floats(counts[0]), to_floats(counts[1]), to_floats(counts[2]),
                         to_floats(counts[3]), query->scale};
}

VLM_INLINE medium_packet read_table(const vlm_table *table, const table_query *query) {
  medium_packet medium = read_sums(table->sums, query);
  if (table->factored && any(less(splat(0), medium.extinction)))
    scale_opacity(&medium, (floats)load_one(table->third_factor, &query->third, sizeof(float)));
  return medium;
}

VLM_INLINE medium_packet medium_between(const vlm_table *table, vectors from, vectors to,
                                        floats label_class) {
  table_query query;
  query_table(table, from, to, label_class, &query);
  return read_table(table, &query);
}

/* Opacity correction: what the medium's four numbers must be multiplied by to give premultiplied
 * colour and opacity over a length. With p close to e^d - 1, the opacity is p / (1 + p). */
VLM_INLINE floats over_length(const medium_packet *medium, floats unit_distances) {
  const floats scale = medium->scale * unit_distances;
  const floats depth = smaller(medium->extinction * scale, splat(1e6F));
  const floats series = 1 + depth * (0.5F + depth * (0.155F + depth * 0.062F));
  return scale * series * reciprocal(1 + medium->extinction * scale * series);
}

#endif
