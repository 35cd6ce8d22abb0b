#include "vlm_table.h"

#include <stdlib.h>

void vlm_table_release(vlm_table *table) {
  free(table->sums);
  *table = (vlm_table){0};
}

int64_t vlm_table_entries(const vlm_table *table) {
  return (int64_t)(table->axes[0].size + 1) * table->axes[1].size * table->axes[2].size *
         table->classes;
}

unsigned vlm_table_axes_used(const vlm_table *table) {
  return 1U | (table->axes[1].size > 1 ? 2U : 0) |
         (table->axes[2].size > 1 || table->factored ? 4U : 0);
}
