#include "vlm_run_lengths.h"

/* The header holds the number of segments, and then where each begins. */
enum { HEADER_BYTES = 64, MOST_SEGMENTS = 15 };

static size_t header_entry(const uint8_t *frame, int index) {
  const uint8_t *bytes = frame + 4 * index;
  return bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
}

/* Some encoders pad a segment to an even length, so what lies beyond the last pixel is dropped. */
static bool decode_segment(const uint8_t *from, const uint8_t *end, int64_t pixels, int stride,
                           uint8_t *to) {
  for (int64_t done = 0; done < pixels;) {
    if (from == end)
      return false;
    const int code = *from++;
    if (code == 128)
      continue;
    const bool literal = code < 128;
    const int64_t count = VLM_MIN(literal ? code + 1 : 257 - code, pixels - done),
                  taken = literal ? count : 1;
    if (end - from < taken)
      return false;
    for (int64_t i = 0; i < count; ++i)
      to[(done + i) * stride] = from[literal ? i : 0];
    from += taken;
    done += count;
  }
  return true;
}

/* A segment holds one byte of one sample for all pixels, and the highest byte comes first. */
bool vlm_decode_run_lengths(const uint8_t *frame, size_t size, int64_t pixels, int samples,
                            int bytes_each, uint8_t *numbers) {
  const int segments = samples * bytes_each;
  if (size < HEADER_BYTES || segments > MOST_SEGMENTS || header_entry(frame, 0) != (size_t)segments)
    return false;
  for (int segment = 0; segment < segments; ++segment) {
    const size_t begin = header_entry(frame, 1 + segment),
                 end = segment + 1 < segments ? header_entry(frame, 2 + segment) : size;
    const int sample = segment / bytes_each, byte = bytes_each - 1 - segment % bytes_each;
    if (begin < HEADER_BYTES || begin > end || end > size ||
        !decode_segment(frame + begin, frame + end, pixels, segments,
                        numbers + sample * bytes_each + byte))
      return false;
  }
  return true;
}
