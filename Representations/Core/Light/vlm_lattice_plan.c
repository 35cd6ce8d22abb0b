#include "vlm_lattice_plan.h"

enum { MARGIN = 2, LONGEST_SIDE = 512 };

/* How far a wide lattice reaches beyond the matter, as a fraction of the volumes' longest side. */
#define WIDENING 0.4

/* The lower bounds are negated, so that one maximum over all ranks gives the box around them all.
 */
typedef struct {
  double minus_low[3], high[3];
} bounds;

static void include_box(const vlm_matrix *from_index, const vlm_box *box, bounds *all) {
  for (int axis = 0; axis < 3; ++axis) {
    const double *row = from_index->m[axis];
    double low = row[3], high = row[3];
    for (int k = 0; k < 3; ++k) {
      low += row[k] * (row[k] > 0 ? box->low[k] : box->high[k]);
      high += row[k] * (row[k] > 0 ? box->high[k] : box->low[k]);
    }
    all->minus_low[axis] = VLM_MAX(all->minus_low[axis], -low);
    all->high[axis] = VLM_MAX(all->high[axis], high);
  }
}

static vlm_box whole_box(const vlm_part *part) {
  vlm_box box;
  for (int axis = 0; axis < 3; ++axis) {
    box.low[axis] = -0.5F - (float)part->first[axis];
    box.high[axis] = box.low[axis] + (float)part->whole[axis];
  }
  return box;
}

/* The fine lattice and the work on it take about twelve bytes a cell. */
static double cells_for(vlm_lattice_kind kind, double voxels) {
  const double fine = vlm_clamp(voxels / 20, fmin(voxels, 6e5), 2.5e6);
  if (kind == VLM_FINE_LATTICE)
    return fine;
  return kind == VLM_COARSE_LATTICE ? fmin(fine, 4e4) : 3e5;
}

static void lay_out(const bounds *whole, const bounds *occupied, vlm_lattice_kind kind,
                    double voxels, vlm_lattice *lattice) {
  double longest = 0, volume = 1;
  for (int axis = 0; axis < 3; ++axis)
    longest = fmax(longest, whole->high[axis] + whole->minus_low[axis]);
  const double beyond = kind == VLM_WIDE_LATTICE ? WIDENING * longest : 0;
  for (int axis = 0; axis < 3; ++axis)
    volume *= whole->high[axis] + whole->minus_low[axis] + 2 * beyond;
  /* Rounding makes the ranks agree, whose origins differ in their last digits. */
  lattice->cell =
      (float)fmax(cbrt(volume / cells_for(kind, voxels)), (longest + 2 * beyond) / LONGEST_SIDE);
  for (int axis = 0; axis < 3; ++axis) {
    const bool empty = isinf(occupied->high[axis]);
    const double low =
                     empty ? 0 : -fmin(occupied->minus_low[axis], whole->minus_low[axis]) - beyond,
                 high = empty ? 0 : fmin(occupied->high[axis], whole->high[axis]) + beyond;
    lattice->first[axis] = (int64_t)floor(low / lattice->cell) - MARGIN;
    lattice->size[axis] = (int64_t)ceil(high / lattice->cell) + MARGIN - lattice->first[axis];
  }
}

vlm_status vlm_plan_lattice(const vlm_layer *layers, int count, const vlm_layer *own,
                            vlm_lattice_kind kind, vlm_lattice *lattice, vlm_job *job) {
  const vlm_part *part = &own->scene->packed.part;
  const vlm_vec3 *axes = own->frame->axes,
                 corner = vlm_transform_point(&own->frame->world_from_index,
                                              vlm_vec_from_floats(whole_box(part).low));
  vlm_matrix frame_from_world = vlm_matrix_identity();
  for (int axis = 0; axis < 3; ++axis) {
    double *row = frame_from_world.m[axis];
    row[0] = axes[axis].x;
    row[1] = axes[axis].y;
    row[2] = axes[axis].z;
    row[3] = -vlm_dot(axes[axis], corner);
  }
  const bounds nothing = {{-INFINITY, -INFINITY, -INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
  bounds found[2] = {nothing, nothing}; /* of the volumes, and of their matter */
  for (const vlm_layer *layer = layers; layer < layers + count; ++layer) {
    if (vlm_is_projected(layer))
      continue;
    const vlm_matrix from_index =
        vlm_matrix_product(&frame_from_world, &layer->frame->world_from_index);
    const vlm_box whole = whole_box(&layer->scene->packed.part);
    include_box(&from_index, &whole, &found[0]);
    for (int i = 0; i < layer->scene->occupancy.box_count; ++i)
      include_box(&from_index, &layer->scene->occupancy.boxes[i], &found[1]);
  }
  VLM_TRY(vlm_reduce(part->team, VLM_MAX_DOUBLE, found, 12, job));
  lay_out(&found[0], &found[1], kind, (double)vlm_whole_count(part), lattice);
  lattice->cell_from_world = frame_from_world;
  for (int axis = 0; axis < 3; ++axis) {
    for (int k = 0; k < 4; ++k)
      lattice->cell_from_world.m[axis][k] /= lattice->cell;
    lattice->cell_from_world.m[axis][3] -= (double)lattice->first[axis] + 0.5;
  }
  if (!vlm_matrix_invert(&lattice->cell_from_world, &lattice->world_from_cell))
    return vlm_fail(job, VLM_BAD_INPUT, "the volume's transform is too flat for soft light");
  return VLM_OK;
}
