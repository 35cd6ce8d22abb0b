/* The body of vlm_stencil.c, compiled once for each REAL. */

VLM_VECTORISED
void TYPED(vlm_stencil_load)(TYPED(vlm_stencil) * stencil, const vlm_volume *volume,
                             const vlm_block *block, double shift, double scale, bool saturate,
                             void *scratch) {
  const int64_t nx = volume->size[0];
  stencil->size[0] = nx;
  for (int axis = 0; axis < 2; ++axis) {
    /* A one-sided second difference reaches two voxels inwards. */
    const int64_t extent = volume->size[axis + 1];
    const int64_t begin = VLM_MAX(0, VLM_MIN(block->begin[axis] - 1, extent - 3));
    const int64_t end = VLM_MIN(extent, VLM_MAX(block->end[axis] + 1, 3));
    stencil->origin[axis] = begin;
    stencil->size[axis + 1] = end - begin;
  }
  REAL *memory = scratch;
  const double finest = vlm_volume_finest_spacing(volume);
  for (int axis = 0; axis < 3; ++axis) {
    stencil->inverse_spacing[axis] =
        volume->size[axis] > 1 ? (REAL)(finest / volume->spacing[axis]) : 0;
    stencil->gradient[axis] = memory + axis * nx;
  }
  const vlm_basis unit = vlm_basis_of_cosines(volume->cosines);
  stencil->sheared = vlm_basis_is_sheared(&unit);
  if (stencil->sheared) {
    const vlm_basis inverse = vlm_basis_inverse(&unit);
    for (int entry = 0; entry < 9; ++entry)
      stencil->unshear[entry / 3][entry % 3] = (REAL)inverse.m[entry / 3][entry % 3];
  }
  stencil->magnitude = memory + 3 * nx;
  stencil->second = memory + 4 * nx;
  stencil->cache = memory + RESULT_ROWS * nx;

  int non_finite = 0;
  REAL *row = stencil->cache;
  for (int64_t z = stencil->origin[1]; z < stencil->origin[1] + stencil->size[2]; ++z)
    for (int64_t y = stencil->origin[0]; y < stencil->origin[0] + stencil->size[1];
         ++y, row += nx) {
      TYPED(vlm_volume_read)(volume, 0, y, z, nx, shift, scale, row);
      if (vlm_volume_is_narrow(volume) && !vlm_volume_hides(volume))
        continue;
      int row_non_finite = 0;
#pragma omp simd reduction(| : row_non_finite)
      for (int64_t x = 0; x < nx; ++x) {
        const bool finite = fabs(row[x]) <= REAL_MAX;
        const REAL above = VLM_MAX(row[x], 0), clamped = VLM_MIN(above, 1);
        row_non_finite |= !finite;
        row[x] = finite ? (saturate ? clamped : row[x]) : (REAL)NAN;
      }
      non_finite |= row_non_finite;
      /* A finite outlier can overflow when it is scaled or narrowed. */
      if (!row_non_finite || !saturate || vlm_volume_is_narrow(volume))
        continue;
      for (int64_t x = 0; x < nx; ++x) {
        double exact = NAN;
        if (isnan(row[x]))
          vlm_volume_read_f64(volume, x, y, z, 1, 0, 1, &exact);
        if (isfinite(exact))
          row[x] = exact > shift ? 1 : 0;
      }
    }
  stencil->all_finite = !non_finite;
}

/* Computes f' and f'' from derivatives along the axes, and replaces `gradient` by the true one.
 * `hessian` holds xx, yy, zz, xy, yz and zx. `unshear` is NULL for axes at right angles. */
