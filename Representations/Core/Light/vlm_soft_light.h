/* Light that varies slowly, on a lattice of cubic cells around the matter: how much sky each cell
 * sees, the further lamps' shadows, and the light that has bled through. The lattice's axes are
 * those of the grid's frame, and every rank holds all of it. */
#ifndef VLM_SOFT_LIGHT_H
#define VLM_SOFT_LIGHT_H

#include "vlm_frame.h"

VLM_BEGIN_C

/* Cell centres lie at whole coordinates, and x is fastest. */
typedef struct {
  int64_t size[3];
  int64_t first[3]; /* the number of the first cell, in a lattice that covers all space */
  double cell;      /* its side, in the world */
  vlm_matrix world_from_cell, cell_from_world;
} vlm_lattice;

VLM_INLINE int64_t vlm_cell_count(const vlm_lattice *lattice) {
  return lattice->size[0] * lattice->size[1] * lattice->size[2];
}

enum {
  VLM_COUNTS_PER_DEPTH = 1024,
  /* The mean direction of the visible sky is at most a quarter long. */
  VLM_SKY_ZERO = 128,
  VLM_SKY_UNIT = 508
};

/* For each cell, the optical depth across it. With four channels, that times red, green and blue
 * follows. */
typedef struct {
  uint16_t *counts;
  int channels;
} vlm_matter;

/* Four bytes for each cell, and VLM_PADDING to spare. */
typedef struct {
  uint8_t (*cells)[4]; /* NULL if it is not wanted */
  int64_t stamp;       /* differs for each filling of any field */
} vlm_field;

enum {
  VLM_SKY_FIELD,    /* the mean of visibility times direction, and the mean visibility */
  VLM_SHADOW_FIELD, /* the fraction of each lamp's light that arrives */
  VLM_BLEED_FIELD,  /* the same for the red, green and blue that matter passes on */
  VLM_FIELDS
};

/* A zeroed one is empty. */
typedef struct {
  vlm_lattice lattice;
  vlm_matter matter;
  vlm_field fields[VLM_FIELDS];
  float cell_from_position[3][4];
  float unit_distances; /* across a cell */
  bool coarse;
  vlm_lighting lit_by; /* what the fields were filled for */
} vlm_soft_light;

void vlm_soft_light_release(vlm_soft_light *soft);

/* Gives the field zeroed cells and a new stamp. */
vlm_status vlm_renew_field(int64_t count, vlm_field *field, vlm_job *job);
void vlm_field_release(vlm_field *field);

/* Interpolates, to values from 0 to 1. Beyond the lattice, its border repeats. */
void vlm_read_field(const vlm_lattice *lattice, const vlm_field *field, vlm_vec3 at, float out[4]);

VLM_END_C

#endif
