/* Works out what kind of data a field is, from its values and from what its reader knew. */
#ifndef VLM_DATA_KIND_H
#define VLM_DATA_KIND_H

#include "vlm_findings.h"

VLM_BEGIN_C

typedef enum {
  VLM_UNKNOWN_KIND,
  VLM_CT,
  VLM_MRI,
  VLM_FLUORESCENCE,
  VLM_LABEL_MAP,
  VLM_PHOTOGRAPH,
  VLM_SIGNED_FIELD,
  VLM_DECADES,
  VLM_SMOOTH_FIELD
} vlm_data_kind;
#define VLM_DATA_KIND_WORDS "auto ct mri fluorescence labels photograph signed decades smooth"

typedef struct {
  vlm_data_kind kind;
  const char *reason; /* a clause that can follow "because" */
} vlm_verdict;

/* For an array of several components. It is unknown if they are neither colours nor stains. All
 * ranks call it together. */
vlm_status vlm_judge_components(const vlm_volume *tuples, vlm_data_kind of_reader,
                                vlm_verdict *verdict, vlm_job *job);

/* The kinds that show in the values as they are, before any smoothing. It may be unknown. */
vlm_verdict vlm_judge_values(const vlm_findings *findings, vlm_data_kind of_reader);

/* Chooses among the remaining kinds, by the materials that show once the noise is smoothed. */
vlm_verdict vlm_judge_materials(const vlm_findings *findings);

VLM_END_C

#endif
