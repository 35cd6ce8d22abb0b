#include "support.h"

#include "vlm_bake.h"
#include "vlm_interpolate.h"

/* The colour and the opacity per unit distance at one point, for unlabelled matter. */
static void read_table(const vlm_table *table, const double levels[VLM_AXES], double rgba[4]) {
  int64_t entry = 0;
  for (int axis = VLM_AXES - 1; axis >= 0; --axis)
    entry = entry * (table->axes[axis].size + (axis == 0)) +
            vlm_table_cell(&table->axes[axis], (float)levels[axis]);
  const uint32_t *before = table->sums[entry], *after = table->sums[entry + 1];
  const double counts = after[3] - before[3];
  for (int channel = 0; channel < 3; ++channel)
    rgba[channel] = counts > 0 ? (after[channel] - before[channel]) / counts : 0;
  rgba[3] = -expm1(-counts * table->extinction_per_count);
  if (table->factored)
    rgba[3] *= table->third_factor[(int)vlm_clamp(levels[2] / VLM_THIRD_STEP + 0.5, 0, UINT8_MAX)];
}

static const vlm_axis_scale scales[VLM_AXES] = {{0, 100, false}, {0, 50, false}, {-10, 10, false}};

static vlm_table baked(const vlm_document *document) {
  vlm_job job = {0};
  vlm_table table = {0};
  assert_ok(vlm_bake(&document->function,
                     &(vlm_bake_options){.axes = document->axes, .scales = scales}, &table, &job),
            &job);
  return table;
}

static double opacity_at(const vlm_table *table, const double point[VLM_AXES]) {
  double levels[VLM_AXES], rgba[4];
  for (int axis = 0; axis < VLM_AXES; ++axis)
    levels[axis] = round(vlm_level_of(&scales[axis], point[axis]));
  read_table(table, levels, rgba);
  return rgba[3];
}

#define BOX "\"shape\": \"box\", \"ranges\": [[20, 60], [10, 30]], \"falloff\": "
#define PEAK "\"shape\": \"peak\", \"center\": 50, \"width\": 40, \"slope\": 5, \"profile\": "
#define TRIANGLE                                                                                   \
  "\"shape\": \"triangle\", \"center\": 40, \"width\": 20, \"shear\": 10, \"thresholds\": [8, 40]"
#define POLYGON "\"shape\": \"polygon\", \"points\": [[10, 10], [90, 10], [50, 20], [10, 40]]"
#define CURVE "\"shape\": \"curve\", \"points\": [[10, 0], [30, 0.8], [50, 0.8], [50, 0.1]]"

/* Each expected value is worked out from the shape's definition. */
static void shapes_have_their_defined_opacity(void **state) {
  (void)state;
  static const struct {
    const char *feature;
    double point[VLM_AXES], opacity;
  } cases[] = {{BOX "\"constant\"", {20, 30, 0}, 1},
               {BOX "\"constant\"", {19.9, 20, 0}, 0},
               {BOX "\"constant\"", {40, 30.1, 0}, 0},
               {BOX "\"ellipsoid\"", {50, 25, 0}, 0.5},
               {BOX "\"ramp\"", {30, 12, 0}, 0.25},
               {BOX "\"ramp\", \"axis\": 1, \"reverse\": true", {30, 12, 0}, 0.9},
               {BOX "\"tent\"", {45, 29, 0}, 0.75},
               {BOX "\"pyramid\"", {45, 28, 0}, 0.2},
               {PEAK "\"trapezoid\"", {32, 0, 0}, 0.4},
               {PEAK "\"trapezoid\"", {64, 0, 0}, 1},
               {PEAK "\"tent\"", {60, 0, 0}, 0.5},
               {PEAK "\"box\"", {69, 0, 0}, 1},
               {PEAK "\"ramp\"", {40, 0, 0}, 0.25},
               {PEAK "\"ramp\"", {100, 0, 0}, 1},
               {PEAK "\"gaussian\"", {50 + 40 / 6.0, 0, 0}, 0.6065},
               {TRIANGLE, {45, 20, 0}, 1},
               {TRIANGLE, {47.5, 20, 0}, 0.5},
               {TRIANGLE, {41.8, 7, 0}, 0},
               {TRIANGLE, {50, 41, 0}, 0},
               {POLYGON, {60, 14, 0}, 1},
               {POLYGON, {60, 22, 0}, 0},
               {CURVE, {20, 0, 0}, 0.4},
               {CURVE, {5, 0, 0}, 0},
               {CURVE, {99, 0, 0}, 0.1},
               {"\"shape\": \"box\", \"emphasis\": 0.5", {5, 0, -5}, 0.75},
               {"\"shape\": \"box\", \"ranges\": [[0.01, null]]", {0, 0, 0}, 0},
               {"\"shape\": \"box\", \"ranges\": [[7, 7]]", {7, 0, 0}, 1},
               {"\"shape\": \"box\", \"ranges\": [[101, 200]]", {100, 0, 0}, 0},
               {"\"shape\": \"curve\", \"points\": [[0, 0], [100, 1]]", {0, 0, 0}, 0}};
  for (int i = 0; i < VLM_COUNT_OF(cases); ++i) {
    char text[512];
    sprintf(text, "{\"voxlume\": 1, \"features\": [{%s}]}", cases[i].feature);
    vlm_document document = parsed(text);
    vlm_table table = baked(&document);
    const double opacity = opacity_at(&table, cases[i].point);
    if (fabs(opacity - cases[i].opacity) > (cases[i].opacity > 0 ? 0.015 : 0))
      fail_msg("%s gives %g, not %g", cases[i].feature, opacity, cases[i].opacity);
    vlm_table_release(&table);
    vlm_document_release(&document);
  }
}

