/* Reads the soft light, and places the further lamps. Lighting.glsl does the same on the GPU. */
#ifndef VLM_KERNEL_SOFT_H
#define VLM_KERNEL_SOFT_H

#include "vlm_kernel_layer.h"

typedef struct {
  vectors color, to_lamp, halfway;
} lamp_packet;

typedef struct {
  vectors sky;   /* the factor on ambient light */
  vectors bleed; /* the fraction of the first lamp's light that comes through */
  lamp_packet lamps[VLM_FURTHER_LAMPS];
  projected_ray in_map; /* see vlm_lighting.map_offset */
} soft_packet;

typedef struct {
  vectors first; /* three channels */
  floats last;
} field_packet;

VLM_INLINE vectors in_cells(const vlm_soft_light *soft, vectors position) {
  const float(*m)[4] = soft->cell_from_position;
  return (vectors){dot(splat3(m[0]), position) + m[0][3], dot(splat3(m[1]), position) + m[1][3],
                   dot(splat3(m[2]), position) + m[2][3]};
}

VLM_INLINE field_packet field_at(const vlm_soft_light *soft, int field, vectors at) {
  const int64_t *size = soft->lattice.size;
  cell_packet cell;
  const voxel_packet corner =
      weigh((vectors){clamped(at.x, splat(0), splat((float)size[0] - 1.001F)),
                      clamped(at.y, splat(0), splat((float)size[1] - 1.001F)),
                      clamped(at.z, splat(0), splat((float)size[2] - 1.001F))},
            &cell);
  set_indices(&cell.corner,
              (uints)(corner.x + (corner.y + corner.z * (int32_t)size[1]) * (int32_t)size[0]));
  /* As in sample_one_axis, x comes last. */
  ints blocks[4], pair[4];
  for (int block = 0; block < 4; ++block) {
    words rows[4];
    for (int row = 0; row < 4; ++row)
      rows[row] = widened(load_blocks(
          (const char *)soft->fields[field].cells[((row & 1) + (row >> 1) * size[1]) * size[0]],
          &cell.corner, 4, block));
    const words along_y = spread_for_blocks(cell.weights[1], block);
    blocks[block] =
        (ints)between(between(rows[0], rows[1], along_y), between(rows[2], rows[3], along_y),
                      spread_for_blocks(cell.weights[2], block));
  }
  transpose(blocks, pair);
  const words low = between((words)pair[0], (words)pair[2], cell.weights[0]),
              high = between((words)pair[1], (words)pair[3], cell.weights[0]);
  const float unit = 1.0F / UINT16_MAX;
  return (field_packet){
      scaled((vectors){low_word(low), high_word(low), low_word(high)}, splat(unit)),
      high_word(high) * unit};
}

/* The eye cannot tell which side of a surface is outside if it sees it edge-on. The sky can. */
VLM_INLINE vectors open_side(const layer_rays *rays, vectors cells, vectors outward) {
  const vlm_soft_light *soft = rays->layer->soft;
  const mask edge_on = less(dot(outward, rays->ray->to_eye), splat(VLM_EDGE_ON)) &
                       less(splat(0.9F), dot(outward, outward));
  if (!any(edge_on) || !soft || !soft->fields[VLM_SKY_FIELD].cells)
    return outward;
  const floats openness = dot(field_at(soft, VLM_SKY_FIELD, cells).first, outward) -
                          (VLM_SKY_ZERO / 255.0F) * (outward.x + outward.y + outward.z);
  return choose3(edge_on & less(openness, splat(0)), scaled(outward, splat(-1)), outward);
}

/* The factor on ambient light, for a surface that faces `outward`. That is shorter in fog.
 *
 * The two moments give the light on a surface exactly if the visible sky is a cone about its
 * normal, or the same in all directions. */
