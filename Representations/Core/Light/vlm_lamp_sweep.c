#include "vlm_lamp_sweep.h"

#include <stdlib.h>
#include <string.h>

/* One channel of a field, and the lamp that fills it. */
typedef struct {
  double lamp[3]; /* in cells; whole where it lies within the lattice */
  int channel;
} beam;

typedef struct {
  const vlm_soft_light *soft;
  uint8_t (*cells)[4];
  beam beams[VLM_LAMPS];
  int count;
  float per_depth; /* for bleeding: a cell over the depth that light reaches; else 0 */
} sweeping;

static beam beam_of(const vlm_lattice *lattice, const vlm_lamp *lamp, int channel) {
  const double far = 1e6;
  const vlm_vec3 at =
      lamp->kind == VLM_DIRECTIONAL
          ? vlm_scale(vlm_unit(vlm_transform_vector(&lattice->cell_from_world, lamp->travel)), -far)
          : vlm_transform_point(&lattice->cell_from_world, lamp->position);
  return (beam){{round(vlm_clamp(at.x, -far, far)), round(vlm_clamp(at.y, -far, far)),
                 round(vlm_clamp(at.z, -far, far))},
                channel};
}

/* Close to e^-depth, and much cheaper. */
VLM_INLINE float passed(float depth) {
  return 1 / (1 + depth * (1 + depth * (0.5F + depth * 0.25F)));
}

/* Bleeding light treats all opaque matter alike, however dense. */
VLM_INLINE float depth_in(const sweeping *work, const uint16_t *counts, int channel) {
  const float depth = (float)counts[0] / VLM_COUNTS_PER_DEPTH;
  if (work->per_depth == 0 || counts[0] == 0)
    return depth;
  const float brightest = (float)VLM_MAX(VLM_MAX(counts[1], counts[2]), VLM_MAX(counts[3], 1)),
              absorbed = 1 - (float)counts[1 + channel] / brightest;
  return (1 - passed(depth)) * work->per_depth * (0.7F + 5 * absorbed);
}

/* The cells on one side of the lamp along each axis, counted away from it. */
typedef struct {
  int64_t first, strides[3], size[3];
  float away[3]; /* of the first cell */
} octant;

static octant octant_of(const vlm_lattice *lattice, const double lamp[3], int sides) {
  octant part = {0};
  int64_t stride = 1;
  for (int axis = 0; axis < 3; stride *= lattice->size[axis++]) {
    const bool down = sides >> axis & 1;
    const double last = (double)lattice->size[axis] - 1, start = vlm_clamp(lamp[axis], 0, last);
    part.first += (int64_t)start * stride;
    part.strides[axis] = down ? -stride : stride;
    part.away[axis] = (float)(down ? lamp[axis] - start : start - lamp[axis]);
    part.size[axis] = part.away[axis] < 0 ? 0 : (int64_t)(down ? start : last - start) + 1;
  }
  return part;
}

/* `planes` holds the light that leaves the cells of two slices, each behind a lit row and column.
 */
VLM_VECTORISED
static void sweep_row(const sweeping *work, const octant *part, int channel, int64_t y, int64_t z,
                      float *planes) {
  const vlm_matter *matter = &work->soft->matter;
  const int64_t row = part->size[0] + 1, plane = row * (part->size[1] + 1);
  float *now = planes + z % 2 * plane + (y + 1) * row + 1;
  const float *before = planes + (1 - z % 2) * plane + (y + 1) * row + 1;
  const float dy = part->away[1] + (float)y, dz = part->away[2] + (float)z;
  int64_t cell = part->first + y * part->strides[1] + z * part->strides[2];
  for (int64_t x = 0; x < part->size[0]; ++x, cell += part->strides[0]) {
    const float dx = part->away[0] + (float)x,
                per_step = 1 / VLM_MAX(VLM_MAX(dx, dy), VLM_MAX(dz, 1));
    const float u = dx * per_step, v = dy * per_step, w = dz * per_step;
    /* One of the three weights is 1, so the cell itself has none. */
    const float behind = (1 - v) * before[x - 1] + v * before[x - row - 1],
                beside =
                    w * ((1 - v) * before[x] + v * before[x - row]) + (1 - w) * v * now[x - row],
                diagonal = w * behind + (1 - w) * v * now[x - row - 1];
    const float arriving =
        u + v + w == 0 ? 1 : (1 - u) * beside + u * diagonal + u * (1 - v) * (1 - w) * now[x - 1];
    const uint16_t *counts = matter->counts + cell * matter->channels;
    work->cells[cell][channel] = (uint8_t)(arriving * UINT8_MAX + 0.5F);
    now[x] = arriving < 1e-6F ? 0 : arriving;
    if (counts[0] > 0)
      now[x] *= passed(depth_in(work, counts, channel) * sqrtf(u * u + v * v + w * w));
  }
}

