/* A borrowed, typed, strided view of one scalar field on a regular grid. */
#ifndef VLM_VOLUME_H
#define VLM_VOLUME_H

#include "vlm_basis.h"
#include "vlm_part.h"

VLM_BEGIN_C

typedef enum {
  VLM_INT8,
  VLM_UINT8,
  VLM_INT16,
  VLM_UINT16,
  VLM_INT32,
  VLM_UINT32,
  VLM_INT64,
  VLM_UINT64,
  VLM_FLOAT32,
  VLM_FLOAT64
} vlm_type;

typedef struct {
  const void *data;
  vlm_type type;
  int components; /* above 1, the field is the magnitude of this many adjacent numbers */
  int64_t size[3];
  int64_t stride[3];    /* in numbers of `type` */
  double spacing[3];    /* may be negative */
  double cosines[3];    /* between the axes' directions, as in vlm_basis.h; 0 at right angles */
  const vlm_part *part; /* NULL if this view is the whole volume */
  /* A byte for each voxel, or NULL. A voxel that has one of `hidden_flags` reads as NaN. */
  const uint8_t *flags;
  uint8_t hidden_flags;
  /* If `padded`, a value below or above `present` reads as NaN. */
  bool padded;
  double present[2];
} vlm_volume;

/* A dense view with x fastest and unit spacing. */
vlm_volume vlm_volume_dense(const void *data, vlm_type type, int64_t nx, int64_t ny, int64_t nz);

/* Where the volume lies in the whole. */
vlm_part vlm_volume_part(const vlm_volume *volume);

/* A view of a box of the voxels. It has no part. */
vlm_volume vlm_subvolume(const vlm_volume *volume, const vlm_extent *box);

/* A view of the owned voxels alone, which may be none. It has no part. */
vlm_volume vlm_owned_voxels(const vlm_volume *volume);

/* Returns a dense view of `data` on the same grid as `grid`. */
vlm_volume vlm_volume_beside(const vlm_volume *grid, const void *data, vlm_type type);

size_t vlm_type_bytes(vlm_type type);

VLM_INLINE vlm_volume vlm_component_of(const vlm_volume *tuples, int component) {
  vlm_volume one = *tuples;
  one.components = 1;
  one.data = (const char *)tuples->data + component * vlm_type_bytes(tuples->type);
  return one;
}

/* Whether single precision holds every value and every difference of values exactly. */
bool vlm_volume_is_narrow(const vlm_volume *volume);

/* Whether a voxel can be absent although its number is finite. */
VLM_INLINE bool vlm_volume_hides(const vlm_volume *volume) {
  return volume->flags || volume->padded;
}

/* Whether a voxel can be absent: hidden, padding, or not finite. */
bool vlm_volume_may_have_gaps(const vlm_volume *volume);

int64_t vlm_volume_count(const vlm_volume *volume);

/* The smallest spacing along an axis that has neighbours. */
double vlm_volume_finest_spacing(const vlm_volume *volume);

/* The geometric mean of the spacing. */
double vlm_volume_voxel_size(const vlm_volume *volume);

/* The largest spacing over the smallest, along the axes that have neighbours. */
double vlm_volume_anisotropy(const vlm_volume *volume);

/* Returns the step of one voxel along each axis, in world units. The frame is mirrored where a
 * spacing is negative, so that the diagonal is positive. */
vlm_basis vlm_volume_basis(const vlm_volume *volume);

/* Refuses an empty volume, a zero or non-finite spacing, and axes that lie in one plane. */
vlm_status vlm_volume_check(const vlm_volume *volume, vlm_job *job);

/* Reads `count` values from (x, y, z) along x, as (value - shift) * scale. The difference is
 * taken before any rounding. */
void vlm_volume_read_f64(const vlm_volume *volume, int64_t x, int64_t y, int64_t z, int64_t count,
                         double shift, double scale, double *out);
void vlm_volume_read_f32(const vlm_volume *volume, int64_t x, int64_t y, int64_t z, int64_t count,
                         double shift, double scale, float *out);

/* Writes `value` as entry `index` of an array of `type`. An integer is rounded, and must fit. */
void vlm_store_number(vlm_type type, void *array, int64_t index, double value);

/* Batches cut a volume of any shape into runs of consecutive voxels of a handy size. */
enum { VLM_BATCH = 4096 };
int64_t vlm_volume_batches(const vlm_volume *volume);
/* Returns how many values it read. */
int vlm_volume_read_batch(const vlm_volume *volume, int64_t batch, double out[VLM_BATCH]);

VLM_END_C

#endif
