/* Disjoint sets, as an array of parents. */
#ifndef VLM_UNION_FIND_H
#define VLM_UNION_FIND_H

#include "vlm_common.h"

VLM_BEGIN_C

/* Returns the root of the item's set, and halves the path to it on the way. */
VLM_INLINE int64_t vlm_find_root(int64_t *parent, int64_t item) {
  while (parent[item] != item) {
    parent[item] = parent[parent[item]];
    item = parent[item];
  }
  return item;
}

/* Joins two sets. The root with the lower index becomes the root of both. */
VLM_INLINE void vlm_unite(int64_t *parent, int64_t a, int64_t b) {
  a = vlm_find_root(parent, a);
  b = vlm_find_root(parent, b);
  parent[VLM_MAX(a, b)] = VLM_MIN(a, b);
}

VLM_END_C

#endif