static int64_t floats_in_planes(const vlm_lattice *lattice) {
  return 2 * (lattice->size[0] + 1) * (lattice->size[1] + 1);
}

static void sweep_beam(const void *context, int64_t index, const vlm_worker *worker) {
  const sweeping *work = context;
  const vlm_lattice *lattice = &work->soft->lattice;
  float *planes = worker->scratch;
  for (int sides = 0; sides < 8; ++sides) {
    const octant part = octant_of(lattice, work->beams[index].lamp, sides);
    for (int64_t i = 0; i < floats_in_planes(lattice); ++i)
      planes[i] = 1;
    for (int64_t z = 0; z < part.size[2]; ++z)
      for (int64_t y = 0; y < part.size[1]; ++y)
        sweep_row(work, &part, work->beams[index].channel, y, z, planes);
  }
}

static vlm_status sweep(sweeping *work, vlm_field *field, vlm_job *job) {
  const vlm_lattice *lattice = &work->soft->lattice;
  VLM_TRY(vlm_renew_field(vlm_cell_count(lattice), field, job));
  work->cells = field->cells;
  return vlm_parallel_for(work->count, sweep_beam, work, floats_in_planes(lattice) * sizeof(float),
                          job);
}

vlm_status vlm_sweep_shadows(const vlm_lamp lamps[VLM_LAMPS], vlm_soft_light *soft, vlm_job *job) {
  sweeping work = {.soft = soft};
  for (int lamp = 0; lamp < VLM_LAMPS; ++lamp)
    if (lamps[lamp].shadows)
      work.beams[work.count++] = beam_of(&soft->lattice, &lamps[lamp], lamp);
  return sweep(&work, &soft->fields[VLM_SHADOW_FIELD], job);
}

typedef struct {
  const vlm_lattice *lattice;
  uint8_t (*cells)[4];
  int axis;
  float kept; /* of the running mean, from one cell to the next */
} spreading;

/* Along each line of one slice, a running mean forwards and then backwards. */
static void spread_slice(const void *context, int64_t slice, const vlm_worker *worker) {
  const spreading *work = context;
  const int64_t *size = work->lattice->size, strides[3] = {1, size[0], size[0] * size[1]};
  const int across = work->axis == 0, outer = work->axis == 2 ? 1 : 2;
  float(*means)[4] = worker->scratch;
  for (int64_t step = 0; step < 2 * size[work->axis]; ++step) {
    const int64_t along = VLM_MIN(step, 2 * size[work->axis] - 1 - step);
    const float kept = step > 0 ? work->kept : 0;
    for (int64_t line = 0; line < size[across]; ++line) {
      uint8_t *cell = work->cells[slice * strides[outer] + line * strides[across] +
                                  along * strides[work->axis]];
      for (int channel = 0; channel < 4; ++channel) {
        means[line][channel] = kept * means[line][channel] + (1 - kept) * (float)cell[channel];
        cell[channel] = (uint8_t)(means[line][channel] + 0.5F);
      }
    }
  }
}

vlm_status vlm_sweep_bleed(const vlm_lamp *lamp, double depth, vlm_soft_light *soft, vlm_job *job) {
  const vlm_lattice *lattice = &soft->lattice;
  sweeping work = {
      .soft = soft, .count = 3, .per_depth = (float)vlm_clamp(lattice->cell / depth, 1e-6, 100)};
  for (int channel = 0; channel < work.count; ++channel)
    work.beams[channel] = beam_of(lattice, lamp, channel);
  VLM_TRY(sweep(&work, &soft->fields[VLM_BLEED_FIELD], job));
  spreading spread = {lattice, work.cells, 0, expf(-3 * work.per_depth)};
  for (; spread.axis < 3; ++spread.axis)
    VLM_TRY(vlm_parallel_for(lattice->size[spread.axis == 2 ? 1 : 2], spread_slice, &spread,
                             (lattice->size[0] + lattice->size[1]) * sizeof(float[4]), job));
  return VLM_OK;
}
