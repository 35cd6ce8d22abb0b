/* The results of a walk along a skeleton: path coordinates for each voxel, the path itself, and
 * cuboids around it (Correa and Silver 2005). */
#ifndef VLM_PATH_H
#define VLM_PATH_H

#include "vlm_walk.h"

VLM_BEGIN_C

/* Dense buffers for a region, which the caller owns. Voxels that the walk never reaches get NaN,
 * NaN and -1. */
typedef struct {
  float *distance, *offset;
  int32_t *bone;
} vlm_path_fields;

/* Each voxel belongs to its nearest bone, reached or not, so that an unreached vessel stays dark
 * beside a reached one. `bone_ids` names the lines. `widest` limits the offset; 0 for no limit. */
vlm_status vlm_path_coordinates(const vlm_network *network, const int32_t *bone_ids,
                                const vlm_grid *grid, const vlm_extent *region, double widest,
                                const vlm_path_fields *out, vlm_job *job);

/* Gives each voxel the value of its bone, or NaN. */
vlm_status vlm_paint_bones(const int32_t *bones, int64_t count, const float *by_bone,
                           int64_t bone_count, float *out, vlm_job *job);

typedef struct {
  vlm_lines lines; /* one for each stretch of a bone that is walked in one go */
  double *arrival; /* for each point */
  int64_t *source; /* for each line, the skeleton's line */
} vlm_path;

/* The caller releases `path`, after a failure too. */
vlm_status vlm_path_taken(const vlm_network *network, vlm_path *path, vlm_job *job);
void vlm_path_release(vlm_path *path);

/* Computes the cuboid around the nearly straight piece of a line that starts at ids[*index], and
 * advances *index to the end of that piece. Bits 0 and 1 of a corner's number select the sides
 * across the line, and bit 2 the end along it. `least_radius` replaces thin or missing radii. */
void vlm_next_cuboid(const vlm_lines *lines, int64_t line, int64_t *index, double least_radius,
                     vlm_vec3 corners[8]);

VLM_END_C

#endif
