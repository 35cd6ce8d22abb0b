#include "vlm_clip_slice.h"

#include "vlm_instruction_set.h"
#include "vlm_interpolate.h"
#include "vlm_pixel_ray.h"

bool vlm_slice_faces_eye(const vlm_frame *frame) {
  const vlm_rays *rays = &frame->rays;
  return vlm_height_over(frame->first_clip_plane,
                         vlm_ray_point(rays, rays->width / 2, rays->height / 2, 0)) < 0;
}

typedef struct {
  const vlm_layer *layers;
  int count;
  const vlm_depth_limits *limits;
  double opacity;
  uint8_t (*rgba)[4];
} slicing;

/* Moves the colour towards that of the features that take this point. */
static void tint(const vlm_scene *scene, vlm_vec3 position, const vlm_cell *around, double strength,
                 double color[4]) {
  const vlm_table *table = &scene->baked.tables[0];
  int label_class = 0;
  if (table->classes > 1) {
    const double at[3] = {position.x, position.y, position.z};
    int corner = 0;
    for (int axis = 0; axis < 3; ++axis)
      corner |= (at[axis] - (double)around->first[axis] >= 0.5) << axis;
    label_class = scene->baked.label_classes[scene->aux_arrays[scene->effects.label_array]
                                                 .levels[around->corners[corner]]];
  }
  const double third = vlm_clamp(vlm_cell_level(around, 2), 0, VLM_TOP_LEVEL);
  const uint32_t(*sums)[4] =
      vlm_table_row(table, label_class, (float)vlm_cell_level(around, 1), (float)third) +
      vlm_table_cell(&table->axes[0], (float)vlm_cell_level(around, 0));
  const double counts = sums[1][3] - sums[0][3],
               factor =
                   table->factored ? table->third_factor[(int)(third / VLM_THIRD_STEP + 0.5)] : 1;
  /* Even a faint feature should show what it takes. */
  const double weight = strength * fmin(20 * counts * factor * table->extinction_per_count, 1);
  for (int channel = 0; counts > 0 && channel < 3; ++channel)
    color[channel] += weight * ((sums[1][channel] - sums[0][channel]) / counts - color[channel]);
}

/* Labels cover what lies under them. Other layers add to it. */
static void add_layer(const vlm_scene *scene, vlm_vec3 position, const vlm_cell *around,
                      double color[4]) {
  const vlm_packed *packed = &scene->packed;
  const vlm_look *look = &scene->baked.look;
  if (packed->colors) {
    for (int channel = 0; channel < 4; ++channel)
      color[channel] += vlm_cell_color(packed, around, channel);
    return;
  }
  color[3] = 1;
  double grey = vlm_cell_level(around, 0) / VLM_TOP_LEVEL;
  if (vlm_has_window(look))
    grey = vlm_window_weight(look, &packed->scales[0],
                             vlm_value_at(&packed->scales[0], grey * VLM_TOP_LEVEL));
  for (int channel = 0; !scene->effects.label_surfaces && channel < 3; ++channel)
    color[channel] += grey * look->color[channel];
  if (scene->effects.palette_array < 0)
    return;
  const uint8_t *label =
      scene->baked.label_palette[vlm_kernel_for(VLM_WIDEST)->label_level_at(scene, position)];
  const double opacity = pow(label[3] / 255.0, 2);
  for (int channel = 0; channel < 3; ++channel)
    color[channel] += opacity * ((scene->effects.label_surfaces ? 1 : grey) * label[channel] / 255 -
                                 color[channel]);
}

static void slice_row(const void *context, int64_t y, const vlm_worker *worker) {
  const slicing *work = context;
  const vlm_frame *frame = work->layers->frame;
  /* On the face between two cubes of nearest interpolation, the slice shows the one that is kept.
   */
  const vlm_vec3 inwards =
      vlm_scale(vlm_unit(vlm_vec(frame->first_clip_plane[0], frame->first_clip_plane[1],
                                 frame->first_clip_plane[2])),
                frame->interpolation == VLM_NEAREST ? 1e-3 : 0);
  for (int x = 0; x < frame->rays.width; ++x) {
    const vlm_vec3 origin = vlm_ray_point(&frame->rays, x, y, 0),
                   ahead = vlm_ray_point(&frame->rays, x, y, 1);
    const double depth = vlm_fraction_to_plane(frame, origin, ahead);
    const vlm_vec3 position = vlm_lerp(origin, ahead, depth);
    const vlm_vec3 sampled = vlm_sampled_position(frame->interpolation, vlm_add(position, inwards));
    double color[4] = {0};
    const bool drawn =
        vlm_is_uncut(frame, position) && vlm_is_drawn_here(frame, work->limits, x, y, depth);
    for (int i = 0; drawn && i < work->count; ++i) {
      vlm_cell around;
      const vlm_scene *scene = work->layers[i].scene;
      if (!vlm_find_cached_cell(scene, worker->thread, sampled, &around))
        continue;
      add_layer(scene, sampled, &around, color);
      /* Stains, labels and photographs have their colours on the slice already. */
      if (frame->settings.slice_tint > 0 && !scene->packed.colors && !scene->baked.look.colored &&
          scene->effects.palette_array < 0)
        tint(scene, sampled, &around, fmin(frame->settings.slice_tint, 1), color);
    }
    for (int channel = 0; channel < 4; ++channel)
      work->rgba[y * frame->rays.width + x][channel] =
          (uint8_t)(fmin(color[channel], 1) * work->opacity * UINT8_MAX + 0.5);
  }
}

vlm_status vlm_draw_slice(const vlm_layer *layers, int count, const vlm_depth_limits *limits,
                          double opacity, uint8_t *rgba, vlm_job *job) {
  for (int i = 0; i < count; ++i)
    VLM_TRY(vlm_scene_open_pages(layers[i].scene, layers[i].frame->settings.memory_budget, job));
  const slicing work = {layers, count, limits, vlm_clamp(opacity, 0, 1), (uint8_t(*)[4])rgba};
  return vlm_parallel_for(layers->frame->rays.height, slice_row, &work, 0, job);
}
