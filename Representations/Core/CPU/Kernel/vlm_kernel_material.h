/* A step's own look: its features' material, and silhouettes. Material.glsl does the same on the
 * GPU. */
#ifndef VLM_KERNEL_MATERIAL_H
#define VLM_KERNEL_MATERIAL_H

#include "vlm_kernel_layer.h"

typedef struct {
  floats unshaded, highlight, glow;
} finish_packet;

/* In the place of its colour, the result has the three numbers of vlm_table.materials. */
VLM_INLINE medium_packet material_between(const vlm_table *table, vectors from, vectors to,
                                          floats label_class) {
  table_query query;
  query_table(table, from, to, label_class, &query);
  return weighted_medium(read_sums(table->materials, &query), splat(1));
}

static medium_packet material_of_step(const layer_rays *rays, const run_buffer *run, int i,
                                      floats widening) {
  const vlm_scene *scene = rays->layer->scene;
  vectors from = run->levels[i + (rays->grid.interpolation == VLM_NEAREST)],
          to = run->levels[i + 1];
  const floats low = smaller(from.x, to.x) - widening;
  to.x = larger(from.x, to.x) + widening;
  from.x = low;
  medium_packet sum = material_between(&scene->baked.tables[0], from, to, run->label_classes[i]);
  cell_packet cell;
  if (scene->effects.window_count > 0)
    locate_in_array(&rays->grid, moved(rays->ray->origin, rays->ray->direction, run->along[i]),
                    &cell);
  for (int index = 0; index < scene->effects.window_count; ++index) {
    const vlm_window *window = &scene->effects.windows[index];
    const floats level = smooth_level(&scene->aux_arrays[window->aux_array], &rays->grid, &cell),
                 weight = weight_in(scene, &rays->grid, window, level, &cell);
    if (!any(less(splat(0), weight)))
      continue;
    sum = weighted_medium(sum, 1 - weight);
    add_medium(&sum,
               material_between(&scene->baked.tables[1 + index], from, to, run->label_classes[i]),
               weight);
  }
  return sum;
}

/* A step that shows only through a peak between its samples looks further along the first axis. */
static finish_packet finish_of_step(const layer_rays *rays, const run_buffer *run, int i,
                                    mask showing) {
  medium_packet sum = material_of_step(rays, run, i, splat(0));
  const mask missed = showing & ~less(splat(0), sum.extinction);
  if (any(missed))
    sum = material_of_step(rays, run, i,
                           choose(missed, splat(VLM_MATERIAL_WIDENING * VLM_TOP_LEVEL), splat(0)));
  const floats per_extinction = 1 / larger(sum.extinction, splat(1e-20F));
  return (finish_packet){sum.red * per_extinction,
                         choose(less(splat(0), sum.extinction),
                                sum.green * per_extinction * VLM_MOST_FINISH, splat(1)),
                         sum.blue * per_extinction * VLM_MOST_FINISH};
}

/* How much of a step a silhouette covers. The more a surface bends along the ray, the further from
 * edge-on it may be, which keeps the line's width (Kindlmann et al. 2003). */
static floats silhouette_at(const layer_rays *rays, vectors normal, floats along, mask showing) {
  const ray_packet *ray = rays->ray;
  const floats facing = dot(normalised(normal), ray->to_eye);
  if (!any(showing & less(absolute(facing), splat(VLM_WIDEST_SILHOUETTE))))
    return splat(0);
  along -= VLM_CURVATURE_STEP;
  vectors before;
  if (rays->layer->scene->effects.label_surfaces) {
    before = label_normal_at(&rays->grid, moved(ray->origin, ray->direction, along),
                             rays->layer->frame->normal_scale);
  } else {
    const sample_packet sample = sample_at(&rays->grid, ray, along, showing, true);
    before = normal_of(&sample, &rays->normals);
  }
  const floats bend =
      smaller(absolute(dot(normalised(before), ray->to_eye) - facing) *
                  (rays->layer->frame->lighting.silhouette_width / VLM_CURVATURE_STEP),
              splat(1));
  const floats limit = clamped(square_root(bend * (2 - bend)) * 1.25F, splat(1e-3F),
                               splat(VLM_WIDEST_SILHOUETTE)),
               inside = saturated((1 - absolute(facing) / limit) * 2.5F);
  return inside * inside * (3 - 2 * inside);
}

#endif
