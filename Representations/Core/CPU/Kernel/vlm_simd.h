/* The few vector operations that C's operators lack, for each instruction set. Everything else in
 * the kernel is written once, with GCC's vector types. */
#ifndef VLM_SIMD_H
#define VLM_SIMD_H

#include "vlm_common.h"

#include <math.h>
#include <string.h>

#if defined(__AVX512BW__)
#define LANES 16
#elif defined(__AVX2__)
#define LANES 8
#else
#define LANES 4
#endif

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t uints __attribute__((vector_size(4 * LANES)));
typedef uint16_t words __attribute__((vector_size(4 * LANES))); /* two in each lane */

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

VLM_INLINE floats splat(float value) {
  return value - (floats){0};
}

VLM_INLINE ints lane_numbers(void) {
  ints numbers = {0};
  for (int lane = 0; lane < LANES; ++lane)
    numbers[lane] = lane;
  return numbers;
}

#if LANES == 16
typedef __mmask16 mask;
#define X86(name) _mm512_##name
typedef __m512i native_ints;
VLM_INLINE mask less(floats a, floats b) {
  return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}
VLM_INLINE bool any(mask lanes) {
  return lanes != 0;
}
VLM_INLINE floats choose(mask lanes, floats yes, floats no) {
  return _mm512_mask_mov_ps(no, lanes, yes);
}
VLM_INLINE floats reciprocal(floats a) {
  return _mm512_rcp14_ps(a);
}
VLM_INLINE floats inverse_sqrt(floats a) {
  return _mm512_rsqrt14_ps(a);
}
VLM_INLINE floats floored(floats a) {
  return _mm512_roundscale_ps(a, _MM_FROUND_FLOOR | _MM_FROUND_NO_EXC);
}
#else
typedef ints mask;
VLM_INLINE mask less(floats a, floats b) {
  return a < b;
}
#endif

#if LANES == 8
#define X86(name) _mm256_##name
typedef __m256i native_ints;
VLM_INLINE floats choose(mask lanes, floats yes, floats no) {
  return _mm256_blendv_ps(no, yes, (floats)lanes);
}
VLM_INLINE floats floored(floats a) {
  return _mm256_floor_ps(a);
}
#elif LANES == 4
VLM_INLINE floats choose(mask lanes, floats yes, floats no) {
  return (floats)((lanes & (ints)yes) | (~lanes & (ints)no));
}
#if defined(__SSE2__)
#define X86(name) _mm_##name
typedef __m128i native_ints;
#endif
#endif

/* GCC has no conversion between vectors before version 9. */
#if defined(X86)
VLM_INLINE floats to_floats(ints value) {
  return X86(cvtepi32_ps)((native_ints)value);
}
VLM_INLINE ints truncated(floats value) {
  return (ints)X86(cvttps_epi32)(value);
}
#else
VLM_INLINE floats to_floats(ints value) {
  return __builtin_convertvector(value, floats);
}
VLM_INLINE ints truncated(floats value) {
  return __builtin_convertvector(value, ints);
}
#endif

#if LANES == 4
/* For magnitudes below 2^31. */
VLM_INLINE floats floored(floats a) {
  const ints whole = truncated(a);
  return to_floats(whole + (a < to_floats(whole)));
}
#endif

