/* Makes the default function, which shows a volume's boundaries before the user sets anything. */
#ifndef VLM_DEFAULT_FUNCTION_H
#define VLM_DEFAULT_FUNCTION_H

#include "vlm_scene.h"

VLM_BEGIN_C

/* Returns `text` with the default features in it, or NULL if memory runs out. The caller frees the
 * result. `text` must be a valid document or empty. The hue varies along the first axis, and the
 * opacity is high where f' is high and |f''| is small (Kniss et al. 2002, section 6). */
char *vlm_with_default_features(const char *text, const vlm_axis axes[VLM_AXES],
                                const vlm_scene *scene);

VLM_END_C

#endif
