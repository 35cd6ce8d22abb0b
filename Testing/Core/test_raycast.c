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
    view.settings.interpolation = round < 20 ? VLM_LINEAR : (int)(round % 3);
    scene.cubic = view.settings.interpolation == VLM_CUBIC;
    apply_function(&scene, &document, true);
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

/* Without room for a single shared page, each thread packs what it needs over and over. */
static void a_memory_budget_changes_no_pixel(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 5; round < 3; ++round) {
    const vlm_volume volume = random_balls(&seed, 100, 130);
    vlm_document document = random_document(&seed);
    vlm_scene scene = scene_of(&volume, &document);
    vlm_view view = random_view(&seed, &volume);
    view.settings.shadows = round == 0;
    view.settings.interpolation = (int)(round % 3);
    scene.cubic = view.settings.interpolation == VLM_CUBIC;
    apply_function(&scene, &document, false);
    render(&scene, &view, VLM_WIDEST, 1, first);
    assert_true(vlm_cached_bytes(&scene.on_demand->pages) > 0);
    view.settings.memory_budget = round % 2 ? 0.001 : 12;
    for (int frame = 0; frame < 2; ++frame) {
      render(&scene, &view, VLM_WIDEST, round % 2 ? 3 : 1, second);
      assert_memory_equal(first, second, BYTES);
    }
    assert_true(vlm_cached_bytes(&scene.on_demand->pages) <= view.settings.memory_budget * 0x1p20);
    vlm_scene_release(&scene);
    vlm_document_release(&document);
    free((void *)volume.data);
  }
}

static void a_voxel_is_the_same_in_any_box(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 9; round < 30; ++round) {
    const vlm_volume volume = random_balls(&seed, 1, 14);
    const int64_t *size = volume.size, count = vlm_volume_count(&volume);
    for (int64_t gap = 1; round % 2 && gap < count; gap += 1 + (int64_t)uniform(&seed, 0, 40))
      ((float *)volume.data)[gap] = NAN;
    vlm_document document = vlm_document_default();
    vlm_scene scene = scene_of(&volume, &document);
    vlm_packed most_fields = scene.packed;
    most_fields.field_count = VLM_MAX_DISTINCT_FIELDS;
    assert_true(vlm_pack_scratch_bytes(&most_fields, (int64_t[]){2, 2, 2}) <=
                VLM_CELL_SCRATCH_BYTES);
    const vlm_pack_target whole = {calloc(count, sizeof(vlm_voxel)), malloc(count), size[0],
                                   size[0] * size[1]};
    void *scratch = calloc(1, vlm_pack_scratch_bytes(&scene.packed, size));
    const vlm_extent all = vlm_extent_of(size);
    vlm_pack_box(&scene.packed, &all, VLM_ALL_AXES | VLM_NORMALS, &whole, scratch);
    for (int64_t i = 0; i < count; ++i) {
      const int64_t x = i % size[0], y = i / size[0] % size[1], z = i / size[0] / size[1];
      vlm_voxel alone;
      uint8_t valid;
      vlm_pack_box(&scene.packed, &(vlm_extent){{x, y, z}, {x + 1, y + 1, z + 1}},
                   VLM_ALL_AXES | VLM_NORMALS, &(vlm_pack_target){&alone, &valid, 1, 1}, scratch);
      assert_memory_equal(&alone, &whole.voxels[i], sizeof alone);
    }
    free(scratch);
    free(whole.voxels);
    free(whole.valid);
    vlm_scene_release(&scene);
    free((void *)volume.data);
  }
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
                                     cmocka_unit_test(a_memory_budget_changes_no_pixel),
                                     cmocka_unit_test(a_voxel_is_the_same_in_any_box),
                                     cmocka_unit_test(the_pacer_settles_on_its_target),
                                     cmocka_unit_test(ranks_on_one_node_share_its_cores),
                                     cmocka_unit_test(boxes_are_ordered_by_what_hides_what)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
