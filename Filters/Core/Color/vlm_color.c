#include "vlm_color.h"

#include "vlm_range.h"

#include <math.h>
#include <string.h>

vlm_status vlm_colors_of(const vlm_volume *tuples, vlm_colors *colors, bool *plausible,
                         vlm_job *job) {
  *plausible = tuples->type == VLM_UINT8 || tuples->type == VLM_UINT16;
  *colors = (vlm_colors){*tuples, vlm_type_bytes(tuples->type) == 1 ? UINT8_MAX : UINT16_MAX};
  if (tuples->components != 3 && tuples->components != 4)
    return vlm_fail(job, VLM_BAD_INPUT, "the array has %d component%s, and colour takes 3 or 4",
                    tuples->components, tuples->components == 1 ? "" : "s");
  if (tuples->type == VLM_UINT8)
    return VLM_OK;
  vlm_range range = {INFINITY, -INFINITY, 0, 0};
  for (int channel = 0; channel < tuples->components; ++channel) {
    const vlm_volume one = vlm_component_of(tuples, channel);
    vlm_range own;
    VLM_TRY(vlm_finite_range(&one, &own, job));
    range.low = fmin(range.low, own.low);
    range.high = fmax(range.high, own.high);
  }
  int bits = 8;
  while (bits < 16 && range.high >= 1 << bits)
    bits += 2;
  colors->full_scale = range.high <= 1.5 ? 1 : (1 << bits) - 1;
  *plausible |= tuples->type >= VLM_FLOAT32 && range.low >= 0 && range.high <= 1.001;
  return VLM_OK;
}

VLM_VECTORISED
void vlm_read_channel(const vlm_colors *colors, int channel, int64_t y, int64_t z, float *row) {
  const bool present = channel < colors->tuples.components;
  const vlm_volume one = vlm_component_of(&colors->tuples, present ? channel : 0);
  const int64_t count = one.size[0];
  if (present || vlm_volume_may_have_gaps(&one))
    vlm_volume_read_f32(&one, 0, y, z, count, 0, 1 / colors->full_scale, row);
  if (present)
    for (int64_t x = 0; x < count; ++x)
      row[x] = vlm_clampf(row[x], 0, 1);
  else if (vlm_volume_may_have_gaps(&one))
    for (int64_t x = 0; x < count; ++x)
      row[x] = isnan(row[x]) ? 0 : 1;
  else
    for (int64_t x = 0; x < count; ++x)
      row[x] = 1;
}

/* x^power for x from 0 to about 1, to six digits. Unlike powf it vectorises. */
VLM_INLINE float fast_power(float x, float power) {
  x = VLM_MAX(x, 1e-12F);
  int32_t bits;
  memcpy(&bits, &x, sizeof bits);
  const int32_t exponent = (bits - 0x3f3504f3) >> 23;
  bits -= exponent * (1 << 23);
  memcpy(&x, &bits, sizeof x);
  const float s = (x - 1) / (x + 1), s2 = s * s;
  const float target =
      power * ((float)exponent +
               s * (2.88539008F + s2 * (0.961796694F + s2 * (0.577078016F + s2 * 0.4343F))));
  const int32_t whole = (int32_t)(target + 127.5F);
  const float f = (target - (float)(whole - 127)) * 0.693147181F;
  bits = whole * (1 << 23);
  memcpy(&x, &bits, sizeof x);
  return x * (1 + f * (1 + f * (0.5F + f * (0.166666F + f * (0.04184F + f * 0.008369F)))));
}

VLM_INLINE float linear_light(bool srgb, float value) {
  const float curved = fast_power(srgb ? (value + 0.055F) / 1.055F : value, srgb ? 2.4F : 2.2F);
  return srgb && value <= 0.04045F ? value / 12.92F : curved;
}

VLM_VECTORISED
void vlm_to_luv(vlm_primaries primaries, float *red, float *green, float *blue, int64_t count) {
  static const float to_xyz[2][3][3] = {{{0.4124564F, 0.3575761F, 0.1804375F},
                                         {0.2126729F, 0.7151522F, 0.0721750F},
                                         {0.0193339F, 0.1191920F, 0.9503041F}},
                                        {{0.6068909F, 0.1735011F, 0.2003480F},
                                         {0.2989164F, 0.5865990F, 0.1144845F},
                                         {0.0000000F, 0.0660957F, 1.1162243F}}};
  const bool srgb = primaries == VLM_SRGB;
  float m[3][3], white[3];
  memcpy(m, to_xyz[srgb ? 0 : 1], sizeof m);
  for (int row = 0; row < 3; ++row)
    white[row] = m[row][0] + m[row][1] + m[row][2];
  const float white_sum = white[0] + 15 * white[1] + 3 * white[2];
  const float white_u = 4 * white[0] / white_sum, white_v = 9 * white[1] / white_sum;
#pragma omp simd
  for (int64_t i = 0; i < count; ++i) {
    const float r = linear_light(srgb, red[i]), g = linear_light(srgb, green[i]),
                b = linear_light(srgb, blue[i]);
    const float x = m[0][0] * r + m[0][1] * g + m[0][2] * b,
                y = m[1][0] * r + m[1][1] * g + m[1][2] * b,
                z = m[2][0] * r + m[2][1] * g + m[2][2] * b;
    const float root = fast_power(y, 1 / 3.0F),
                lightness = y > 216 / 24389.0F ? 116 * root - 16 : 24389 / 27.0F * y;
    const float per_sum = 1 / (x + 15 * y + 3 * z + 1e-30F);
    red[i] = lightness;
    green[i] = 13 * lightness * (4 * x * per_sum - white_u);
    blue[i] = 13 * lightness * (9 * y * per_sum - white_v);
  }
}

VLM_VECTORISED
void vlm_to_hsv(float *red, float *green, float *blue, int64_t count) {
#pragma omp simd
  for (int64_t i = 0; i < count; ++i) {
    const float r = red[i], g = green[i], b = blue[i];
    const float high = VLM_MAX(r, VLM_MAX(g, b)), chroma = high - VLM_MIN(r, VLM_MIN(g, b)),
                per_chroma = 1 / (chroma + 1e-20F);
    const float sextant = r == high   ? (g - b) * per_chroma
                          : g == high ? 2 + (b - r) * per_chroma
                                      : 4 + (r - g) * per_chroma;
    red[i] = (sextant < 0 ? sextant + 6 : sextant) / 6;
    green[i] = chroma / (high + 1e-20F);
    blue[i] = high;
  }
}
