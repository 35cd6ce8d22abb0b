#include "vlm_phantom.h"

#include "vlm_vec3.h"

/* Shapes are signed distances, negative inside, in a cube from -1 to 1 with z up. */

static double blend(double a, double b, double radius) {
  const double overlap = fmax(radius - fabs(a - b), 0) / radius;
  return fmin(a, b) - overlap * overlap * radius / 4;
}

static double ellipsoid(vlm_vec3 p, vlm_vec3 centre, vlm_vec3 radii) {
  const vlm_vec3 d = vlm_sub(p, centre);
  const vlm_vec3 once = vlm_vec(d.x / radii.x, d.y / radii.y, d.z / radii.z);
  const double level = vlm_length(once);
  const double slope = vlm_length(vlm_vec(once.x / radii.x, once.y / radii.y, once.z / radii.z));
  return slope > 0 ? level * (level - 1) / slope : -radii.z;
}

/* A tapering tube that bows outwards and then curls back, down from `top`. */
static double root(vlm_vec3 p, double side, double top, double top_radius, double tip_radius,
                   double flattening) {
  const double tip = side > 0 ? -0.86 : -0.80;
  const double t = vlm_clamp((top - p.z) / (top - tip), 0, 1), z = top + t * (tip - top);
  const double depth = (0.1 - z) / (0.1 - tip);
  const double bow = side * (0.17 + 0.44 * depth - 0.36 * depth * depth) + 0.07 * depth * depth;
  const double radius = top_radius + (tip_radius - top_radius) * t * (0.45 + 0.55 * t);
  return vlm_length(vlm_vec(p.x - bow, p.y * flattening, p.z - z)) - radius;
}

static const vlm_vec3 cusps[] = {
    {-0.25, -0.20, 0.57}, {0.23, -0.21, 0.55}, {-0.23, 0.21, 0.60}, {0.25, 0.19, 0.58}};

static double dentin(vlm_vec3 p) {
  double crown = ellipsoid(p, vlm_vec(0, 0, 0.30), vlm_vec(0.44, 0.39, 0.30));
  for (int i = 0; i < VLM_COUNT_OF(cusps); ++i)
    crown = blend(crown,
                  ellipsoid(p, vlm_add(cusps[i], vlm_vec(0, 0, -0.06)), vlm_vec(0.12, 0.11, 0.17)),
                  0.12);
  const double roots =
      blend(root(p, -1, 0.1, 0.22, 0.05, 0.72), root(p, 1, 0.1, 0.22, 0.05, 0.72), 0.08);
  return blend(crown, roots, 0.12);
}

static double enamel(vlm_vec3 p) {
  double tips = INFINITY;
  for (int i = 0; i < VLM_COUNT_OF(cusps); ++i)
    tips = blend(tips, ellipsoid(p, cusps[i], vlm_vec(0.25, 0.235, 0.26)), 0.035);
  return blend(tips, ellipsoid(p, vlm_vec(0, 0, 0.41), vlm_vec(0.53, 0.475, 0.29)), 0.09);
}

static double pulp(vlm_vec3 p) {
  double chamber = ellipsoid(p, vlm_vec(0, 0, 0.20), vlm_vec(0.22, 0.17, 0.12));
  for (int i = 0; i < VLM_COUNT_OF(cusps); ++i) {
    const vlm_vec3 horn = vlm_vec(0.62 * cusps[i].x, 0.55 * cusps[i].y, cusps[i].z - 0.26);
    chamber = blend(chamber, ellipsoid(p, horn, vlm_vec(0.045, 0.045, 0.10)), 0.08);
  }
  const double canals =
      fmin(root(p, -1, 0.12, 0.07, 0.018, 0.8), root(p, 1, 0.12, 0.07, 0.018, 0.8));
  return blend(chamber, fmax(canals, -0.74 - p.z), 0.07);
}

/* How much of a blurred shape is at this distance from its surface. */
static double inside(double distance, double blur) {
  return fabs(distance) > 5 * blur ? distance < 0 : 0.5 * erfc(distance / (blur * sqrt(2.0)));
}

static double tooth(vlm_vec3 p, double blur) {
  double value = VLM_BACKGROUND;
  if (fmax(fabs(p.x), fabs(p.y)) > 0.6 + 5 * blur)
    return value;
  value += (VLM_ENAMEL - value) * inside(enamel(p), blur);
  const double in_dentin = inside(dentin(p), blur);
  value += (VLM_DENTIN - value) * in_dentin;
  return in_dentin > 0 ? value + (VLM_PULP - value) * inside(pulp(p), blur) : value;
}

/* Unit variance, nearly Gaussian: the sum of four uniform numbers. */
static double noise_at(uint64_t voxel) {
  const uint64_t bits = vlm_hash(voxel);
  const uint64_t sum =
      (bits & 0xffff) + (bits >> 16 & 0xffff) + (bits >> 32 & 0xffff) + (bits >> 48);
  return ((double)sum / 0xffff - 2) * sqrt(3.0);
}

typedef struct {
  const vlm_phantom_options *options;
  float *out;
} phantom_fill;

static void fill_tooth_slice(const void *context, int64_t slice, const vlm_worker *worker) {
  (void)worker;
  const phantom_fill *fill = context;
  const int *extent = fill->options->extent;
  const int64_t n = fill->options->resolution, z = extent[4] + slice;
  const double voxel = 2.0 / (double)(n - 1), blur = fmax(1.1 * voxel, 0.008);
  float *out = fill->out + slice * (extent[1] - extent[0] + 1) * (extent[3] - extent[2] + 1);
  for (int y = extent[2]; y <= extent[3]; ++y)
    for (int x = extent[0]; x <= extent[1]; ++x) {
      const vlm_vec3 p = vlm_vec(x * voxel - 1, y * voxel - 1, (double)z * voxel - 1);
      *out++ = (float)(tooth(p, blur) + fill->options->noise * noise_at((z * n + y) * n + x));
    }
}

vlm_status vlm_phantom_check(const vlm_phantom_options *options, vlm_job *job) {
  if (options->resolution < VLM_MIN_PHANTOM || options->resolution > VLM_MAX_PHANTOM)
    return vlm_fail(job, VLM_BAD_INPUT, "the resolution is %d; it must lie between %d and %d",
                    options->resolution, VLM_MIN_PHANTOM, VLM_MAX_PHANTOM);
  if (!(options->noise >= 0) || !isfinite(options->noise))
    return vlm_fail(job, VLM_BAD_INPUT, "the noise is %g; it must be 0 or more", options->noise);
  return VLM_OK;
}

vlm_status vlm_phantom_tooth(const vlm_phantom_options *options, float *density, vlm_job *job) {
  VLM_TRY(vlm_phantom_check(options, job));
  const phantom_fill fill = {options, density};
  return vlm_parallel_for(options->extent[5] - options->extent[4] + 1, fill_tooth_slice, &fill, 0,
                          job);
}
