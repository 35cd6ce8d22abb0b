/* More than 2^32 voxels. It takes 2 GB and a minute, so it runs only where VOXLUME_HUGE is set. */
#include "views.h"

#include "vlm_level_histogram.h"
#include "vlm_probe.h"

enum { SIDE = 1024, DEPTH = 4160, CORNER = 48, SKIPPED = 77 };

/* A ball in the far corner of empty space. */
static vlm_volume ball_in(int64_t nx, int64_t ny, int64_t nz) {
  uint8_t *values = calloc(nx * ny * nz, 1);
  assert_non_null(values);
  for (int z = 1; z <= CORNER; ++z)
    for (int y = 1; y <= CORNER; ++y)
      for (int x = 1; x <= CORNER; ++x)
        values[((nz - z) * ny + ny - y) * nx + nx - x] =
            (uint8_t)(200 / (1 + exp(hypot(hypot(x - 24, y - 24), z - 24) - 14)));
  return vlm_volume_dense(values, VLM_UINT8, nx, ny, nz);
}

static void look_at_ball(int64_t nx, int64_t ny, int64_t nz, uint8_t *rgba, vlm_probe *probe) {
  const vlm_volume volume = ball_in(nx, ny, nz);
  vlm_document document = parsed(
      "{\"voxlume\": 1, \"axes\": [{}, {\"quantity\": \"gradient\", \"range\": [0, 64]}], "
      "\"features\": "
      "[{\"shape\": \"box\", \"falloff\": \"ramp\", \"ranges\": [[40, 200]], \"opacity\": 0.1}]}");
  vlm_scene scene = scene_of(&volume, &document);
  const vlm_vec3 centre = vlm_vec((double)nx - 24, (double)ny - 24, (double)nz - 24);
  vlm_view view = view_of(centre, vlm_vec(30, 25, 20));
  view.settings.shade = false;
  render(&scene, &view, VLM_WIDEST, 0, rgba);
  vlm_job job = {0};
  bool found = false;
  assert_ok(vlm_probe_at(&scene.packed, vlm_add(centre, vlm_vec(0, 0, 13.5)), probe, &found, &job),
            &job);
  assert_true(found);
  vlm_level_histogram histogram;
  assert_ok(vlm_count_levels(&scene.packed,
                             (vlm_histogram_side[]){{0, {NAN, NAN}}, {1, {NAN, NAN}}}, &histogram,
                             &job),
            &job);
  assert_true(histogram.bar[0] == UINT8_MAX && histogram.bar[VLM_HISTOGRAM_BINS - 1] > 0);
  vlm_scene_release(&scene);
  vlm_document_release(&document);
  free((void *)volume.data);
}

static void voxels_beyond_two_to_the_32nd_are_as_those_of_a_small_volume(void **state) {
  (void)state;
  uint8_t pictures[2][BYTES];
  vlm_probe probes[2];
  assert_true((int64_t)SIDE * SIDE * (DEPTH - CORNER) > UINT32_MAX);
  look_at_ball(64, 64, 64, pictures[0], &probes[0]);
  look_at_ball(SIDE, SIDE, DEPTH, pictures[1], &probes[1]);
  assert_true(pictures[0][(HEIGHT / 2 * WIDTH + WIDTH / 2) * 4 + 3] > 128);
  assert_true(psnr(pictures[0], pictures[1]) > 45);
  for (int axis = 0; axis < 2; ++axis)
    assert_near(probes[1].values[axis], probes[0].values[axis], 1e-9);
}

int main(void) {
  if (!getenv("VOXLUME_HUGE")) {
    print_message("Skipped: set VOXLUME_HUGE=1 to run it.\n");
    return SKIPPED;
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(voxels_beyond_two_to_the_32nd_are_as_those_of_a_small_volume)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
