/* Chooses at run time among the builds of the CPU kernel. */
#ifndef VLM_INSTRUCTION_SET_H
#define VLM_INSTRUCTION_SET_H

#include "Kernel/vlm_kernel.h"

VLM_BEGIN_C

typedef enum { VLM_WIDEST, VLM_BASELINE, VLM_AVX2, VLM_AVX512 } vlm_instruction_set;

const char *vlm_instruction_set_name(vlm_instruction_set set);

/* The widest set that this processor has, up to `limit`. */
vlm_instruction_set vlm_usable_instruction_set(vlm_instruction_set limit);

/* The kernel for the widest usable set. */
const vlm_kernel *vlm_kernel_for(vlm_instruction_set limit);

VLM_END_C

#endif
