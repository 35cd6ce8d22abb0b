#include "vlm_sky_pass.h"

#include <stdlib.h>
#include <string.h>

enum {
  FINE_DIRECTIONS = 256,
  COARSE_DIRECTIONS = 48,
  ROWS_IN_TASK = 8,
  DEPTHS = 1024,
  COUNTS_IN_DEPTH = 8
};

/* The sums are of the occlusion, and of it times (1 + direction) / 2, with this total weight. */
#define TOTAL_WEIGHT 65280.0

/* The rays that enter through one face of the lattice. */
typedef struct {
  int axis, across, up;
  bool backwards;
  int count;
  double slopes[VLM_MOST_SKY_RAYS][2], phases[VLM_MOST_SKY_RAYS][2];
  vlm_sky_rays rays[VLM_MOST_SKY_RAYS];
  int64_t length, row, plane; /* of a row in whole blocks; and strides, with a border of open sky */
  int64_t slice;
} face;

typedef struct {
  const vlm_soft_light *soft;
  const vlm_kernel *kernel;
  int64_t strides[3];
  uint16_t (*sums)[4];
  uint16_t opacities[DEPTHS][VLM_SKY_LENGTHS];
  face rays;
} sweeping;

static double length_of_class(int length) {
  return 1 + (sqrt(3) - 1) * (length + 0.5) / VLM_SKY_LENGTHS;
}

/* A Fibonacci spiral over half of the sphere, each direction with its opposite. */
static void direction_to_sky(int index, int count, double direction[3]) {
  const int pair = index / 2;
  const double height = (2 * pair + 1.0) / count, turn = pair * VLM_PI * (3 - sqrt(5)),
               sign = index % 2 ? -1 : 1, radius = sqrt(1 - height * height);
  direction[0] = sign * radius * cos(turn);
  direction[1] = sign * radius * sin(turn);
  direction[2] = sign * height;
}

static void choose_rays(const vlm_lattice *lattice, int side, int directions, double reach,
                        face *rays) {
  *rays = (face){.axis = side / 2,
                 .across = side / 2 == 0,
                 .up = side / 2 == 2 ? 1 : 2,
                 .backwards = side % 2};
  rays->length = vlm_divide_up(lattice->size[rays->across], VLM_SKY_BLOCK) * VLM_SKY_BLOCK;
  rays->row = rays->length + VLM_SKY_BLOCK / 2;
  rays->plane = rays->row * (lattice->size[rays->up] + 3);
  for (int index = 0; index < directions; ++index) {
    double way[3];
    direction_to_sky(index, directions, way);
    const double advance = rays->backwards ? way[rays->axis] : -way[rays->axis];
    if (advance < fabs(way[rays->across]) || advance < fabs(way[rays->up]))
      continue;
    const int ray = rays->count++;
    for (int k = 0; k < 2; ++k) {
      rays->slopes[ray][k] = way[k == 0 ? rays->across : rays->up] / advance;
      rays->phases[ray][k] = (double)(vlm_hash(2 * (uint64_t)index + k + 1) % 1024) / 1024;
    }
    vlm_sky_rays *own = &rays->rays[ray];
    own->fade = (uint16_t)(UINT16_MAX * exp(-3 * lattice->cell / (advance * reach)));
    own->length =
        (int)VLM_MIN((1 / advance - 1) / (sqrt(3) - 1) * VLM_SKY_LENGTHS, VLM_SKY_LENGTHS - 1);
    for (int sum = 0; sum < 4; ++sum)
      own->weights[sum] =
          (uint16_t)(TOTAL_WEIGHT / directions * (sum < 3 ? (1 + way[sum]) / 2 : 1) + 0.5);
  }
}

static void sweep_rows(const void *context, int64_t task, const vlm_worker *worker) {
  const sweeping *work = context;
  const face *rays = &work->rays;
  const vlm_matter *matter = &work->soft->matter;
  const int64_t *size = work->soft->lattice.size, count = size[rays->across],
                stride = work->strides[rays->across];
  uint16_t *opacities = worker->scratch, *sums = opacities + VLM_SKY_LENGTHS * rays->length;
  vlm_sky_row row = {.rays = rays->rays, .ray_count = rays->count, .count = rays->length};
  for (int i = 0; i < 4; ++i) {
    row.opacities[i] = opacities + i * rays->length;
    row.sums[i] = sums + i * rays->length;
  }
  for (int64_t y = task * ROWS_IN_TASK; y < VLM_MIN((task + 1) * ROWS_IN_TASK, size[rays->up]);
       ++y) {
    const int64_t first = rays->slice * work->strides[rays->axis] + y * work->strides[rays->up];
    for (int64_t x = 0; x < count; ++x) {
      const int counts = matter->counts[(first + x * stride) * matter->channels];
      const uint16_t *by_length =
          work->opacities[VLM_MIN((counts + COUNTS_IN_DEPTH / 2) / COUNTS_IN_DEPTH, DEPTHS - 1)];
      for (int i = 0; i < VLM_SKY_LENGTHS; ++i)
        opacities[i * rays->length + x] = by_length[i];
    }
    row.start = (y + 1) * rays->row + VLM_SKY_BLOCK / 2;
    work->kernel->sweep_sky_row(&row);
    for (int64_t x = 0; x < count; ++x)
      for (int i = 0; i < 4; ++i)
        work->sums[first + x * stride][i] += sums[i * rays->length + x];
  }
}

