#include "vlm_pack_colors.h"

#include "vlm_packed.h"

#include <stdlib.h>
#include <string.h>

enum { BORDER_SAMPLES = 255, FRINGE = 2 };

typedef struct {
  const vlm_colors *colors;
  bool keyed;
  float key[3], tolerance; /* in L*u*v* */
  uint8_t (*straight)[4];  /* not yet multiplied by alpha */
  uint8_t (*rgba)[4];
  float *relief;
} coloring;

VLM_INLINE bool is_colored(const float key[3]) {
  return key[1] * key[1] + key[2] * key[2] > 0.09F * key[0] * key[0] && key[0] > 5;
}

/* A coloured backdrop, such as gelatin, is lit unevenly, so only its chromaticity counts: colours
 * are compared as if they had the same lightness. For a grey, black or white backdrop, this is the
 * plain distance in L*u*v*. */
VLM_INLINE float distance_from_key(const float key[3], float l, float u, float v) {
  const bool colored = is_colored(key);
  const float gain = colored ? 30 / VLM_MAX(l, 1) : 1, key_gain = colored ? 30 / key[0] : 1;
  const float dl = colored ? 0 : l - key[0], du = u * gain - key[1] * key_gain,
              dv = v * gain - key[2] * key_gain;
  return sqrtf(dl * dl + du * du + dv * dv);
}

VLM_VECTORISED
static void color_row(const void *context, int64_t row, const vlm_worker *worker) {
  const coloring *work = context;
  const int64_t nx = work->colors->tuples.size[0], ny = work->colors->tuples.size[1];
  float *rgba = worker->scratch, *alpha = rgba + 3 * nx, *luv = rgba + 4 * nx;
  for (int channel = 0; channel < 4; ++channel)
    vlm_read_channel(work->colors, channel, row % ny, row / ny, rgba + channel * nx);
  if (work->keyed) {
    const float key[3] = {work->key[0], work->key[1], work->key[2]},
                per_tolerance = 1 / work->tolerance;
    memcpy(luv, rgba, nx * sizeof(float[3]));
    vlm_to_luv(VLM_SRGB, luv, luv + nx, luv + 2 * nx, nx);
#pragma omp simd
    for (int64_t x = 0; x < nx; ++x)
      alpha[x] *= vlm_clampf(
          2 * distance_from_key(key, luv[x], luv[nx + x], luv[2 * nx + x]) * per_tolerance - 2, 0,
          1);
  }
  uint8_t(*restrict out)[4] = work->straight + row * nx;
  for (int64_t x = 0; x < nx; ++x)
    for (int channel = 0; channel < 4; ++channel)
      out[x][channel] = (uint8_t)(int)(rgba[channel * nx + x] * UINT8_MAX + 0.5F);
}

/* A voxel beside the backdrop is a mixture of subject and backdrop, and would give the subject a
 * coloured rim. It takes the colour of a voxel further inside instead. Its alpha becomes the
 * fraction of that colour in the mixture. */
static void unmix(const coloring *work, const int64_t at[3], int64_t voxel, float color[4]) {
  const int64_t *size = work->colors->tuples.size, stride[3] = {1, size[0], size[0] * size[1]};
  const uint8_t *backdrop = NULL;
  int64_t inner = voxel;
  for (int axis = 0; axis < 3; ++axis) {
    int64_t inwards = 0;
    for (int side = -FRINGE; side <= FRINGE; side += 2 * FRINGE) {
      const bool exists = at[axis] + side >= 0 && at[axis] + side < size[axis];
      if (exists && work->straight[voxel + side * stride[axis]][3] == 0) {
        backdrop = work->straight[voxel + side * stride[axis]];
        inwards -= side;
      }
    }
    if (at[axis] + inwards >= 0 && at[axis] + inwards < size[axis])
      inner += inwards * stride[axis];
  }
  const uint8_t *subject = work->straight[inner];
  if (!backdrop || subject[3] < UINT8_MAX)
    return;
  float along = 0, whole = 1, own = 0;
  for (int channel = 0; channel < 3; ++channel) {
    const float span = (float)(subject[channel] - backdrop[channel]),
                offset = color[channel] - (float)backdrop[channel];
    along += span * offset;
    whole += span * span;
    own += offset * offset;
  }
  /* A thin layer of another colour, such as skin, is kept. Its colour lies off the line from the
   * backdrop's colour to the subject's. */
  if (along >= whole || along * along < 0.45F * own * whole)
    return;
  for (int channel = 0; channel < 3; ++channel)
    color[channel] = subject[channel];
  color[3] = VLM_MIN(color[3], UINT8_MAX * VLM_MAX(along, 0) / whole);
}

static void finish_row(const void *context, int64_t row, const vlm_worker *worker) {
  (void)worker;
  const coloring *work = context;
  const int64_t nx = work->colors->tuples.size[0], ny = work->colors->tuples.size[1];
  for (int64_t x = 0, voxel = row * nx; x < nx; ++x, ++voxel) {
    const uint8_t *own = work->straight[voxel];
    float color[4] = {own[0], own[1], own[2], own[3]};
    if (work->keyed && own[3] > 0)
      unmix(work, (const int64_t[3]){x, row % ny, row / ny}, voxel, color);
    const float alpha = color[3] / UINT8_MAX;
    for (int channel = 0; channel < 4; ++channel)
      work->rgba[voxel][channel] =
          (uint8_t)(int)((channel < 3 ? color[channel] : UINT8_MAX) * alpha + 0.5F);
    work->relief[voxel] = alpha * (0.7F + 0.1F / UINT8_MAX * (color[0] + color[1] + color[2]));
  }
}

