/* Changes of single bytes mostly break a text's syntax. So every other mutation replaces a whole
 * number, which reaches the code behind the parser. */
#include "vlm_common.h"

#include <ctype.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room);

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed) {
  static const char *const numbers[] = {
      "0",    "-0",    "1",     "2",      "-1",     "0.5",   "64",         "65535",
      "1e9",  "-1e9",  "1e-9",  "1e19",   "1e38",   "-1e38", "1e-38",      "1e-320",
      "1e39", "1e150", "1e308", "-1e308", "1e-308", "1e-45", "2147483648", "4294967295"};
  const uint64_t random = vlm_hash(seed);
  size_t begin = size > 0 ? (random >> 16) % size : 0;
  while (begin < size && !isdigit(bytes[begin]))
    ++begin;
  size_t end = begin;
  while (begin > 0 && bytes[begin - 1] != 0 && strchr("0123456789.-", bytes[begin - 1]))
    --begin;
  while (end < size && bytes[end] != 0 && strchr("0123456789.-e", bytes[end]))
    ++end;
  const char *number = numbers[(random >> 1) % VLM_COUNT_OF(numbers)];
  const size_t length = strlen(number), changed = size - (end - begin) + length;
  if (random % 2 == 0 || begin == end || changed > room)
    return LLVMFuzzerMutate(bytes, size, room);
  memmove(bytes + begin + length, bytes + end, size - end);
  for (size_t i = 0; i < length; ++i)
    bytes[begin + i] = (uint8_t)number[i];
  return changed;
}