VLM_INLINE void TYPED(along_gradient)(const REAL (*unshear)[3], REAL gradient[3],
                                      const REAL hessian[6], REAL *magnitude, REAL *second) {
  REAL x = gradient[0], y = gradient[1], z = gradient[2];
  if (unshear) {
    gradient[1] = unshear[0][1] * x + unshear[1][1] * y;
    gradient[2] = unshear[0][2] * x + unshear[1][2] * y + unshear[2][2] * z;
    /* The Hessian needs the gradient as steps along the axes. */
    x += unshear[0][1] * gradient[1] + unshear[0][2] * gradient[2];
    y = unshear[1][1] * gradient[1] + unshear[1][2] * gradient[2];
    z = unshear[2][2] * gradient[2];
  }
  const REAL squared =
      gradient[0] * gradient[0] + gradient[1] * gradient[1] + gradient[2] * gradient[2];
  const REAL form = x * (hessian[0] * x + 2 * hessian[3] * y) +
                    y * (hessian[1] * y + 2 * hessian[4] * z) +
                    z * (hessian[2] * z + 2 * hessian[5] * x);
  *magnitude = sqrt(squared);
  *second = form / (squared > 0 ? squared : 1);
}

/* The slow path for one voxel. It checks which neighbours exist and are finite. */
static void TYPED(careful_voxel)(TYPED(vlm_stencil) * stencil, int64_t x, int64_t y, int64_t z) {
  const int64_t position[3] = {x, y, z};
  const int64_t stride[3] = {1, stencil->size[0], stencil->size[0] * stencil->size[1]};
  const REAL *centre = stencil->value + x;
  if (isnan(*centre)) {
    stencil->gradient[0][x] = stencil->gradient[1][x] = stencil->gradient[2][x] = *centre;
    stencil->magnitude[x] = stencil->second[x] = *centre;
    return;
  }
  REAL gradient[3], hessian[6], factor[3];
  int64_t before[3], after[3];
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t step = stride[axis], at = position[axis], extent = stencil->size[axis];
    const REAL inverse = stencil->inverse_spacing[axis];
    before[axis] = at > 0 && !isnan(centre[-step]) ? -step : 0;
    after[axis] = at + 1 < extent && !isnan(centre[step]) ? step : 0;
    factor[axis] = before[axis] && after[axis] ? inverse / 2 : inverse;
    gradient[axis] = (centre[after[axis]] - centre[before[axis]]) * factor[axis];

    const REAL *middle = centre;
    if (at == 0)
      middle += step;
    else if (at == extent - 1)
      middle -= step;
    hessian[axis] =
        extent < 3 ? 0 : (middle[-step] - 2 * middle[0] + middle[step]) * inverse * inverse;
  }
  for (int a = 0; a < 3; ++a) {
    const int b = (a + 1) % 3;
    hessian[3 + a] = (centre[after[a] + after[b]] - centre[after[a] + before[b]] -
                      centre[before[a] + after[b]] + centre[before[a] + before[b]]) *
                     factor[a] * factor[b];
  }
  for (int i = 0; i < 6; ++i)
    if (isnan(hessian[i]))
      hessian[i] = 0;
  TYPED(along_gradient)
  (stencil->sheared ? (const REAL(*)[3])stencil->unshear : NULL, gradient, hessian,
   &stencil->magnitude[x], &stencil->second[x]);
  for (int axis = 0; axis < 3; ++axis)
    stencil->gradient[axis][x] = gradient[axis];
}

/* How a row reaches its neighbours along y or z. */
typedef struct {
  int64_t before, after;     /* offsets of the first difference */
  int64_t middle, neighbour; /* centre and reach of the second difference */
  REAL first, second;        /* their factors */
} TYPED(reach);

static TYPED(reach) TYPED(reach_along)(int64_t at, int64_t extent, int64_t stride, REAL inverse) {
  TYPED(reach) reach = {at > 0 ? -stride : 0, at + 1 < extent ? stride : 0, 0, 0, inverse, 0};
  if (reach.before && reach.after)
    reach.first = inverse / 2;
  if (extent >= 3) {
    reach.middle = reach.before + reach.after;
    reach.neighbour = stride;
    reach.second = inverse * inverse;
  }
  return reach;
}

