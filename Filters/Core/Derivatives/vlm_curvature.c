#include "vlm_curvature.h"

#include "vlm_smooth.h"

#include <stdlib.h>

typedef struct {
  const int64_t *size;
  const float *smooth;
  vlm_basis basis; /* of whole steps along the axes */
  vlm_curvature_kind kind;
  double limit;
  float *curvature;
} bending;

static double sigma_or_usual(double sigma, double spacing) {
  return sigma > 0 ? sigma : 1.5 * spacing;
}

int vlm_curvature_reach(double sigma, double spacing) {
  return 1 + vlm_smooth_radius(fmin(sigma_or_usual(sigma, spacing) / spacing, VLM_MAX_SMOOTHING));
}

/* The centre stands in for an absent neighbour. */
VLM_INLINE double rise_to(const float *centre, int64_t offset) {
  return isnan(centre[offset]) ? 0 : (double)centre[offset] - *centre;
}

/* `steps` lead to the neighbours behind and ahead along each axis, and are 0 at the border. */
VLM_INLINE double curvature_at(const bending *work, const float *centre, int64_t steps[3][2]) {
  double slopes[3], bends[3][3];
  for (int a = 0; a < 3; ++a) {
    const int b = (a + 1) % 3;
    const double behind = rise_to(centre, steps[a][0]), ahead = rise_to(centre, steps[a][1]);
    slopes[a] = (ahead - behind) / 2;
    bends[a][a] = ahead + behind;
    bends[a][b] = bends[b][a] =
        (rise_to(centre, steps[a][1] + steps[b][1]) + rise_to(centre, steps[a][0] + steps[b][0]) -
         rise_to(centre, steps[a][1] + steps[b][0]) - rise_to(centre, steps[a][0] + steps[b][1])) /
        4;
  }
  const vlm_vec3 gradient = vlm_basis_gradient(&work->basis, vlm_vec_from(slopes));
  const double steepness = vlm_length(gradient);
  if (!(steepness > 0))
    return 0;
  /* The Hessian, between two tangents of the surface. */
  const vlm_vec3 normal = vlm_scale(gradient, 1 / steepness), tangent = vlm_perpendicular(normal),
                 u = vlm_basis_solve(&work->basis, tangent),
                 v = vlm_basis_solve(&work->basis, vlm_cross(normal, tangent)),
                 rows[3] = {vlm_vec_from(bends[0]), vlm_vec_from(bends[1]), vlm_vec_from(bends[2])},
                 along_u = {vlm_dot(rows[0], u), vlm_dot(rows[1], u), vlm_dot(rows[2], u)},
                 along_v = {vlm_dot(rows[0], v), vlm_dot(rows[1], v), vlm_dot(rows[2], v)};
  const double uu = vlm_dot(along_u, u), uv = vlm_dot(along_u, v), vv = vlm_dot(along_v, v),
               spread = sqrt((uu - vv) * (uu - vv) / 4 + uv * uv), signs[] = {0, 1, -1};
  return vlm_clamp((signs[work->kind] * spread - (uu + vv) / 2) / steepness, -work->limit,
                   work->limit);
}

VLM_VECTORISED
static void bend_slice(const void *context, int64_t z, const vlm_worker *worker) {
  (void)worker;
  const bending *work = context;
  const int64_t *size = work->size, strides[3] = {1, size[0], size[0] * size[1]};
  for (int64_t y = 0, voxel = z * strides[2]; y < size[1]; ++y)
    for (int64_t x = 0; x < size[0]; ++x, ++voxel) {
      const int64_t at[3] = {x, y, z};
      int64_t steps[3][2];
      for (int axis = 0; axis < 3; ++axis) {
        steps[axis][0] = at[axis] > 0 ? -strides[axis] : 0;
        steps[axis][1] = at[axis] + 1 < size[axis] ? strides[axis] : 0;
      }
      work->curvature[voxel] =
          isnan(work->smooth[voxel]) ? NAN : (float)curvature_at(work, work->smooth + voxel, steps);
    }
}

vlm_status vlm_curvature(const vlm_volume *volume, vlm_curvature_kind kind, double sigma,
                         float *curvature, vlm_job *job) {
  VLM_TRY(vlm_volume_check(volume, job));
  const double finest = vlm_volume_finest_spacing(volume);
  sigma = sigma_or_usual(sigma, finest);
  if (sigma > VLM_MAX_SMOOTHING * finest)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the curvature's sigma is %g; the limit is %d voxels, which is %g", sigma,
                    VLM_MAX_SMOOTHING, VLM_MAX_SMOOTHING * finest);
  float *smooth = vlm_allocate(vlm_volume_count(volume), sizeof *smooth, "curvature", job);
  if (!smooth)
    return VLM_NO_MEMORY;
  bending work = {
      volume->size, smooth, vlm_basis_of_cosines(volume->cosines), kind, 1 / fmax(sigma, finest),
      curvature};
  for (int row = 0; row < 3; ++row)
    for (int axis = 0; axis < 3; ++axis)
      work.basis.m[row][axis] *= volume->spacing[axis];
  double in_voxels[3];
  vlm_sigma_in_voxels(volume, sigma, in_voxels);
  vlm_status status = vlm_smooth(volume, in_voxels, VLM_FLOAT32, smooth, job);
  if (status == VLM_OK)
    status = vlm_parallel_for(volume->size[2], bend_slice, &work, 0, job);
  free(smooth);
  return status;
}
