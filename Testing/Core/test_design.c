/* Suggest, the fit to a material and connected parts, on random volumes of every small shape. */
#include "support.h"

#include "vlm_material_fit.h"
#include "vlm_suggest.h"

static vlm_status only_array(void *volume, int index, vlm_named_array *array, vlm_job *job) {
  (void)job;
  *array = (vlm_named_array){index == 0 ? "values" : NULL, *(const vlm_volume *)volume};
  return VLM_OK;
}

static vlm_volume noisy_balls(uint64_t *seed, int round) {
  vlm_volume volume = random_balls(seed, round % 4 ? 12 : 1, 24);
  volume.spacing[2] = 1 + round % 3;
  for (int64_t i = 0; i < vlm_volume_count(&volume); ++i)
    ((float *)volume.data)[i] +=
        round % 5 == 0 && i % 97 == 1 ? NAN : (float)uniform(seed, 0, 6 * (round % 6));
  return volume;
}

static void every_suggestion_is_a_valid_document(void **state) {
  (void)state;
  static const vlm_data_kind kinds[] = {VLM_UNKNOWN_KIND, VLM_CT,           VLM_MRI,
                                        VLM_FLUORESCENCE, VLM_SIGNED_FIELD, VLM_DECADES,
                                        VLM_SMOOTH_FIELD};
  uint64_t seed = 1;
  for (int round = 0; round < 42; ++round) {
    vlm_volume volume = noisy_balls(&seed, round);
    const vlm_display_data data = {.find = only_array, .client = &volume, .component = -1};
    vlm_job job = {0};
    json_t *answer = json_object();
    assert_ok(vlm_suggest(&data, kinds[round % VLM_COUNT_OF(kinds)], answer, &job), &job);
    char *text = json_dumps(json_object_get(answer, "function"), 0);
    vlm_document document = parsed(text);
    assert_true(document.function.count > 0);
    vlm_document_release(&document);
    free(text);
    json_decref(answer);
    free((void *)volume.data);
  }
}

static void a_fitted_feature_shows_the_part_at_its_seed(void **state) {
  (void)state;
  uint64_t seed = 7;
  for (int round = 1; round < 25; ++round) {
    const vlm_volume volume = noisy_balls(&seed, round);
    const vlm_document plain = vlm_document_default();
    const vlm_fields fields = {.main = volume,
                               .sources = {volume, volume, volume},
                               .axes = {plain.axes[0], plain.axes[1], plain.axes[2]}};
    vlm_scene scene = {.data_from_index = vlm_matrix_identity()};
    vlm_job job = {0};
    vlm_material_fit fit;
    assert_ok(vlm_scene_set_volume(&scene, &fields, &job), &job);
    assert_ok(vlm_fit_material(&scene.packed, vlm_vec(0, 0, 0), vlm_vec(1, 1, 1), &fit, &job),
              &job);
    char text[400];
    snprintf(text, sizeof text,
             "{\"voxlume\": 1, \"features\": [{\"shape\": \"box\", \"ranges\": [[%f, %f]], "
             "\"connected_to\": [[%f, %f, %f]]}]}",
             fmax(fit.ranges[0][0], -1e3), fmin(fit.ranges[0][1], 1e3), fit.seed.x, fit.seed.y,
             fit.seed.z);
    vlm_document document = parsed(text);
    assert_ok(vlm_scene_set_function(&scene, &document, &job), &job);
    const vlm_extent all = vlm_extent_of(volume.size);
    const int64_t at = vlm_offset_in(&all, vlm_clampi((int64_t)fit.seed.x, 0, all.end[0] - 1),
                                     vlm_clampi((int64_t)fit.seed.y, 0, all.end[1] - 1),
                                     vlm_clampi((int64_t)fit.seed.z, 0, all.end[2] - 1));
    assert_int_equal(scene.aux_arrays[document.parts_array].levels[at], 1);
    vlm_scene_release(&scene);
    vlm_document_release(&document);
    free((void *)volume.data);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_suggestion_is_a_valid_document),
                                     cmocka_unit_test(a_fitted_feature_shows_the_part_at_its_seed)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
