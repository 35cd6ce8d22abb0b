/* Turns the numbers that a file stores into the values that they stand for. */
#ifndef VLM_STORED_NUMBERS_H
#define VLM_STORED_NUMBERS_H

#include "vlm_volume.h"

VLM_BEGIN_C

void vlm_swap_bytes(void *numbers, int64_t count, size_t bytes_each);

/* Replaces the bits above the lowest `bits` of an integer by its sign. Scanners may have left
 * overlays there. */
void vlm_keep_low_bits(void *numbers, vlm_type type, int64_t count, int bits);

/* Widens numbers of up to 16 bits, packed from the highest bit down, to one byte or two each. */
void vlm_unpack_bits(const uint8_t *packed, int bits, int64_t count, void *numbers);

/* Copies `count` numbers between arrays whose strides are given in numbers. */
void vlm_copy_strided(const void *from, int64_t from_stride, void *to, int64_t to_stride,
                      int64_t count, size_t bytes_each);

/* Full-range luma and chroma (ITU-R BT.601) to RGB, in place. */
void vlm_ybr_to_rgb(uint8_t *pixels, int64_t count);

typedef struct {
  vlm_type type;
  double slope, intercept;
  bool has_padding;
  double padding[2]; /* the range of stored numbers that mean "no data" */
} vlm_storage;

typedef struct {
  const void *numbers;
  const vlm_storage *storage;
} vlm_stored_slice;

/* Writes the values of `before`, mixed with `weight` of `after`. Padding is never mixed, and gets
 * `flag` in `flags`, which may be NULL. `type` is VLM_INT16, a floating-point type, or the stored
 * type if the numbers are not scaled. Returns false if a value does not fit VLM_INT16. */
bool vlm_restore_values(vlm_stored_slice before, vlm_stored_slice after, double weight,
                        int64_t count, vlm_type type, void *values, uint8_t *flags, uint8_t flag);

VLM_END_C

#endif
