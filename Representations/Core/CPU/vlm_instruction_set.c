#include "vlm_instruction_set.h"

vlm_instruction_set vlm_usable_instruction_set(vlm_instruction_set limit) {
  vlm_instruction_set widest = VLM_BASELINE;
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    widest = VLM_AVX2;
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl"))
    widest = VLM_AVX512;
#endif
  return limit > VLM_WIDEST && limit < widest ? limit : widest;
}

const char *vlm_instruction_set_name(vlm_instruction_set set) {
  static const char *const names[] = {"Auto", "Baseline", "AVX2", "AVX-512"};
  return names[set];
}

const vlm_kernel *vlm_kernel_for(vlm_instruction_set limit) {
  switch (vlm_usable_instruction_set(limit)) {
#if defined(__x86_64__)
  case VLM_AVX512:
    return &vlm_kernel_avx512;
  case VLM_AVX2:
    return &vlm_kernel_avx2;
#endif
  default:
    return &vlm_kernel_baseline;
  }
}