/* Counting from the same slice wherever the lattice begins keeps an animation steady. */
static void aim_at_slice(const vlm_lattice *lattice, uint16_t *planes, face *rays) {
  const double number =
      (double)(lattice->first[rays->axis] + rays->slice) * (rays->backwards ? -1 : 1);
  for (int ray = 0; ray < rays->count; ++ray) {
    int64_t shifts[2];
    for (int k = 0; k < 2; ++k) {
      const double slope = rays->slopes[ray][k], place = number * slope + rays->phases[ray][k];
      shifts[k] = vlm_clampi((int64_t)(floor(place + slope) - floor(place)), -1, 1);
    }
    rays->rays[ray].after = planes + (2 * (int64_t)ray + rays->slice % 2) * rays->plane;
    rays->rays[ray].before = planes + (2 * (int64_t)ray + 1 - rays->slice % 2) * rays->plane +
                             shifts[0] + shifts[1] * rays->row;
  }
}

static vlm_status sweep_face(sweeping *work, vlm_job *job) {
  const vlm_lattice *lattice = &work->soft->lattice;
  face *rays = &work->rays;
  uint16_t *planes = vlm_allocate(rays->plane * 2 * rays->count, sizeof *planes, "sky light", job);
  /* A coarse slice takes less time than waking the threads. */
  const int threads = job->threads;
  job->threads = work->soft->coarse ? 1 : threads;
  vlm_status status = planes ? VLM_OK : VLM_NO_MEMORY;
  for (int64_t step = 0; step < lattice->size[rays->axis] && status == VLM_OK; ++step) {
    rays->slice = rays->backwards ? lattice->size[rays->axis] - 1 - step : step;
    aim_at_slice(lattice, planes, rays);
    status = vlm_parallel_for(vlm_divide_up(lattice->size[rays->up], ROWS_IN_TASK), sweep_rows,
                              work, (VLM_SKY_LENGTHS + 4) * rays->length * sizeof(uint16_t), job);
  }
  job->threads = threads;
  free(planes);
  return status;
}

/* Turns the sums into the field's bytes, in the first half of their own memory. */
VLM_VECTORISED
static void finish_cells(uint16_t (*sums)[4], int64_t count) {
  enum { AT_ONCE = 256 };
  const float per_sum = (float)(1 / TOTAL_WEIGHT);
  for (int64_t first = 0; first < count; first += AT_ONCE) {
    uint8_t cells[AT_ONCE][4];
    const int64_t length = VLM_MIN(count - first, AT_ONCE);
    for (int64_t i = 0; i < length; ++i) {
      const uint16_t *own = sums[first + i];
      for (int axis = 0; axis < 3; ++axis)
        cells[i][axis] = (uint8_t)(int)vlm_clampf(
            VLM_SKY_ZERO + 0.5F - (float)(2 * own[axis] - own[3]) * (per_sum * VLM_SKY_UNIT), 0,
            UINT8_MAX);
      cells[i][3] = (uint8_t)(int)(UINT8_MAX + 0.5F - (float)own[3] * (per_sum * UINT8_MAX));
    }
    memcpy((uint8_t *)sums + 4 * first, cells, 4 * length);
  }
}

vlm_status vlm_sweep_sky(double reach, vlm_instruction_set set, vlm_soft_light *soft,
                         vlm_job *job) {
  const vlm_lattice *lattice = &soft->lattice;
  const int64_t count = vlm_cell_count(lattice);
  vlm_field *field = &soft->fields[VLM_SKY_FIELD];
  sweeping work = {.soft = soft,
                   .kernel = vlm_kernel_for(set),
                   .strides = {1, lattice->size[0], lattice->size[0] * lattice->size[1]}};
  for (int depth = 0; depth < DEPTHS; ++depth)
    for (int i = 0; i < VLM_SKY_LENGTHS; ++i)
      work.opacities[depth][i] =
          (uint16_t)(-UINT16_MAX *
                     expm1(-length_of_class(i) * depth * COUNTS_IN_DEPTH / VLM_COUNTS_PER_DEPTH));
  VLM_TRY(vlm_renew_field(2 * count, field, job));
  work.sums = (uint16_t(*)[4])field->cells;
  for (int side = 0; side < 6; ++side) {
    choose_rays(lattice, side, soft->coarse ? COARSE_DIRECTIONS : FINE_DIRECTIONS, reach,
                &work.rays);
    VLM_TRY(sweep_face(&work, job));
  }
  finish_cells(work.sums, count);
  void *shrunk = realloc(field->cells, (count + VLM_PADDING) * sizeof *field->cells);
  if (shrunk)
    field->cells = shrunk;
  return VLM_OK;
}
