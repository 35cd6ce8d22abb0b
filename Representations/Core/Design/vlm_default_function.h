/* Makes the default function, which shows a volume's boundaries before the user sets anything. */
#ifndef VLM_DEFAULT_FUNCTION_H
#define VLM_DEFAULT_FUNCTION_H

#include "vlm_scene.h"

VLM_BEGIN_C

/* Writes `text` with the default features in it, for free(). `text` must be that of `document`,
 * which has one layer. The hue varies along the first axis, and the opacity is high where f' is
 * high and |f''| is small (Kniss et al. 2002, section 6). All ranks call it together. */
vlm_status vlm_with_default_features(const char *text, const vlm_document *document,
                                     const vlm_scene *scene, char **completed, vlm_job *job);

VLM_END_C

#endif
