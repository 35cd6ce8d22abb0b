#include "views.h"

#include "vlm_draw_order.h"
#include "vlm_pacer.h"

static uint8_t first[BYTES], second[BYTES];

static void instruction_sets_threads_and_skipping_agree(void **state) {
  (void)state;
  int seen = 0;
  for (uint64_t round = 0, seed = 1; round < 40; ++round) {
    const vlm_volume volume = random_balls(&seed, round % 8 ? 12 : 1, 40);
    if (round % 5 == 0)
      ((float *)volume.data)[vlm_volume_count(&volume) / 2] = NAN;
    vlm_document document = random_document(&seed);
    vlm_scene scene = scene_of(&volume, &document);
    vlm_view view = random_view(&seed, &volume);
    view.settings.shadows = round % 2;
    view.settings.shadow_softness = round % 4 == 1 ? 0.7 : 0;
    view.settings.light_kind = (vlm_light_kind)(round % 3);
    render(&scene, &view, VLM_WIDEST, 1, first);
    memset(second, 0, BYTES);
    seen += isfinite(psnr(first, second));
    render(&scene, &view, VLM_WIDEST, 3, second);
    assert_memory_equal(first, second, BYTES);
    for (vlm_instruction_set set = VLM_BASELINE; set < VLM_AVX512; ++set) {
      render(&scene, &view, set, 2, second);
      assert_true(psnr(first, second) > 50);
    }
    apply_function(&scene, &document, false);
    render(&scene, &view, VLM_WIDEST, 2, second);
    /* Diffusion ends at the light map's margin, which follows what is occupied. */
    assert_true(psnr(first, second) > (view.settings.shadow_softness > 0 ? 40 : 50));
    vlm_scene_release(&scene);
    vlm_document_release(&document);
    free((void *)volume.data);
  }
  assert_true(seen > 25);
}

/* Zeroed memory is not backed until it is touched, so a huge volume that is empty but for its last
 * slices costs little. Its picture must be that of those slices in a small volume. */
static void offsets_hold_beyond_two_to_the_31_voxels(void **state) {
  (void)state;
  enum { SIDE = 512, THIN = 12, DEEP = 8192 + THIN };
  float *values = calloc((size_t)SIDE * SIDE * THIN, sizeof *values);
  for (int z = 4; z < THIN; ++z)
    for (int y = 250; y < 262; ++y)
      for (int x = 250; x < 262; ++x)
        values[((size_t)z * SIDE + y) * SIDE + x] = (float)(x + 2 * z - 250);
  const vlm_volume small = vlm_volume_dense(values, VLM_FLOAT32, SIDE, SIDE, THIN);
  vlm_document document = parsed(
      "{\"voxlume\": 1, \"features\": [{\"shape\": \"peak\", \"center\": 22, \"width\": 20}]}");
  vlm_scene scene = scene_of(&small, &document);
  vlm_view view = view_of(vlm_vec(256, 256, 8), vlm_vec(9, -14, 20));
  render(&scene, &view, VLM_WIDEST, 2, first);

  vlm_packed *packed = &scene.packed;
  const int64_t voxels = vlm_packed_count(packed), bricks = vlm_brick_count(packed);
  packed->size[2] = DEEP;
  packed->part = vlm_whole_part(packed->size);
  packed->brick_size[2] = DEEP / VLM_BRICK;
  vlm_voxel *many = calloc(vlm_packed_count(packed) + 2L * SIDE * SIDE, sizeof *many);
  vlm_brick *all = calloc(vlm_brick_count(packed), sizeof *all);
  if (many && all) {
    assert_true(vlm_packed_count(packed) - voxels >= 1LL << 31);
    memcpy(many + vlm_packed_count(packed) - voxels, packed->voxels, voxels * sizeof *many);
    memcpy(all + vlm_brick_count(packed) - bricks, packed->bricks, bricks * sizeof *all);
  }
  free(packed->voxels);
  free(packed->bricks);
  packed->voxels = many;
  packed->bricks = all;
  view.data_from_index.m[2][3] = THIN - DEEP;
  for (vlm_instruction_set set = VLM_BASELINE; many && all && set <= VLM_AVX512; ++set) {
    if (set == VLM_BASELINE)
      apply_function(&scene, &document, true);
    render(&scene, &view, set, 2, second);
    assert_true(second[(HEIGHT / 2 * WIDTH + WIDTH / 2) * 4 + 3] > 200 && psnr(first, second) > 36);
  }
  const bool ran = many && all;
  vlm_scene_release(&scene);
  vlm_document_release(&document);
  free(values);
  if (!ran)
    skip(); /* The system refuses 17 GB of address space. */
}

static void the_pacer_settles_on_its_target(void **state) {
  (void)state;
  for (int doublings = 0; doublings < 8; ++doublings) {
    const double full = 0.02 * (1 << doublings);
    vlm_pacer pacer = {0};
    double seconds = 0;
    for (int frame = 0; frame < 8; ++frame) {
      vlm_view view = vlm_view_default();
      view.width = view.height = 800;
      vlm_pacer_adapt(&pacer, 0.04, &view);
      seconds = 0.003 +
                full * view.width * view.height * view.settings.samples_per_voxel / (800 * 800 * 2);
      vlm_pacer_record(&pacer, &view, seconds);
    }
    assert_near(seconds, fmin(full + 0.003, 0.04), 0.012);
  }
}

/* An empty value removes the variable. */
static void set_variable(const char *name, const char *value) {
#if defined(_WIN32)
  _putenv_s(name, value);
#else
  assert_int_equal(value[0] ? setenv(name, value, 1) : unsetenv(name), 0);
#endif
}

static void ranks_on_one_node_share_its_cores(void **state) {
  (void)state;
  set_variable("OMP_NUM_THREADS", "");
  set_variable("OMPI_COMM_WORLD_LOCAL_SIZE", "100000");
  assert_int_equal(vlm_default_threads(), 1);
  set_variable("OMPI_COMM_WORLD_LOCAL_SIZE", "");
}

/* The long box's centre is the nearer one, but the small box stands in front of it. */
static void boxes_are_ordered_by_what_hides_what(void **state) {
  (void)state;
  const double boxes[2][6] = {{40, 41, 0, 1, 0, 1}, {-50, 50, 2, 3, 0, 1}};
  int order[2];
  vlm_order_back_to_front(boxes, 2, (double[]){0, -5, 0.5, 1}, order);
  assert_int_equal(order[0], 1);
  vlm_order_back_to_front(boxes, 2, (double[]){1, 0.1, 0, 0}, order);
  assert_int_equal(order[0], 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(instruction_sets_threads_and_skipping_agree),
                                     cmocka_unit_test(offsets_hold_beyond_two_to_the_31_voxels),
                                     cmocka_unit_test(the_pacer_settles_on_its_target),
                                     cmocka_unit_test(ranks_on_one_node_share_its_cores),
                                     cmocka_unit_test(boxes_are_ordered_by_what_hides_what)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