VLM_INLINE vectors sky_at(const vlm_layer *layer, vectors cells, vectors outward) {
  const vlm_lighting *lighting = &layer->frame->lighting;
  field_packet sky = {{splat(0), splat(0), splat(0)}, splat(1)};
  if (layer->soft && layer->soft->fields[VLM_SKY_FIELD].cells) {
    const float gain = 255.0F / VLM_SKY_UNIT, zero = (float)VLM_SKY_ZERO / VLM_SKY_UNIT;
    sky = field_at(layer->soft, VLM_SKY_FIELD, cells);
    sky.first =
        (vectors){sky.first.x * gain - zero, sky.first.y * gain - zero, sky.first.z * gain - zero};
  }
  const floats facing = 2 * dot(sky.first, outward),
               seen = saturated(facing + larger(sky.last, facing));
  /* The light comes from about the normal, and leans to the side on which the sky is open. */
  const vectors up = splat3(lighting->sky_up), sideways = moved(sky.first, outward, -0.5F * facing);
  const floats height = clamped(dot(sideways, up) * reciprocal(sky.last + 0.01F) +
                                    dot(outward, up) * (1 - seen * (1.0F / 3)),
                                splat(-1), splat(1));
  const floats flat = splat(1 - lighting->sky_strength);
  return moved((vectors){flat, flat, flat},
               moved(splat3(lighting->sky_mean), splat3(lighting->sky_tilt), height),
               seen * lighting->sky_strength);
}

VLM_INLINE lamp_packet lamp_at(const layer_rays *rays, int index, vectors position,
                               floats unshadowed) {
  const vlm_frame *frame = rays->layer->frame;
  const float *place = frame->lighting.places[index], *color = frame->lighting.colors[index],
              *cone = frame->lighting.cones[index];
  const vectors to_lamp = place[3] > 0 ? towards_place(frame, place, position) : splat3(place);
  floats fraction = mix(splat(1), unshadowed, splat(color[3]));
  if (cone[3] > 0) {
    const floats cosine = larger(dot(to_lamp, splat3(cone)), splat(1e-3F));
    fraction *= within_cone((1 / (cosine * cosine) - 1) * cone[3]);
  }
  return (lamp_packet){scaled(splat3(color), fraction), to_lamp,
                       normalised(moved(to_lamp, rays->ray->to_eye, splat(1)))};
}

VLM_INLINE void read_soft_light(const layer_rays *rays, floats along, vectors outward,
                                soft_packet *read) {
  const vlm_soft_light *soft = rays->layer->soft;
  const vlm_lighting *lighting = &rays->layer->frame->lighting;
  const vectors position = moved(rays->ray->origin, rays->ray->direction, along),
                ones = {splat(1), splat(1), splat(1)},
                cells = soft ? in_cells(soft, position) : position;
  outward = open_side(rays, cells, outward);
  const vectors before = moved(cells, outward, splat(VLM_SURFACE_OFFSET));
  read->sky = lighting->sky_strength > 0 ? sky_at(rays->layer, before, outward) : ones;
  read->bleed = scaled(ones, splat(0));
  if (soft && soft->fields[VLM_BLEED_FIELD].cells)
    read->bleed =
        scaled(field_at(soft, VLM_BLEED_FIELD, cells).first, splat(lighting->translucency));
  const vlm_light_map *map = rays->layer->light_map;
  const vectors offset = times(outward, splat3(lighting->map_offset));
  for (int row = 0; map && row < 4; ++row) {
    read->in_map.at_origin[row] =
        rays->light->in_map.at_origin[row] + dot(splat3(map->project[row]), offset);
    read->in_map.per_distance[row] = rays->light->in_map.per_distance[row];
  }
  field_packet shadows = {ones, ones.x};
  if (soft && soft->fields[VLM_SHADOW_FIELD].cells)
    shadows = field_at(soft, VLM_SHADOW_FIELD, before);
  const floats unshadowed[VLM_FURTHER_LAMPS] = {shadows.first.y, shadows.first.z, shadows.last};
  for (int index = 0; index < VLM_MIN(lighting->further_count, VLM_FURTHER_LAMPS); ++index)
    read->lamps[index] = lamp_at(rays, index, position, unshadowed[index]);
}

#endif
