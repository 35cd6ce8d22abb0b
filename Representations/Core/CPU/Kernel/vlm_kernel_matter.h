/* Measures the classified matter in each cell of a lattice, along four rays that take two steps in
 * it. */
#ifndef VLM_KERNEL_MATTER_H
#define VLM_KERNEL_MATTER_H

#include "vlm_kernel_march.h"
#include "vlm_passes.h"

/* One very dense step must not make up for the clear ones of its cell. */
#define DEEPEST_STEP 1.5F
enum { MOST_MATTER_COUNTS = 8191 }; /* eight ranks may share a cell */

/* A packet covers up to two rows of cells in each of two slices. */
VLM_INLINE int row_in_packet(int lane) {
  return lane % PACKET_WIDTH / 2 + lane / PACKET_WIDTH / 2 * 2;
}

VLM_INLINE floats aim_along_rows(const vlm_matter_pass *pass, int y, int z, ray_packet *ray) {
  const double(*m)[4] = pass->position_from_cell.m;
  const pixel_packet halves = pixels_at(2 * y, 2 * z);
  const floats across = to_floats(halves.x) * 0.5F - 0.25F, up = to_floats(halves.y) * 0.5F - 0.25F;
  const vlm_vec3 cell = vlm_vec(m[0][0], m[1][0], m[2][0]), way = vlm_unit(cell);
  floats origin[3];
  for (int axis = 0; axis < 3; ++axis)
    origin[axis] =
        (float)(m[axis][3] - m[axis][0] / 2) + across * (float)m[axis][1] + up * (float)m[axis][2];
  ray->origin = (vectors){origin[0], origin[1], origin[2]};
  ray->direction = (vectors){splat((float)way.x), splat((float)way.y), splat((float)way.z)};
  ray->per_depth = splat(1);
  ray->skipped = splat(0);
  const floats stride = splat((float)vlm_length(cell) / 2);
  cut_packet(pass->frame, stride * 2 * (float)pass->lattice->size[0], ray);
  if (pass->frame->divided)
    keep_between_seams(pass->frame, stride, splat(0), ray);
  return stride;
}

/* `sums` has four rows of cells, with four channels each. Returns whether there was any matter. */
static bool march_along_rows(const vlm_matter_pass *pass, const grid_shape *grid, int y, int z,
                             float (*sums)[4]) {
  const int length = (int)pass->lattice->size[0];
  ray_packet ray;
  march_state march;
  start_march(&ray, aim_along_rows(pass, y, z, &ray), splat(0), (float[]){0, INFINITY}, &march);
  bool found = false;
  for (;;) {
    skip_empty_space(pass->scene, grid, &ray, NULL, &march);
    if (!any(march.going))
      return found;
    const ints first_step = truncated(choose(march.going, march.k, splat(0)));
    run_buffer run;
    sample_run(pass->frame, grid, &ray, false, &march, &run);
    for (unsigned live = run.live; live; live &= live - 1) {
      const int i = __builtin_ctz(live);
      step_surface unused;
      const medium_packet medium = medium_of(pass->frame, grid, &ray, &run, i, &unused);
      const floats depth =
          smaller(medium.extinction * medium.scale * run.covered[i], splat(DEEPEST_STEP));
      if (!any(less(splat(0), depth)))
        continue;
      found = true;
      const floats per_color = depth / larger(medium.extinction, splat(1e-20F));
      const ints channels[4] = {(ints)depth, (ints)(medium.red * per_color),
                                (ints)(medium.green * per_color), (ints)(medium.blue * per_color)};
      for (int lane = 0; lane < LANES; ++lane) {
        float *cell = sums[row_in_packet(lane) * length +
                           vlm_clampi((first_step[lane] + i) / 2, 0, length - 1)];
        cell[0] += depth[lane];
        for (int channel = 1; channel < pass->matter->channels; ++channel)
          cell[channel] += ((floats)channels[channel])[lane];
      }
    }
  }
}

static void add_rows(const vlm_matter_pass *pass, int y, int z, float (*sums)[4]) {
  const int64_t *size = pass->lattice->size;
  const int channels = pass->matter->channels;
  for (int row = 0; row < 4; ++row) {
    if (row % 2 >= PACKET_WIDTH / 2 || row / 2 >= PACKET_HEIGHT / 2 || y + row % 2 >= size[1] ||
        z + row / 2 >= size[2])
      continue;
    uint16_t *counts =
        pass->matter->counts + ((z + row / 2) * size[1] + y + row % 2) * size[0] * channels;
    for (int64_t x = 0; x < size[0]; ++x, counts += channels)
      for (int channel = 0; channel < channels; ++channel)
        counts[channel] = (uint16_t)vlm_clampf(
            (float)counts[channel] +
                sums[row * size[0] + x][channel] * (VLM_COUNTS_PER_DEPTH / 4.0F) + 0.5F,
            0, MOST_MATTER_COUNTS);
  }
  memset(sums, 0, 4 * size[0] * sizeof *sums);
}

static void gather_matter(const void *context, int64_t task, const vlm_worker *worker) {
  const vlm_matter_pass *pass = context;
  const grid_shape grid = shape_of(pass->scene, pass->frame->interpolation, worker->thread);
  const int64_t *size = pass->lattice->size, across = vlm_divide_up(size[1], VLM_MATTER_TASK_ROWS);
  const int first_y = (int)(task % across) * VLM_MATTER_TASK_ROWS,
            first_z = (int)(task / across) * VLM_MATTER_TASK_SLICES;
  for (int y = first_y; y < VLM_MIN(first_y + VLM_MATTER_TASK_ROWS, size[1]); y += PACKET_WIDTH / 2)
    for (int z = first_z; z < first_z + VLM_MATTER_TASK_SLICES; z += PACKET_HEIGHT / 2)
      if (march_along_rows(pass, &grid, y, z, worker->scratch))
        add_rows(pass, y, z, worker->scratch);
}

#endif
