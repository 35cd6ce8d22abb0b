/* Cameras and picture comparison for the core tests. */
#ifndef VLM_TEST_VIEWS_H
#define VLM_TEST_VIEWS_H

#include "support.h"

#include "vlm_render.h"

enum { WIDTH = 67, HEIGHT = 53, BYTES = WIDTH * HEIGHT * 4 };

/* A perspective camera that looks at `target` from `offset` away. */
static inline vlm_view view_of(vlm_vec3 target, vlm_vec3 offset) {
  vlm_view view = vlm_view_default();
  view.width = WIDTH;
  view.height = HEIGHT;
  const vlm_vec3 eye = vlm_add(target, offset), z = vlm_unit(offset);
  const vlm_vec3 x = vlm_unit(vlm_cross(vlm_vec(0, 0, 1), z)), y = vlm_cross(z, x);
  const double near = 0.1, far = 1000;
  view.view_from_world = (vlm_matrix){{{x.x, x.y, x.z, -vlm_dot(x, eye)},
                                       {y.x, y.y, y.z, -vlm_dot(y, eye)},
                                       {z.x, z.y, z.z, -vlm_dot(z, eye)},
                                       {0, 0, 0, 1}}};
  view.clip_from_view =
      (vlm_matrix){{{2.0 * HEIGHT / WIDTH, 0, 0, 0},
                    {0, 2, 0, 0},
                    {0, 0, (near + far) / (near - far), 2 * near * far / (near - far)},
                    {0, 0, -1, 0}}};
  return view;
}

/* Now and then from inside the volume. */
static inline vlm_view random_view(uint64_t *seed, const vlm_volume *volume) {
  const vlm_vec3 half = vlm_scale(
      vlm_vec((double)volume->size[0], (double)volume->size[1], (double)volume->size[2]), 0.5);
  double direction[3];
  for (int axis = 0; axis < 3; ++axis)
    direction[axis] = uniform(seed, -1, 1);
  vlm_view view = view_of(half, vlm_scale(vlm_unit(vlm_vec_from(direction)),
                                          uniform(seed, 0.3, 2.2) * vlm_length(half)));
  view.settings.samples_per_voxel = uniform(seed, 1.5, 3);
  view.cell_data = uniform(seed, 0, 1) < 0.3;
  return view;
}

static inline void render(const vlm_scene *scene, const vlm_view *view, vlm_instruction_set set,
                          int threads, uint8_t *rgba) {
  vlm_job job = {.threads = threads};
  assert_ok(vlm_render(&scene, 1, view, &(vlm_raycast_options){.instruction_set = set}, rgba, &job),
            &job);
}

/* Over the pixels that either picture covers; infinite where they are equal. */
static inline double psnr(const uint8_t *a, const uint8_t *b) {
  double squares = 0, count = 0;
  for (int i = 0; i < BYTES; ++i)
    if (a[i | 3] || b[i | 3]) {
      squares += (a[i] - b[i]) * (a[i] - b[i]);
      ++count;
    }
  return squares > 0 ? 10 * log10(255 * 255 * count / squares) : INFINITY;
}

#endif
