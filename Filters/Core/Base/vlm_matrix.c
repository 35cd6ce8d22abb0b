#include "vlm_matrix.h"

vlm_matrix vlm_matrix_identity(void) {
  return (vlm_matrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

vlm_matrix vlm_matrix_product(const vlm_matrix *a, const vlm_matrix *b) {
  vlm_matrix product = {0};
  for (int row = 0; row < 4; ++row)
    for (int column = 0; column < 4; ++column)
      for (int k = 0; k < 4; ++k)
        product.m[row][column] += a->m[row][k] * b->m[k][column];
  return product;
}

static void swap_rows(vlm_matrix *matrix, int a, int b) {
  for (int column = 0; column < 4; ++column) {
    const double kept = matrix->m[a][column];
    matrix->m[a][column] = matrix->m[b][column];
    matrix->m[b][column] = kept;
  }
}

/* Gauss-Jordan elimination with partial pivoting. */
bool vlm_matrix_invert(const vlm_matrix *matrix, vlm_matrix *inverse) {
  vlm_matrix left = *matrix, right = vlm_matrix_identity();
  for (int column = 0; column < 4; ++column) {
    int pivot = column;
    for (int row = column + 1; row < 4; ++row)
      if (fabs(left.m[row][column]) > fabs(left.m[pivot][column]))
        pivot = row;
    swap_rows(&left, pivot, column);
    swap_rows(&right, pivot, column);
    const double scale = 1 / left.m[column][column];
    if (!isfinite(scale))
      return false;
    for (int k = 0; k < 4; ++k) {
      left.m[column][k] *= scale;
      right.m[column][k] *= scale;
    }
    for (int row = 0; row < 4; ++row) {
      const double factor = row == column ? 0 : left.m[row][column];
      for (int k = 0; k < 4; ++k) {
        left.m[row][k] -= factor * left.m[column][k];
        right.m[row][k] -= factor * right.m[column][k];
      }
    }
  }
  *inverse = right;
  return true;
}

vlm_vec3 vlm_transform_vector(const vlm_matrix *matrix, vlm_vec3 vector) {
  return vlm_vec(vlm_dot(vlm_vec_from(matrix->m[0]), vector),
                 vlm_dot(vlm_vec_from(matrix->m[1]), vector),
                 vlm_dot(vlm_vec_from(matrix->m[2]), vector));
}

vlm_vec3 vlm_transform_point(const vlm_matrix *matrix, vlm_vec3 point) {
  const vlm_vec3 shift = vlm_vec(matrix->m[0][3], matrix->m[1][3], matrix->m[2][3]);
  const double w = vlm_dot(vlm_vec_from(matrix->m[3]), point) + matrix->m[3][3];
  return vlm_scale(vlm_add(vlm_transform_vector(matrix, point), shift), 1 / w);
}

vlm_vec3 vlm_pull_back(const vlm_matrix *matrix, vlm_vec3 covector) {
  return vlm_add(vlm_add(vlm_scale(vlm_vec_from(matrix->m[0]), covector.x),
                         vlm_scale(vlm_vec_from(matrix->m[1]), covector.y)),
                 vlm_scale(vlm_vec_from(matrix->m[2]), covector.z));
}
