/* What the core tests share. */
#ifndef VLM_TEST_SUPPORT_H
#define VLM_TEST_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "vlm_document_json.h"
#include "vlm_scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define assert_ok(call, job)                                                                       \
  do {                                                                                             \
    if ((call) != VLM_OK)                                                                          \
      fail_msg("%s", (job)->message);                                                              \
  } while (0)

#define assert_near(actual, expected, tolerance)                                                   \
  do {                                                                                             \
    if (!(fabs((double)(actual) - (expected)) <= (tolerance)))                                     \
      fail_msg("%s is %.9g, not %.9g", #actual, (double)(actual), (double)(expected));             \
  } while (0)

static inline double uniform(uint64_t *seed, double low, double high) {
  return low + (high - low) * (double)(vlm_hash((*seed)++) >> 11) * 0x1p-53;
}

static inline vlm_document parsed(const char *text) {
  vlm_job job = {0};
  vlm_document document = vlm_document_default();
  assert_ok(vlm_document_parse(text, &document, &job), &job);
  return document;
}

/* A few overlapping smooth balls with values from 0 to about 100, on a grid of a random shape. The
 * caller frees the data. */
static inline vlm_volume random_balls(uint64_t *seed, int least, int most) {
  int64_t size[3];
  for (int axis = 0; axis < 3; ++axis)
    size[axis] = (int64_t)uniform(seed, least, most + 1);
  float *values = calloc(size[0] * size[1] * size[2], sizeof *values);
  for (int ball = 0; ball < 4; ++ball) {
    const double x = uniform(seed, 0, (double)size[0]), y = uniform(seed, 0, (double)size[1]);
    const double z = uniform(seed, 0, (double)size[2]), radius = uniform(seed, 2, most / 4.0);
    float *value = values;
    for (int k = 0; k < size[2]; ++k)
      for (int j = 0; j < size[1]; ++j)
        for (int i = 0; i < size[0]; ++i, ++value)
          *value = fmaxf(*value, (float)(25.0 * (ball + 1) /
                                         (1 + exp(hypot(hypot(i - x, j - y), k - z) - radius))));
  }
  return vlm_volume_dense(values, VLM_FLOAT32, size[0], size[1], size[2]);
}

/* One to three features of random shapes, over values 0..100, f' 0..25 and f'' -8..8. */
static inline vlm_document random_document(uint64_t *seed) {
  char text[2048];
  int used = sprintf(text, "{\"voxlume\": 1, \"features\": [");
  for (int left = (int)uniform(seed, 1, 4); left > 0; --left) {
    const double at = uniform(seed, 20, 80), half = uniform(seed, 3, 18);
    const double floor = uniform(seed, 0, 4), ceiling = uniform(seed, 8, 25);
    const double red = uniform(seed, 0, 1), opacity = uniform(seed, 0.05, 0.9);
    used += sprintf(text + used, "{\"color\": [%f, 0.5, %f], \"opacity\": %f, \"emphasis\": %d, ",
                    red, 1 - red, opacity, uniform(seed, 0, 1) < 0.3);
    switch ((int)uniform(seed, 0, 4)) {
    case 0:
      used +=
          sprintf(text + used, "\"shape\": \"peak\", \"center\": %f, \"width\": %f}", at, 2 * half);
      break;
    case 1:
      used += sprintf(
          text + used,
          "\"shape\": \"triangle\", \"center\": %f, \"width\": %f, \"thresholds\": [%f, %f]}", at,
          2 * half, floor, ceiling);
      break;
    default:
      used += sprintf(
          text + used,
          "\"shape\": \"box\", \"falloff\": \"%s\", \"ranges\": [[%f, %f], [%f, %f], [-4, 5]]}",
          red < 0.5 ? "ellipsoid" : "tent", at - half, at + half, floor, ceiling);
    }
    used += sprintf(text + used, left > 1 ? "," : "]");
  }
  static const char *const effects[] = {
      "", "", ", \"focus\": {\"points\": [[9, 9, 9], [20, 15, 12]], \"radius\": 14}",
      (", \"cut_away\": true, \"traversals\": [{\"length\": 15, \"falloff\": 9, "
       "\"radial_falloff\": "
       "90, \"features\": [{\"shape\": \"box\", \"opacity\": 0.2}]}]")};
  sprintf(text + used, "%s}", effects[(int)uniform(seed, 0, 4)]);
  return parsed(text);
}

static inline void apply_function(vlm_scene *scene, const vlm_document *document, bool skipping) {
  vlm_job job = {0};
  assert_ok(vlm_scene_set_function(scene, document, &job), &job);
  assert_ok(vlm_scene_set_animation(scene, document, &(vlm_animation){0.5, vlm_matrix_identity()},
                                    skipping, &job),
            &job);
}

/* Every further array that the document names is the volume itself. */
static inline vlm_scene scene_of(const vlm_volume *volume, const vlm_document *document) {
  vlm_job job = {0};
  vlm_fields fields = {.main = *volume, .sources = {*volume, *volume, *volume}};
  memcpy(fields.axes, document->axes, sizeof fields.axes);
  vlm_scene scene = {0};
  assert_ok(vlm_scene_set_volume(&scene, &fields, &job), &job);
  for (int i = 0; i < document->aux_array_count; ++i)
    assert_ok(vlm_scene_set_aux_array(&scene, i, volume, i == document->label_array, &job), &job);
  apply_function(&scene, document, true);
  return scene;
}

#endif
