/* Suggests a function: it works out the kind of data, and then designs for that kind. */
#ifndef VLM_SUGGEST_H
#define VLM_SUGGEST_H

#include "vlm_data_kind.h"

#include <jansson.h>

VLM_BEGIN_C

typedef struct {
  const char *name; /* NULL beyond the last array */
  vlm_volume tuples;
} vlm_named_array;

/* A display's data. Arrays are asked for one by one, because ranks must fetch them. */
typedef struct {
  /* Array 0 is the display's Color By array, and the others lie on its grid. */
  vlm_status (*find)(void *client, int index, vlm_named_array *array, vlm_job *job);
  void *client;
  int component;           /* of array 0, or negative for its magnitude */
  vlm_data_kind of_reader; /* as far as this rank knows */
  double unit_distance;    /* the display's setting */
} vlm_display_data;

/* Sets "kind", "reason", "function" and the display's "properties" in `answer`. A `wanted` kind
 * that is not unknown overrules the judgement. All ranks call it together. */
vlm_status vlm_suggest(const vlm_display_data *data, vlm_data_kind wanted, json_t *answer,
                       vlm_job *job);

VLM_END_C

#endif