static double exact_opacity(const vlm_function *function, const double point[VLM_AXES]) {
  double largest = 0;
  for (const vlm_feature *feature = function->features;
       feature < function->features + function->count; ++feature) {
    double opacity = feature->opacity * vlm_feature_weight(feature, point) *
                     (1 - feature->emphasis * fabs(point[2]) / 10);
    for (int axis = 0; axis < VLM_AXES; ++axis)
      opacity *= point[axis] >= feature->ranges[axis][0] && point[axis] <= feature->ranges[axis][1];
    largest = fmax(largest, opacity);
  }
  return largest;
}

static void tables_of_either_form_follow_random_functions(void **state) {
  (void)state;
  int separable = 0;
  for (uint64_t round = 0, seed = 1; round < 30; ++round) {
    vlm_document document = random_document(&seed);
    vlm_table table = baked(&document);
    separable += table.separable;
    double error = 0, total = 0;
    for (int i = 0; i < 20000; ++i) {
      const double point[] = {uniform(&seed, 0, 100), uniform(&seed, 0, 25),
                              uniform(&seed, -10, 10)};
      error += fabs(opacity_at(&table, point) - exact_opacity(&document.function, point));
      total += exact_opacity(&document.function, point);
    }
    assert_true(error < 0.1 * total);
    vlm_table_release(&table);
    vlm_document_release(&document);
  }
  assert_true(separable >= 1 && separable <= 29);
}

static int64_t chessboard(const int64_t size[3], int64_t a, int64_t b) {
  int64_t distance = 0;
  for (int axis = 0; axis < 3; a /= size[axis], b /= size[axis], ++axis)
    distance = VLM_MAX(distance, llabs(a % size[axis] - b % size[axis]));
  return distance;
}

static void occupancy_covers_every_visible_voxel_at_true_distances(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 2; round < 15; ++round) {
    const vlm_volume volume = random_balls(&seed, 1, 44);
    vlm_document document = random_document(&seed);
    document.focus.count = 0;
    vlm_scene scene = scene_of(&volume, &document);
    const int64_t *size = volume.size, *bricks = scene.packed.brick_size;
    const uint8_t *distance = scene.occupancy.distance;
    for (int64_t i = 0; i < vlm_volume_count(&volume); ++i) {
      const int64_t at[3] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
      vlm_cell cell;
      assert_true(vlm_find_cell(&scene.packed, vlm_vec((double)at[0], (double)at[1], (double)at[2]),
                                &cell));
      double rgba[4];
      read_table(
          &scene.baked.tables[0],
          (double[]){vlm_cell_level(&cell, 0), vlm_cell_level(&cell, 1), vlm_cell_level(&cell, 2)},
          rgba);
      const int64_t x = at[0] / VLM_BRICK, y = at[1] / VLM_BRICK, z = at[2] / VLM_BRICK;
      assert_true(rgba[3] == 0 || distance[(z * bricks[1] + y) * bricks[0] + x] == 0);
    }
    for (int64_t a = 0; a < vlm_brick_count(&scene.packed); ++a) {
      int64_t nearest = 16;
      for (int64_t b = 0; b < vlm_brick_count(&scene.packed); ++b)
        nearest = distance[b] ? nearest : VLM_MIN(nearest, chessboard(bricks, a, b));
      assert_int_equal(distance[a], nearest);
    }
    vlm_scene_release(&scene);
    vlm_document_release(&document);
    free((void *)volume.data);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(shapes_have_their_defined_opacity),
      cmocka_unit_test(tables_of_either_form_follow_random_functions),
      cmocka_unit_test(occupancy_covers_every_visible_voxel_at_true_distances)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
