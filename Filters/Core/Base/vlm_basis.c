#include "vlm_basis.h"

vlm_basis vlm_basis_of_cosines(const double cosines[3]) {
  const double xy = cosines[0], yz = cosines[1], zx = cosines[2];
  const double y_height = sqrt(1 - xy * xy), z_along_y = (yz - xy * zx) / y_height;
  return (vlm_basis){
      {{1, xy, zx}, {0, y_height, z_along_y}, {0, 0, sqrt(1 - zx * zx - z_along_y * z_along_y)}}};
}

vlm_basis vlm_basis_inverse(const vlm_basis *basis) {
  vlm_basis inverse;
  for (int axis = 0; axis < 3; ++axis) {
    const vlm_vec3 column = vlm_basis_solve(basis, vlm_vec(axis == 0, axis == 1, axis == 2));
    inverse.m[0][axis] = column.x;
    inverse.m[1][axis] = column.y;
    inverse.m[2][axis] = column.z;
  }
  return inverse;
}

void vlm_basis_reach(const vlm_basis *basis, double steps[3]) {
  const vlm_basis inverse = vlm_basis_inverse(basis);
  for (int axis = 0; axis < 3; ++axis)
    steps[axis] = vlm_length(vlm_vec_from(inverse.m[axis]));
}

/* One step of Selling's reduction. Four vectors that add up to nothing are changed until no two
 * make an acute angle. Returns whether it changed them. */
static bool widen_an_angle(const vlm_basis *basis, vlm_vec3 steps[4]) {
  for (int i = 0; i < 4; ++i)
    for (int j = i + 1; j < 4; ++j) {
      const vlm_vec3 a = vlm_basis_apply(basis, steps[i]), b = vlm_basis_apply(basis, steps[j]);
      if (vlm_dot(a, b) <= 1e-9 * vlm_length(a) * vlm_length(b))
        continue;
      for (int other = 0; other < 4; ++other)
        if (other != i && other != j)
          steps[other] = vlm_add(steps[other], steps[i]);
      steps[i] = vlm_scale(steps[i], -1);
      return true;
    }
  return false;
}

void vlm_basis_neighbours(const vlm_basis *basis, int64_t steps[7][3]) {
  enum { MOST_ROUNDS = 1 << 20 };
  vlm_vec3 found[7] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, -1, -1}};
  for (int round = 0; round < MOST_ROUNDS; ++round)
    if (!widen_an_angle(basis, found))
      break;
  for (int i = 1; i < 4; ++i)
    found[3 + i] = vlm_add(found[0], found[i]);
  for (int i = 0; i < 7; ++i) {
    steps[i][0] = (int64_t)found[i].x;
    steps[i][1] = (int64_t)found[i].y;
    steps[i][2] = (int64_t)found[i].z;
  }
}
