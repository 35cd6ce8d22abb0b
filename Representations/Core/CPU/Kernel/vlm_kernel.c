/* The CPU ray caster, compiled once for each instruction set under the name VLM_KERNEL. */
#include "vlm_kernel.h"

#include "vlm_kernel_hits.h"
#include "vlm_kernel_light.h"
#include "vlm_kernel_line.h"
#include "vlm_kernel_matter.h"
#include "vlm_kernel_mix.h"
#include "vlm_kernel_project.h"
#include "vlm_kernel_sky.h"

const vlm_kernel VLM_KERNEL = {cast_from_eye, sizeof(mixed_layer), cast_from_light, find_hits,
                               project,       color_projection,    absorb_along,    label_level_at,
                               gather_matter, sweep_sky_row};
