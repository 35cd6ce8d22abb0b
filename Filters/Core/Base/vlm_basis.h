/* Three axes that need not be at right angles, as those of a tilted CT are not.
 *
 * They are written in the orthonormal frame that Gram-Schmidt makes of them, so their matrix is
 * upper triangular, and diagonal for axes at right angles. Lengths and angles in that frame are
 * those of the world. */
#ifndef VLM_BASIS_H
#define VLM_BASIS_H

#include "vlm_vec3.h"

VLM_BEGIN_C

/* Each column is an axis. */
typedef struct {
  double m[3][3];
} vlm_basis;

/* Unit axes. The cosines are those between x and y, y and z, and z and x. An entry of the diagonal
 * is 0 or NaN where the axes lie in one plane. */
vlm_basis vlm_basis_of_cosines(const double cosines[3]);

vlm_basis vlm_basis_inverse(const vlm_basis *basis);

VLM_INLINE bool vlm_basis_is_sheared(const vlm_basis *basis) {
  return basis->m[0][1] != 0 || basis->m[0][2] != 0 || basis->m[1][2] != 0;
}

VLM_INLINE vlm_vec3 vlm_basis_axis(const vlm_basis *basis, int axis) {
  return vlm_vec(basis->m[0][axis], basis->m[1][axis], basis->m[2][axis]);
}

/* Converts steps along the axes to a vector in the frame. */
VLM_INLINE vlm_vec3 vlm_basis_apply(const vlm_basis *basis, vlm_vec3 steps) {
  const double(*m)[3] = basis->m;
  return vlm_vec(m[0][0] * steps.x + m[0][1] * steps.y + m[0][2] * steps.z,
                 m[1][1] * steps.y + m[1][2] * steps.z, m[2][2] * steps.z);
}

/* Converts a vector in the frame to steps along the axes. */
VLM_INLINE vlm_vec3 vlm_basis_solve(const vlm_basis *basis, vlm_vec3 point) {
  const double(*m)[3] = basis->m;
  const double z = point.z / m[2][2], y = (point.y - m[1][2] * z) / m[1][1];
  return vlm_vec((point.x - m[0][1] * y - m[0][2] * z) / m[0][0], y, z);
}

/* Converts a field's change per step along each axis to its gradient in the frame. */
VLM_INLINE vlm_vec3 vlm_basis_gradient(const vlm_basis *basis, vlm_vec3 changes) {
  const double(*m)[3] = basis->m;
  const double x = changes.x / m[0][0], y = (changes.y - m[0][1] * x) / m[1][1];
  return vlm_vec(x, y, (changes.z - m[0][2] * x - m[1][2] * y) / m[2][2]);
}

/* How many steps along each axis a ball of radius 1 reaches. */
void vlm_basis_reach(const vlm_basis *basis, double steps[3]);

/* Finds seven integer steps. They and their opposites lead from a voxel to every voxel whose
 * Voronoi cell shares a face with its own (Conway and Sloane 1992). */
void vlm_basis_neighbours(const vlm_basis *basis, int64_t steps[7][3]);

VLM_END_C

#endif
