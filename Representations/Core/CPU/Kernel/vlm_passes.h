/* What the CPU kernel is given for each kind of rays: from the eye, from the light, along one line,
 * for projections and for selection. */
#ifndef VLM_PASSES_H
#define VLM_PASSES_H

#include "vlm_depth_limits.h"
#include "vlm_layer.h"
#include "vlm_light_diffusion.h"

VLM_BEGIN_C

/* A task covers a square of this many pixels a side. */
enum { VLM_TASK_PIXELS = 32, VLM_LIGHT_TASK_PIXELS = 16 };

typedef struct {
  const vlm_layer *layers; /* none of them projected */
  int layer_count;
  const vlm_depth_limits *limits; /* may be NULL */
  int pixels[4];                  /* the rectangle to fill */
  uint8_t *rgba;
  int tasks_across;
} vlm_eye_pass;

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_depth_limits *blockers; /* may be NULL */
  const vlm_light_map *map;
  int tasks_across;
} vlm_light_pass;

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  float from[3], direction[3], step; /* in voxels */
  float unit_distances;              /* for each voxel along the line */
  int count;
  double *opacities;
} vlm_line_pass;

/* A task covers this many slices of cells. */
enum { VLM_MATTER_TASK_SLICES = 2, VLM_MATTER_TASK_ROWS = 16 };

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_lattice *lattice;
  vlm_matrix position_from_cell;
  const vlm_matter *matter; /* it is added to */
} vlm_matter_pass;

/* The kernel takes a row of the sky's sweep in whole blocks. */
enum { VLM_SKY_BLOCK = 32, VLM_SKY_LENGTHS = 4, VLM_MOST_SKY_RAYS = 64 };

/* Parallel rays from the sky, one through each cell of a slice. Fractions count to 65535. */
typedef struct {
  const uint16_t *before; /* the occlusion that leaves the last slice, where these rays come from */
  uint16_t *after;        /* the same for this slice */
  uint16_t fade;
  uint16_t weights[4]; /* of its occlusion, in each of the sums */
  int length;          /* which of the opacities it takes */
} vlm_sky_rays;

/* One row of a slice, for all rays that cross it. */
typedef struct {
  const vlm_sky_rays *rays;
  int ray_count;
  int64_t start, count; /* in the rays' arrays */
  const uint16_t *opacities[VLM_SKY_LENGTHS];
  uint16_t *sums[4];
} vlm_sky_row;

/* What a ray of a projection has found. */
typedef struct {
  float score; /* of its best sample; a greater one is better, and a negative one means none */
  float along; /* where that sample is */
  float levels[VLM_AXES]; /* the sample's; for an average, their integral along the ray */
  float length;           /* over which an average was taken */
} vlm_projected;

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  const vlm_depth_limits *limits; /* may be NULL */
  vlm_projected *rays;            /* for each pixel of the frame */
  uint8_t *rgba;
} vlm_projection_pass;

/* A ray stops looking for a hit at this opacity. */
#define VLM_SOLID_HIT 0.5F

typedef struct {
  float position[3]; /* of the step that added the most opacity */
  float opacity;     /* of the ray, when it stopped */
} vlm_hit;

typedef struct {
  const vlm_scene *scene;
  const vlm_frame *frame;
  vlm_hit *hits;
} vlm_hit_pass;

VLM_END_C

#endif
