/* An auxiliary array is stored beside the packed volume, in 16 bits a voxel. It holds values such
 * as arrival times, offsets or labels. */
#ifndef VLM_AUX_ARRAY_H
#define VLM_AUX_ARRAY_H

#include "vlm_packed.h"

VLM_BEGIN_C

enum { VLM_NO_VALUE = 65535, VLM_TOP_VALUE = 65534 };

/* A zeroed auxiliary array is empty. */
typedef struct {
  uint16_t *levels;       /* padded like the voxels */
  double low, high, step; /* value = low + level * step */
  bool whole;             /* it holds whole numbers, and each has a level of its own */
  bool has_gaps;          /* whether any voxel has no value */
  /* If identifiers span more numbers than there are levels, this gives each level's instead. */
  double *ids;
  int id_count;
  /* The largest smooth change, in levels. If an interpolated level differs from the nearest voxel's
   * by more, it has crossed a break, such as between two branches. That voxel's level is used
   * instead. */
  float jump;
  /* The least and greatest level in each brick. They are reversed if the brick has no value. */
  uint16_t (*bricks)[2];
} vlm_aux_array;

/* Fills an empty auxiliary array, and leaves it empty on failure. Set `ids` if the values are
 * identifiers, so that a rare one is not treated as an outlier. */
vlm_status vlm_aux_array_pack(const vlm_volume *field, bool ids, const vlm_packed *packed,
                              vlm_aux_array *aux_array, vlm_job *job);
/* Makes an empty one of identifiers that are their own levels. It takes over their memory, which
 * must be padded, and frees it on failure. */
vlm_status vlm_aux_array_adopt(uint16_t *ids, const vlm_packed *packed, vlm_aux_array *aux_array,
                               vlm_job *job);
void vlm_aux_array_release(vlm_aux_array *aux_array);

VLM_INLINE double vlm_aux_level(const vlm_aux_array *aux_array, double value) {
  return (value - aux_array->low) / aux_array->step;
}

/* These two are for an array that is `whole`. The first returns -1 if the id has no level, and the
 * second NaN if the level has no id. */
int vlm_level_of_id(const vlm_aux_array *aux_array, double id);
double vlm_id_of_level(const vlm_aux_array *aux_array, int level);

VLM_END_C

#endif