static vlm_status sample_border(const vlm_colors *colors, float samples[4][BORDER_SAMPLES],
                                vlm_job *job) {
  const vlm_volume *grid = &colors->tuples;
  const vlm_part part = vlm_volume_part(grid);
  for (int i = 0; i < BORDER_SAMPLES; ++i) {
    /* The top and bottom slices of a stack usually cut through the subject; its sides do not. */
    int64_t at[3];
    const int face_axis = i % 2;
    const bool far_face = i / 2 % 2 == 1;
    for (int axis = 0; axis < 3; ++axis) {
      if (axis == face_axis)
        at[axis] = far_face ? part.whole[axis] - 1 : 0;
      else
        at[axis] = (int64_t)(vlm_hash(3 * i + axis) % (uint64_t)part.whole[axis]);
      at[axis] -= part.first[axis];
    }
    if (!vlm_extent_holds(&part.owned, at))
      continue;
    const vlm_extent box = {{at[0], at[1], at[2]}, {at[0] + 1, at[1] + 1, at[2] + 1}};
    const vlm_colors voxel = {vlm_subvolume(grid, &box), colors->full_scale};
    for (int channel = 0; channel < 4; ++channel)
      vlm_read_channel(&voxel, channel, 0, 0, &samples[channel][i]);
  }
  return vlm_reduce(part.team, VLM_MAX_FLOAT, samples, 4 * BORDER_SAMPLES, job);
}

/* Finds the colour that most of the border has, and writes it to `key`. Returns false if there is
 * none, or if the data has an alpha of its own. */
static bool find_background(float samples[4][BORDER_SAMPLES], float tolerance, float key[3]) {
  for (int i = 0; i < BORDER_SAMPLES; ++i)
    if (samples[3][i] < 1)
      return false;
  vlm_to_luv(VLM_SRGB, samples[0], samples[1], samples[2], BORDER_SAMPLES);
  int most = 0;
  float closest = 0;
  for (int i = 0; i < BORDER_SAMPLES; ++i) {
    const float candidate[3] = {samples[0][i], samples[1][i], samples[2][i]};
    int near = 0;
    float closeness = 0;
    for (int j = 0; j < BORDER_SAMPLES; ++j) {
      const float margin =
          1 - distance_from_key(candidate, samples[0][j], samples[1][j], samples[2][j]) / tolerance;
      near += margin > 0;
      closeness += VLM_MAX(margin, 0);
    }
    if (closeness > closest) {
      closest = closeness;
      most = near;
      memcpy(key, candidate, sizeof candidate);
    }
  }
  /* A coloured backdrop needs only 2/5 of the border, because gelatin often shares the border with
   * the dark walls of its box. */
  return 5 * most > (is_colored(key) ? 2 : 3) * BORDER_SAMPLES;
}

vlm_status vlm_pack_colors(const vlm_colors *colors, const vlm_background *background,
                           uint8_t (*rgba)[4], float *relief, vlm_job *job) {
  coloring work = {
      colors,
      background->kind == VLM_GIVEN_BACKGROUND,
      {(float)background->color[0], (float)background->color[1], (float)background->color[2]},
      (float)background->tolerance,
      NULL,
      rgba,
      relief};
  vlm_to_luv(VLM_SRGB, &work.key[0], &work.key[1], &work.key[2], 1);
  if (background->kind == VLM_FOUND_BACKGROUND) {
    float samples[4][BORDER_SAMPLES] = {{0}};
    VLM_TRY(sample_border(colors, samples, job));
    work.keyed = find_background(samples, work.tolerance, work.key);
  }
  const int64_t *size = colors->tuples.size, count = vlm_volume_count(&colors->tuples),
                rows = size[1] * size[2];
  work.straight = work.keyed ? vlm_allocate(count, sizeof *rgba, "the colours", job) : rgba;
  if (!work.straight)
    return VLM_NO_MEMORY;
  vlm_status status = vlm_parallel_for(rows, color_row, &work, size[0] * sizeof(float[7]), job);
  /* A colour that fills the whole volume is not a background, so it is put back. */
  int64_t cleared = 0;
  while (status == VLM_OK && cleared < count && work.straight[cleared][3] == 0)
    ++cleared;
  bool has_subject = cleared < count;
  if (status == VLM_OK)
    status = vlm_anywhere(vlm_volume_part(&colors->tuples).team, &has_subject, job);
  if (status == VLM_OK && !has_subject && background->kind == VLM_FOUND_BACKGROUND) {
    work.keyed = false;
    status = vlm_parallel_for(rows, color_row, &work, size[0] * sizeof(float[7]), job);
  }
  if (status == VLM_OK)
    status = vlm_parallel_for(rows, finish_row, &work, 0, job);
  if (work.straight != rgba)
    free(work.straight);
  return status;
}
