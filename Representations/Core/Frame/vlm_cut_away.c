#include "vlm_cut_away.h"

#include <stdlib.h>
#include <string.h>

#define STEEPNESS 2.5F /* of the funnel's wall: voxels of depth for each voxel sideways */
#define UNCUT (-1e4F)

/* Two sweeps of a chamfer mask turn the revealed tiles into funnels. */
static void widen(float *depths, const int size[2], float drop) {
  static const int steps[8][2] = {{1, 0}, {0, 1},  {1, 1}, {-1, 1},
                                  {2, 1}, {-2, 1}, {1, 2}, {-1, 2}};
  const int count = size[0] * size[1];
  float drops[8];
  for (int i = 0; i < 8; ++i)
    drops[i] = drop * hypotf((float)steps[i][0], (float)steps[i][1]);
  for (int sense = 1; sense >= -1; sense -= 2)
    for (int tile = sense > 0 ? 0 : count - 1; tile >= 0 && tile < count; tile += sense)
      for (int i = 0; i < 8; ++i) {
        const int x = tile % size[0] - sense * steps[i][0],
                  y = tile / size[0] - sense * steps[i][1];
        if (x >= 0 && y >= 0 && x < size[0] && y < size[1])
          depths[tile] = VLM_MAX(depths[tile], depths[y * size[0] + x] - drops[i]);
      }
}

/* Blurs the depths, so that the corners of the bricks do not show in the cut. */
static void soften(float *depths, float *spare, const int size[2], int rounds) {
  for (int pass = 0; pass < 2 * rounds; ++pass) {
    const int axis = pass % 2, stride = axis ? size[0] : 1;
    memcpy(spare, depths, sizeof(float) * size[0] * size[1]);
    for (int tile = 0; tile < size[0] * size[1]; ++tile) {
      const int at = axis ? tile / size[0] : tile % size[0];
      const int before = at > 0 ? tile - stride : tile;
      const int after = at + 1 < size[axis] ? tile + stride : tile;
      depths[tile] = (spare[before] + spare[tile] + spare[after]) / 3;
    }
  }
}

vlm_status vlm_plan_cut_away(const vlm_scene *scene, const vlm_rays *rays, const int tile_counts[2],
                             vlm_cut_away *cut, float **memory, vlm_job *job) {
  memcpy(cut->size, tile_counts, sizeof cut->size);
  const int tiles = cut->size[0] * cut->size[1];
  float *depths = vlm_allocate(2 * tiles + VLM_PADDING, sizeof(float), "the cut-away", job);
  *memory = depths;
  cut->depths = depths;
  if (!depths)
    return VLM_NO_MEMORY;
  float middle = 0;
  for (int tile = 0; tile < tiles; ++tile)
    depths[tile] = UNCUT;
  for (int i = 0; i < scene->revealed.box_count; ++i) {
    vlm_footprint print;
    if (!vlm_box_footprint(rays, &scene->revealed.boxes[i], VLM_TILE, &print))
      continue;
    for (int y = print.first[1]; y <= print.last[1]; ++y)
      for (int x = print.first[0]; x <= print.last[0]; ++x)
        depths[y * cut->size[0] + x] = VLM_MAX(depths[y * cut->size[0] + x], print.depths[1]);
  }
  VLM_TRY(vlm_reduce(scene->packed.part.team, VLM_MAX_FLOAT, depths, tiles, job));
  for (int tile = 0; tile < tiles; ++tile)
    middle = VLM_MAX(middle, depths[tile]);
  const float tile_voxels = VLM_TILE * (float)vlm_pixel_size(rays, middle);
  widen(depths, cut->size, STEEPNESS * tile_voxels);
  soften(depths, depths + tiles, cut->size,
         (int)vlm_clampf(8 / (tile_voxels * tile_voxels), 0, 12));
  for (int k = 0; k < 4; ++k)
    for (int row = 0; row < 4; ++row)
      cut->project[row][k] = row < 2 ? rays->project[row][k] / VLM_TILE - rays->project[3][k] / 2
                                     : rays->project[row][k];
  return VLM_OK;
}
