/* The version and the limits of the document format. docs/document.md states them too. */
#ifndef VLM_LIMITS_H
#define VLM_LIMITS_H

#include "vlm_common.h"

VLM_BEGIN_C

enum {
  VLM_AXES = 3,
  VLM_FORMAT_VERSION = 1,
  VLM_MAX_LAYERS = 16,
  VLM_MAX_FEATURES = 256, /* not counting those that have labels */
  VLM_MAX_LABELLED_FEATURES = 4096,
  VLM_MAX_POINTS = 4096,
  VLM_MAX_NAME = 256,
  VLM_MAX_LABELS = 65535, /* in a feature, in a table, and in an array */
  VLM_MAX_TRAVERSALS = 16,
  VLM_MAX_FOCUS_POINTS = 32,
  VLM_MAX_CONNECTED_FEATURES = 8, /* visible ones with connected_to or apart_from, in a layer */
  VLM_MAX_AUX_ARRAYS = 16,        /* not counting the arrays of the axes */
  VLM_MAX_GROUP = 16,             /* arrays in one multivariate gradient */
};

VLM_END_C

#endif
