#include "support.h"

#include "vlm_bake.h"
#include "vlm_document_json.h"

#define WITH(feature) "{\"voxlume\": 1,\n\"features\": [\n{" feature "}]}"

static void errors_name_the_line_the_place_and_the_cause(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"{\"voxlume\": 1,\n oops}", "line 2, column"},
      {"[]", "line 1: the document must be an object"},
      {"{}", "lacks \"voxlume\""},
      {"{\"voxlume\": 2, \"novelty\": 0}", "format version 2, newer"},
      {"{\"voxlume\": 1, \"voxlume\": 1}", "duplicate"},
      {"{\"voxlume\": 1, \"axes\": [{}, {}, {}, {}]}", "axes has 4 entries"},
      {"{\"voxlume\": 1, \"axes\": [{\"scale\": \"log\", \"range\": [0, 1]}]}", "above 0"},
      {WITH(""), "line 3: features[0].shape is missing"},
      {WITH("\"shape\": \"blob\""), "features[0].shape is \"blob\"; it must be one of: box"},
      {WITH("\"name\": \"a,]\\\"\", \"shape\": \"box\",\n\"ranges\": [null,\n[5, 2]]"),
       "line 5: features[0].ranges[1] runs from 5 down to 2"},
      {WITH("\"shape\": \"box\", \"color\": [255, 0, 0]"), "color[0] is 255"},
      {WITH("\"shape\": \"box\", \"falloff\": \"tent\""), "needs both its ends"},
      {WITH("\"shape\": \"peak\", \"center\": 1, \"width\": 0"), "width is 0"},
      {WITH("\"shape\": \"polygon\", \"points\": [[0, 0], [1, 1]]"), "takes 3 to 4096"},
      {WITH("\"shape\": \"curve\", \"points\": [[1, 0], [0, 1]]"), "must ascend"}};
  vlm_document document = parsed(WITH("\"shape\": \"box\", \"opacity\": 0.25"));
  for (int i = 0; i < VLM_COUNT_OF(cases); ++i) {
    vlm_job job = {0};
    assert_int_equal(vlm_document_parse(cases[i][0], &document, &job), VLM_BAD_INPUT);
    if (!strstr(job.message, cases[i][1]))
      fail_msg("\"%s\" lacks \"%s\"", job.message, cases[i][1]);
    assert_near(document.function.features[0].opacity, 0.25, 0);
  }
  vlm_document_release(&document);
}

static void damaged_documents_are_refused_or_bake(void **state) {
  (void)state;
  static const char sound[] =
      "{\"voxlume\":1,\"axes\":[{\"range\":[1,90],\"scale\":\"log\"}],\"features\":["
      "{\"shape\":\"triangle\",\"center\":40,\"width\":20,\"thresholds\":[1,30],\"shear\":-5},"
      "{\"shape\":\"curve\",\"points\":[[10,0],[50,0.5],[90,0]],\"colors\":[[10,1,0,0]]},"
      "{\"shape\":\"box\",\"falloff\":\"ramp\",\"ranges\":[[100,200],[20,300]]}]}";
  static const char letters[] = "0123456789e-.[]{},\"";
  const vlm_axis_scale scales[VLM_AXES] = {{1, 90, true}, {0, 50, false}, {-1, 1, false}};
  int accepted = 0;
  for (uint64_t round = 0, seed = 1; round < 1500; ++round) {
    char text[sizeof sound];
    memcpy(text, sound, sizeof text);
    text[(int)uniform(&seed, 0, sizeof sound - 1)] =
        letters[(int)uniform(&seed, 0, sizeof letters - 1)];
    vlm_job job = {0};
    vlm_document document = vlm_document_default();
    vlm_table table = {0};
    if (vlm_document_parse(text, &document, &job) == VLM_OK) {
      assert_ok(vlm_bake(&document.function,
                         &(vlm_bake_options){.axes = document.axes, .scales = scales}, &table,
                         &job),
                &job);
      ++accepted;
    } else {
      assert_non_null(strstr(job.message, "line 1"));
    }
    vlm_table_release(&table);
    vlm_document_release(&document);
  }
  assert_true(accepted >= 20 && accepted <= 700);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(errors_name_the_line_the_place_and_the_cause),
                                     cmocka_unit_test(damaged_documents_are_refused_or_bake)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
