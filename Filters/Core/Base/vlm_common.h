/* Macros and small numeric helpers that every core uses. */
#ifndef VLM_COMMON_H
#define VLM_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define VLM_BEGIN_C extern "C" {
#define VLM_END_C }
#else
#define VLM_BEGIN_C
#define VLM_END_C
#endif

/* Compiles a function once for each vector width; the loader picks the widest that runs. That needs
 * GCC and glibc. Before GCC 12, a width can name only one extension. */
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__clang__)
#define VLM_VECTORISED
#elif __GNUC__ >= 12
#define VLM_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define VLM_VECTORISED __attribute__((target_clones("avx2", "default")))
#endif

/* The cores need GCC or clang, but any C++ compiler may read their headers. */
#if defined(__GNUC__) || defined(__clang__)
#define VLM_INLINE static inline __attribute__((always_inline))
#else
#define VLM_INLINE static inline
#endif

/* Has the compiler check the arguments against the format. */
#if defined(__MINGW32__) && !defined(__clang__)
#define VLM_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__) || defined(__clang__)
#define VLM_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define VLM_PRINTF(text, first)
#endif

#define VLM_COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define VLM_MIN(a, b) ((a) < (b) ? (a) : (b))
#define VLM_MAX(a, b) ((a) > (b) ? (a) : (b))
#define VLM_PI 3.14159265358979323846

/* The clamps turn NaN into `low`. */
VLM_INLINE double vlm_clamp(double value, double low, double high) {
  value = value > low ? value : low;
  return value < high ? value : high;
}

VLM_INLINE float vlm_clampf(float value, float low, float high) {
  value = value > low ? value : low;
  return value < high ? value : high;
}

VLM_INLINE int64_t vlm_clampi(int64_t value, int64_t low, int64_t high) {
  return VLM_MIN(VLM_MAX(value, low), high);
}

VLM_INLINE int64_t vlm_divide_up(int64_t count, int64_t group) {
  return (count + group - 1) / group;
}

/* The SplitMix64 finaliser (Steele et al. 2014): repeatable noise with no state. */
VLM_INLINE uint64_t vlm_hash(uint64_t key) {
  key += 0x9e3779b97f4a7c15U;
  key = (key ^ (key >> 30)) * 0xbf58476d1ce4e5b9U;
  key = (key ^ (key >> 27)) * 0x94d049bb133111ebU;
  return key ^ (key >> 31);
}

#endif
