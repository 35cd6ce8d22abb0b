/* The transfer function document: the model of a .voxlume.json text. See docs/document.md. */
#ifndef VLM_DOCUMENT_H
#define VLM_DOCUMENT_H

#include "vlm_feature.h"
#include "vlm_job.h"

VLM_BEGIN_C

enum {
  VLM_FORMAT_VERSION = 1,
  VLM_MAX_FEATURES = 256,
  VLM_MAX_POINTS = 4096,
  VLM_MAX_NAME = 256,
  VLM_MAGNITUDE = -1,        /* a component: the length of the whole tuple */
  VLM_DEFAULT_COMPONENT = -2 /* as the colour map says for the main array, else the magnitude */
};

typedef enum { VLM_VALUE, VLM_GRADIENT, VLM_SECOND_DERIVATIVE } vlm_quantity;

typedef struct {
  vlm_quantity quantity;
  char array[VLM_MAX_NAME]; /* empty for the main array */
  int component;
  double range[2]; /* equal ends: taken from the data */
  bool logarithmic;
} vlm_axis;

typedef enum { VLM_COMBINE_MAXIMUM, VLM_COMBINE_SUM } vlm_combine;

/* The features that share one lookup table. */
typedef struct {
  vlm_feature *features;
  int count;
  vlm_combine combine;
} vlm_function;

typedef struct {
  vlm_axis axes[VLM_AXES];
  bool automatic; /* it lists no features, so the default function applies */
  vlm_function function;
} vlm_document;

/* The document that an empty text stands for. */
vlm_document vlm_document_default(void);

/* On failure `document` is untouched and the message gives the line, the place and the cause. */
vlm_status vlm_document_parse(const char *text, vlm_document *document, vlm_job *job);

void vlm_function_release(vlm_function *function);
void vlm_document_release(vlm_document *document);

bool vlm_axes_equal(const vlm_axis a[VLM_AXES], const vlm_axis b[VLM_AXES]);

/* The axis that boundary emphasis acts on, or -1. */
int vlm_emphasis_axis(const vlm_axis axes[VLM_AXES]);

VLM_END_C

#endif