#if defined(X86)
/* These two return `b` where either is NaN. */
VLM_INLINE floats smaller(floats a, floats b) {
  return X86(min_ps)(a, b);
}
VLM_INLINE floats larger(floats a, floats b) {
  return X86(max_ps)(a, b);
}
VLM_INLINE floats square_root(floats a) {
  return X86(sqrt_ps)(a);
}
VLM_INLINE words multiply_high(words a, words b) {
  return (words)X86(mulhi_epu16)((native_ints)a, (native_ints)b);
}
#if LANES < 16
VLM_INLINE bool any(mask lanes) {
  return X86(movemask_ps)((floats)lanes) != 0;
}
VLM_INLINE floats reciprocal(floats a) {
  return X86(rcp_ps)(a);
}
VLM_INLINE floats inverse_sqrt(floats a) {
  return X86(rsqrt_ps)(a);
}
#endif
#else
VLM_INLINE floats smaller(floats a, floats b) {
  return choose(a < b, a, b);
}
VLM_INLINE floats larger(floats a, floats b) {
  return choose(a > b, a, b);
}
VLM_INLINE floats square_root(floats a) {
  return (floats){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}
VLM_INLINE words multiply_high(words a, words b) {
  typedef uint32_t wide __attribute__((vector_size(8 * LANES)));
  return __builtin_convertvector(
      __builtin_convertvector(a, wide) * __builtin_convertvector(b, wide) >> 16, words);
}
VLM_INLINE bool any(mask lanes) {
  return (lanes[0] | lanes[1] | lanes[2] | lanes[3]) != 0;
}
VLM_INLINE floats reciprocal(floats a) {
  return 1 / a;
}
VLM_INLINE floats inverse_sqrt(floats a) {
  return 1 / square_root(a);
}
#endif

/* Indices that set_indices forces into memory, because plain loads from there are faster than both
 * gathers and extracting lanes. */
typedef union {
  uints vector;
  uint32_t lane[LANES];
} indices;

VLM_INLINE void set_indices(indices *out, uints vector) {
  out->vector = vector;
  __asm__("" : "+m"(*out));
}

#if LANES >= 8
/* GCC has this as _mm256_loadu2_m128i only from version 10. */
VLM_INLINE __m256i load_halves(const void *high, const void *low) {
  return _mm256_insertf128_si256(_mm256_castsi128_si256(_mm_loadu_si128(low)),
                                 _mm_loadu_si128(high), 1);
}
#endif

/* Loads sixteen bytes for each of the lanes `first`, `first` + 4 and so on. */
VLM_INLINE ints load_blocks(const char *base, const indices *at, size_t stride, int first) {
#define BLOCK(group) (const void *)(base + at->lane[4 * (group) + first] * stride)
#if LANES == 16
  return (ints)_mm512_inserti64x4(_mm512_castsi256_si512(load_halves(BLOCK(1), BLOCK(0))),
                                  load_halves(BLOCK(3), BLOCK(2)), 1);
#elif LANES == 8
  return (ints)load_halves(BLOCK(1), BLOCK(0));
#else
  ints block;
  memcpy(&block, BLOCK(0), sizeof block);
  return block;
#endif
#undef BLOCK
}

/* Rearranges four results of load_blocks, so that out[i] holds each lane's i-th number. */
VLM_INLINE void transpose(const ints in[4], ints out[4]) {
#if defined(X86)
  const native_ints a = (native_ints)in[0], b = (native_ints)in[1], c = (native_ints)in[2],
                    d = (native_ints)in[3];
  const native_ints low[2] = {X86(unpacklo_epi32)(a, b), X86(unpacklo_epi32)(c, d)};
  const native_ints high[2] = {X86(unpackhi_epi32)(a, b), X86(unpackhi_epi32)(c, d)};
  out[0] = (ints)X86(unpacklo_epi64)(low[0], low[1]);
  out[1] = (ints)X86(unpackhi_epi64)(low[0], low[1]);
  out[2] = (ints)X86(unpacklo_epi64)(high[0], high[1]);
  out[3] = (ints)X86(unpackhi_epi64)(high[0], high[1]);
#else
  for (int i = 0; i < 4; ++i)
    out[i] = (ints){in[0][i], in[1][i], in[2][i], in[3][i]};
#endif
}

/* Gives each group of four lanes the number in its lane `first`, to go with load_blocks. */
VLM_INLINE words spread_for_blocks(words lanes, int first) {
#if defined(X86)
  const native_ints given = (native_ints)lanes;
  return (words)(first == 0   ? X86(shuffle_epi32)(given, 0x00)
                 : first == 1 ? X86(shuffle_epi32)(given, 0x55)
                 : first == 2 ? X86(shuffle_epi32)(given, 0xaa)
                              : X86(shuffle_epi32)(given, 0xff));
#else
  return (words)(((ints)lanes)[first] + (ints){0});
#endif
}

/* Doubles each of the first eight bytes of every block into a word, so that 255 becomes 65535. */
VLM_INLINE words widened(ints blocks) {
#if defined(X86)
  return (words)X86(unpacklo_epi8)((native_ints)blocks, (native_ints)blocks);
#else
  typedef uint8_t bytes __attribute__((vector_size(4 * LANES)));
  words result;
  for (int i = 0; i < 2 * LANES; ++i)
    result[i] = (uint16_t)(((bytes)blocks)[i] * 257);
  return result;
#endif
}

/* Copies each lane's low word to its high word. */
VLM_INLINE words doubled_low_word(uints lanes) {
#if LANES >= 8
  const uints bytes = (uints)(lane_numbers() % 4 * 0x04040404 + 0x01000100);
  return (words)X86(shuffle_epi8)((native_ints)lanes, (native_ints)bytes);
#else
  return (words)((lanes & 0xffff) | lanes << 16);
#endif
}

VLM_INLINE mask equal(uints a, uints b) {
#if LANES == 16
  return _mm512_cmpeq_epi32_mask((native_ints)a, (native_ints)b);
#else
  return a == b;
#endif
}

/* Loads four 32-bit numbers at each lane's index. */
VLM_INLINE void load_four(const void *base, const indices *at, size_t stride, ints out[4]) {
  const ints blocks[4] = {load_blocks(base, at, stride, 0), load_blocks(base, at, stride, 1),
                          load_blocks(base, at, stride, 2), load_blocks(base, at, stride, 3)};
  transpose(blocks, out);
}

/* Loads one 32-bit number at each lane's index. Sixteen bytes must still be readable there. */
VLM_INLINE ints load_one(const void *base, const indices *at, size_t stride) {
  ints four[4];
  load_four(base, at, stride, four);
  return four[0];
}

VLM_INLINE floats clamped(floats value, floats low, floats high) {
  return smaller(larger(value, low), high);
}
VLM_INLINE floats saturated(floats value) {
  return clamped(value, splat(0), splat(1));
}
VLM_INLINE floats absolute(floats value) {
  return (floats)((ints)value & INT32_MAX);
}
VLM_INLINE floats mix(floats a, floats b, floats fraction) {
  return a + fraction * (b - a);
}
/* `value`, negated where `sign` is negative. */
VLM_INLINE floats flipped_by(floats value, floats sign) {
  return (floats)((ints)value ^ ((ints)sign & INT32_MIN));
}

/* e^-x for x from 0 up, to about five digits. */
VLM_INLINE floats decay(floats x) {
  const floats power = smaller(x, splat(80)) * -1.44269504F, whole = floored(power + 0.5F),
               f = power - whole;
  const floats series = 1 + f * (0.693124F + f * (0.240241F + f * (0.0559064F + f * 0.00958285F)));
  return (floats)((uints)series + ((uints)truncated(whole) << 23));
}

/* ln x for positive x, by the series of atanh over a mantissa near 1. */
VLM_INLINE floats logarithm(floats x) {
  const ints exponent = ((ints)x - 0x3f3504f3) >> 23;
  const floats mantissa = (floats)((uints)x - ((uints)exponent << 23));
  const floats s = (mantissa - 1) * reciprocal(mantissa + 1);
  return to_floats(exponent) * 0.693147181F + s * (2 + s * s * 0.675F);
}

typedef struct {
  floats x, y, z;
} vectors;

VLM_INLINE vectors splat3(const float v[3]) {
  return (vectors){splat(v[0]), splat(v[1]), splat(v[2])};
}
VLM_INLINE floats dot(vectors a, vectors b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
VLM_INLINE vectors scaled(vectors a, floats s) {
  return (vectors){a.x * s, a.y * s, a.z * s};
}
VLM_INLINE vectors times(vectors a, vectors b) {
  return (vectors){a.x * b.x, a.y * b.y, a.z * b.z};
}
VLM_INLINE vectors moved(vectors from, vectors along, floats by) {
  return (vectors){from.x + along.x * by, from.y + along.y * by, from.z + along.z * by};
}
VLM_INLINE vectors choose3(mask lanes, vectors yes, vectors no) {
  return (vectors){choose(lanes, yes.x, no.x), choose(lanes, yes.y, no.y),
                   choose(lanes, yes.z, no.z)};
}

#endif
