#include "vlm_phantom.h"

#include "vlm_phantom_shapes.h"

/* Unit variance, nearly Gaussian: the sum of four uniform numbers. */
static double noise_at(uint64_t voxel) {
  const uint64_t bits = vlm_hash(voxel);
  const uint64_t sum =
      (bits & 0xffff) + (bits >> 16 & 0xffff) + (bits >> 32 & 0xffff) + (bits >> 48);
  return ((double)sum / 0xffff - 2) * sqrt(3.0);
}

typedef struct {
  const vlm_phantom_options *options;
  void *const *out;
  vlm_segment vessels[VLM_VESSELS];
} phantom_fill;

static vlm_vec3 value_at(const phantom_fill *fill, vlm_vec3 p, double blur) {
  switch (fill->options->kind) {
  case VLM_TOOTH:
    return vlm_vec(vlm_tooth_at(p, blur), 0, 0);
  case VLM_VESSEL_TREE:
    return vlm_vec(vlm_vessels_at(fill->vessels, p, blur), 0, 0);
  case VLM_RGB:
    return vlm_specimen_at(p, blur / 2);
  default:
    return vlm_weather_at(p, blur);
  }
}

static void fill_voxel(const phantom_fill *fill, vlm_vec3 p, double blur, uint64_t seed,
                       int64_t index) {
  const vlm_phantom_kind kind = fill->options->kind;
  const vlm_vec3 value = value_at(fill, p, blur);
  const double channels[3] = {value.x, value.y, value.z};
  for (uint64_t channel = 0; channel < (kind >= VLM_RGB ? 3 : 1); ++channel) {
    const double noisy = channels[channel] + fill->options->noise * noise_at(seed | channel << 40) *
                                                 (kind == VLM_MULTIVARIATE ? 0.1 : 1);
    if (kind == VLM_RGB)
      ((uint8_t *)fill->out[0])[3 * index + channel] =
          (uint8_t)vlm_clamp(noisy + 0.5, 0, UINT8_MAX);
    else
      ((float *)fill->out[channel])[index] = (float)noisy;
  }
}

static void fill_slice(const void *context, int64_t slice, const vlm_worker *worker) {
  (void)worker;
  const phantom_fill *fill = context;
  const int *extent = fill->options->extent;
  const int64_t n = fill->options->resolution, z = extent[4] + slice;
  const double voxel = 2.0 / (double)(n - 1), blur = fmax(1.1 * voxel, 0.008);
  int64_t index = slice * (extent[1] - extent[0] + 1) * (extent[3] - extent[2] + 1);
  for (int y = extent[2]; y <= extent[3]; ++y)
    for (int x = extent[0]; x <= extent[1]; ++x)
      fill_voxel(fill, vlm_vec(x * voxel - 1, y * voxel - 1, (double)z * voxel - 1), blur,
                 (z * n + y) * n + x, index++);
}

vlm_status vlm_phantom_check(const vlm_phantom_options *options, vlm_job *job) {
  if (options->resolution < VLM_MIN_PHANTOM || options->resolution > VLM_MAX_PHANTOM)
    return vlm_fail(job, VLM_BAD_INPUT, "the resolution is %d; it must lie between %d and %d",
                    options->resolution, VLM_MIN_PHANTOM, VLM_MAX_PHANTOM);
  if (!(options->noise >= 0) || !isfinite(options->noise))
    return vlm_fail(job, VLM_BAD_INPUT, "the noise is %g; it must be 0 or more", options->noise);
  if (options->kind > VLM_MULTIVARIATE)
    return vlm_fail(job, VLM_BAD_INPUT, "there is no phantom of kind %d", (int)options->kind);
  return VLM_OK;
}

vlm_status vlm_phantom(const vlm_phantom_options *options, void *const *out, vlm_job *job) {
  VLM_TRY(vlm_phantom_check(options, job));
  phantom_fill fill = {.options = options, .out = out};
  vlm_grow_vessels(fill.vessels);
  return vlm_parallel_for(options->extent[5] - options->extent[4] + 1, fill_slice, &fill, 0, job);
}
