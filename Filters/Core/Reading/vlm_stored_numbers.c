#include "vlm_stored_numbers.h"

#include <string.h>

enum { RUN = 1024 };

VLM_INLINE void reverse_each(uint8_t *bytes, int64_t count, size_t bytes_each) {
  for (int64_t i = 0; i < count; ++i, bytes += bytes_each)
    for (size_t low = 0; low < bytes_each / 2; ++low) {
      const uint8_t kept = bytes[low];
      bytes[low] = bytes[bytes_each - 1 - low];
      bytes[bytes_each - 1 - low] = kept;
    }
}

/* Each size is a constant in its own call, so that the loop vectorises. */
VLM_VECTORISED void vlm_swap_bytes(void *numbers, int64_t count, size_t bytes_each) {
  if (bytes_each == 2)
    reverse_each(numbers, count, 2);
  else if (bytes_each == 4)
    reverse_each(numbers, count, 4);
  else if (bytes_each == 8)
    reverse_each(numbers, count, 8);
}

VLM_VECTORISED void vlm_keep_low_bits(void *numbers, vlm_type type, int64_t count, int bits) {
  const size_t bytes = vlm_type_bytes(type);
  if (bits <= 0 || bits >= (int)(8 * bytes))
    return;
  const bool is_signed = type == VLM_INT8 || type == VLM_INT16 || type == VLM_INT32;
  const uint32_t mask = (1U << bits) - 1, sign = is_signed ? 1U << (bits - 1) : 0;
#define KEEP(number)                                                                               \
  for (int64_t i = 0; i < count; ++i)                                                              \
  ((number *)numbers)[i] = (number)(((((number *)numbers)[i] & mask) ^ sign) - sign)
  if (bytes == 1)
    KEEP(uint8_t);
  else if (bytes == 2)
    KEEP(uint16_t);
  else
    KEEP(uint32_t);
}

void vlm_unpack_bits(const uint8_t *packed, int bits, int64_t count, void *numbers) {
  uint32_t waiting = 0;
  int waiting_bits = 0;
  for (int64_t i = 0; i < count; ++i) {
    for (; waiting_bits < bits; waiting_bits += 8)
      waiting = waiting << 8 | *packed++;
    waiting_bits -= bits;
    const uint32_t number = waiting >> waiting_bits & ((1U << bits) - 1);
    if (bits <= 8)
      ((uint8_t *)numbers)[i] = (uint8_t)number;
    else
      ((uint16_t *)numbers)[i] = (uint16_t)number;
  }
}

VLM_INLINE void copy_each(const char *from, int64_t from_stride, char *to, int64_t to_stride,
                          int64_t count, size_t bytes_each) {
  for (int64_t i = 0; i < count; ++i)
    memcpy(to + i * to_stride * bytes_each, from + i * from_stride * bytes_each, bytes_each);
}

void vlm_copy_strided(const void *from, int64_t from_stride, void *to, int64_t to_stride,
                      int64_t count, size_t bytes_each) {
  if (from_stride == 1 && to_stride == 1)
    memcpy(to, from, count * bytes_each);
  else if (bytes_each == 1)
    copy_each(from, from_stride, to, to_stride, count, 1);
  else if (bytes_each == 2)
    copy_each(from, from_stride, to, to_stride, count, 2);
  else
    copy_each(from, from_stride, to, to_stride, count, bytes_each);
}

void vlm_ybr_to_rgb(uint8_t *pixels, int64_t count) {
  for (int64_t i = 0; i < count; ++i, pixels += 3) {
    const float luma = (float)pixels[0] + 0.5F;
    const float blue = (float)pixels[1] - 128, red = (float)pixels[2] - 128;
    pixels[0] = (uint8_t)vlm_clampf(luma + 1.402F * red, 0, 255);
    pixels[1] = (uint8_t)vlm_clampf(luma - 0.344136F * blue - 0.714136F * red, 0, 255);
    pixels[2] = (uint8_t)vlm_clampf(luma + 1.772F * blue, 0, 255);
  }
}

VLM_INLINE void restore_run(vlm_stored_slice slice, int64_t first, int count,
                            double *restrict values, uint8_t *restrict padded) {
  const vlm_storage storage = *slice.storage;
  const vlm_volume numbers = vlm_volume_dense(slice.numbers, storage.type, first + count, 1, 1);
  vlm_volume_read_f64(&numbers, first, 0, 0, count, 0, 1, values);
  memset(padded, 0, RUN);
  if (storage.has_padding)
    for (int i = 0; i < count; ++i)
      padded[i] = (values[i] >= storage.padding[0]) & (values[i] <= storage.padding[1]);
  for (int i = 0; i < count; ++i)
    values[i] = values[i] * storage.slope + storage.intercept;
}

VLM_INLINE bool store_run(const double *restrict run, int count, vlm_type type,
                          void *restrict values) {
  int overflows = 0;
  if (type == VLM_INT16) {
    for (int i = 0; i < count; ++i) {
      /* Shifted above zero, so that cutting off the fraction rounds. */
      const int32_t shifted = (int32_t)vlm_clamp(run[i] + 32769.5, 0, 65537) - 1;
      overflows |= shifted & ~0xffff;
      ((int16_t *)values)[i] = (int16_t)(shifted - 32768);
    }
  } else if (type == VLM_FLOAT32) {
    for (int i = 0; i < count; ++i)
      ((float *)values)[i] = (float)run[i];
  } else {
    for (int i = 0; i < count; ++i)
      vlm_store_number(type, values, i, run[i]);
  }
  return overflows == 0;
}

VLM_VECTORISED bool vlm_restore_values(vlm_stored_slice before, vlm_stored_slice after,
                                       double weight, int64_t count, vlm_type type, void *values,
                                       uint8_t *flags, uint8_t flag) {
  double run[RUN], other[RUN];
  uint8_t padded[RUN], other_padded[RUN];
  for (int64_t first = 0; first < count; first += RUN) {
    const int length = (int)VLM_MIN(RUN, count - first);
    restore_run(before, first, length, run, padded);
    if (weight > 0) {
      restore_run(after, first, length, other, other_padded);
      for (int i = 0; i < length; ++i)
        run[i] += (padded[i] | other_padded[i] ? 0 : weight) * (other[i] - run[i]);
    }
    if (flags)
      for (int i = 0; i < length; ++i)
        flags[first + i] = padded[i] * flag;
    if (!store_run(run, length, type, (char *)values + first * vlm_type_bytes(type)))
      return false;
  }
  return true;
}