/* The fast path, from `begin` to `end` along row y, which may run on into the rows after it. It is
 * wrong at the ends of a row, and assumes that every neighbour is finite. */
VLM_INLINE void TYPED(inner_voxels)(TYPED(vlm_stencil) * stencil, const REAL (*unshear)[3],
                                    int64_t y, int64_t z, int64_t begin, int64_t end,
                                    bool with_second) {
  const int64_t nx = stencil->size[0], ny = stencil->size[1];
  const REAL *row = stencil->value;
  const TYPED(reach) v = TYPED(reach_along)(y, ny, nx, stencil->inverse_spacing[1]);
  const TYPED(reach) w =
      TYPED(reach_along)(z, stencil->size[2], nx * ny, stencil->inverse_spacing[2]);
  const REAL first = stencil->inverse_spacing[0] / 2, second = 4 * first * first;
  REAL *gx = stencil->gradient[0], *gy = stencil->gradient[1], *gz = stencil->gradient[2];
  REAL *magnitude = stencil->magnitude, *curvature = stencil->second;
  const REAL *y0 = row + v.before, *y1 = row + v.after, *z0 = row + w.before, *z1 = row + w.after;
  const REAL *ym = row + v.middle, *zm = row + w.middle;

#if defined(__clang__)
#pragma clang loop vectorize(assume_safety)
#else
#pragma GCC ivdep
#endif
  for (int64_t x = begin; x < end; ++x) {
    REAL gradient[3] = {(row[x + 1] - row[x - 1]) * first, (y1[x] - y0[x]) * v.first,
                        (z1[x] - z0[x]) * w.first};
    const REAL hessian[6] = {
        (row[x - 1] - 2 * row[x] + row[x + 1]) * second,
        (ym[x - v.neighbour] - 2 * ym[x] + ym[x + v.neighbour]) * v.second,
        (zm[x - w.neighbour] - 2 * zm[x] + zm[x + w.neighbour]) * w.second,
        (y1[x + 1] - y1[x - 1] - y0[x + 1] + y0[x - 1]) * (first * v.first),
        (z1[x + v.after] - z1[x + v.before] - z0[x + v.after] + z0[x + v.before]) *
            (v.first * w.first),
        (z1[x + 1] - z1[x - 1] - z0[x + 1] + z0[x - 1]) * (first * w.first)};
    REAL along;
    TYPED(along_gradient)(unshear, gradient, hessian, &magnitude[x], &along);
    if (with_second)
      curvature[x] = along;
    gx[x] = gradient[0];
    gy[x] = gradient[1];
    gz[x] = gradient[2];
  }
}

VLM_VECTORISED
void TYPED(vlm_stencil_row)(TYPED(vlm_stencil) * stencil, int64_t y, int64_t z) {
  y -= stencil->origin[0];
  z -= stencil->origin[1];
  const int64_t nx = stencil->size[0];
  stencil->value = stencil->cache + (z * stencil->size[1] + y) * nx;
  if (stencil->sheared) {
    REAL unshear[3][3]; /* a copy, so that it cannot alias the results */
    memcpy(unshear, stencil->unshear, sizeof unshear);
    TYPED(inner_voxels)(stencil, (const REAL(*)[3])unshear, y, z, 1, nx - 1, true);
  } else {
    TYPED(inner_voxels)(stencil, NULL, y, z, 1, nx - 1, true);
  }
  TYPED(careful_voxel)(stencil, 0, y, z);
  TYPED(careful_voxel)(stencil, nx - 1, y, z);
  if (stencil->all_finite)
    return;
  for (int64_t x = 1; x < nx - 1; ++x)
    if (isnan(stencil->second[x]))
      TYPED(careful_voxel)(stencil, x, y, z);
}

#undef REAL
#undef REAL_MAX
#undef TYPED
