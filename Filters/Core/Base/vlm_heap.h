/* A binary heap that gives back the item with the least key. */
#ifndef VLM_HEAP_H
#define VLM_HEAP_H

#include "vlm_common.h"

VLM_BEGIN_C

typedef struct {
  double key;
  int64_t item;
} vlm_keyed;

/* The caller provides enough room in `entries`. */
typedef struct {
  vlm_keyed *entries;
  int64_t count;
} vlm_heap;

/* Equal keys go by their items, so that the order does not depend on the heap's history. */
VLM_INLINE bool vlm_comes_before(vlm_keyed a, vlm_keyed b) {
  return a.key < b.key || (a.key == b.key && a.item < b.item);
}

VLM_INLINE void vlm_heap_push(vlm_heap *heap, vlm_keyed entry) {
  int64_t at = heap->count++;
  for (; at > 0 && vlm_comes_before(entry, heap->entries[(at - 1) / 2]); at = (at - 1) / 2)
    heap->entries[at] = heap->entries[(at - 1) / 2];
  heap->entries[at] = entry;
}

VLM_INLINE vlm_keyed vlm_heap_pop(vlm_heap *heap) {
  vlm_keyed *entries = heap->entries;
  const vlm_keyed top = entries[0], moved = entries[--heap->count];
  int64_t at = 0;
  for (int64_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
    if (child + 1 < heap->count && vlm_comes_before(entries[child + 1], entries[child]))
      ++child;
    if (!vlm_comes_before(entries[child], moved))
      break;
    entries[at] = entries[child];
  }
  entries[at] = moved;
  return top;
}

VLM_END_C

#endif
