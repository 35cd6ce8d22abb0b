#include "support.h"

#include "vlm_derivatives.h"
#include "vlm_histogram.h"
#include "vlm_phantom.h"

/* Central differences are exact for a quadratic, whatever the grid. */
static void quadratics_are_differentiated_exactly(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 1; round < 40; ++round) {
    vlm_volume volume = random_balls(&seed, 3, 36);
    const int64_t count = vlm_volume_count(&volume), nx = volume.size[0], ny = volume.size[1];
    free((void *)volume.data);
    double *values = malloc(3 * count * sizeof *values), c[3];
    for (int axis = 0; axis < 3; ++axis) {
      volume.spacing[axis] = uniform(&seed, 0.3, 3) * (round % 2 ? -1 : 1);
      c[axis] = uniform(&seed, 0.5, 2);
    }
    /* f = s^2 with s = 700 + c . p, so f' = 2 |s| |c| and f'' = 2 |c|^2. */
    for (int64_t i = 0; i < count; ++i) {
      const int64_t index[3] = {i % nx, i / nx % ny, i / nx / ny};
      double s = 700;
      for (int axis = 0; axis < 3; ++axis)
        s += c[axis] * volume.spacing[axis] * (double)index[axis];
      values[i] = s * s;
    }
    volume.data = values;
    volume.type = VLM_FLOAT64;
    vlm_job job = {0};
    vlm_derivative_fields out = {values + count, values + 2 * count, NULL};
    assert_ok(vlm_differentiate(&volume, &(vlm_derivative_options){0}, &out, &job), &job);
    const double squared = c[0] * c[0] + c[1] * c[1] + c[2] * c[2];
    for (int64_t z = 1; z < volume.size[2] - 1; ++z)
      for (int64_t y = 1; y < ny - 1; ++y)
        for (int64_t i = (z * ny + y) * nx + 1; i < (z * ny + y + 1) * nx - 1; ++i) {
          assert_near(values[count + i], 2 * sqrt(values[i] * squared), 1e-6);
          assert_near(values[2 * count + i], 2 * squared, 1e-6);
        }
    free(values);
  }
}

static void smoothing_never_steepens_and_threads_do_not_matter(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 2; round < 20; ++round) {
    const vlm_volume volume = random_balls(&seed, 1, 30);
    const int64_t count = vlm_volume_count(&volume);
    float *results = malloc(6 * count * sizeof *results), steepest[3] = {0};
    for (int run = 0; run < 3; ++run) {
      vlm_job job = {.threads = run + 1};
      float *magnitude = results + 2 * count * run;
      vlm_derivative_fields out = {magnitude, magnitude + count, NULL};
      assert_ok(
          vlm_differentiate(&volume, &(vlm_derivative_options){run ? 1.5 : 0, NULL}, &out, &job),
          &job);
      for (int64_t i = 0; i < count; ++i)
        steepest[run] = fmaxf(steepest[run], magnitude[i]);
    }
    assert_true(steepest[1] <= steepest[0] * 1.001);
    assert_memory_equal(results + 2 * count, results + 4 * count, 2 * count * sizeof *results);
    free(results);
    free((void *)volume.data);
  }
}

static void a_histogram_counts_every_finite_pair_once(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 3; round < 20; ++round) {
    const vlm_volume volume = random_balls(&seed, 2, 30);
    ((float *)volume.data)[3] = NAN;
    const vlm_volume fields[2] = {volume, volume};
    vlm_histogram_options options = {.bins = {13, 13}};
    int64_t counts[13 * 13], diagonal = 0;
    vlm_job job = {0};
    assert_ok(vlm_histogram_resolve(fields, &options, &job), &job);
    assert_ok(vlm_joint_histogram(fields, &options, counts, &job), &job);
    for (int bin = 0; bin < 13; ++bin)
      diagonal += counts[bin * 14];
    assert_int_equal(diagonal, vlm_volume_count(&volume) - 1);
    free((void *)volume.data);
  }
}

static void outliers_are_left_out_but_long_tails_are_not(void **state) {
  (void)state;
  enum { COUNT = 50000 };
  static double values[COUNT];
  uint64_t seed = 4;
  double largest = 0;
  for (int i = 0; i < COUNT; ++i)
    largest = fmax(largest, values[i] = exp(uniform(&seed, -20, 20)));
  values[777] = 1e30;
  const vlm_volume volume = vlm_volume_dense(values, VLM_FLOAT64, COUNT, 1, 1);
  vlm_job job = {0};
  vlm_range range;
  assert_ok(vlm_inlier_range(&volume, &range, &job), &job);
  assert_near(range.high, largest, 0);
  assert_ok(vlm_finite_range(&volume, &range, &job), &job);
  assert_near(range.high, 1e30, 0);
}

static bool stop_half_way(void *client, double fraction) {
  *(double *)client = fraction;
  return fraction < 0.3;
}

static void work_reports_progress_and_can_be_cancelled(void **state) {
  (void)state;
  static float density[32 * 32 * 32];
  double reached = 0;
  vlm_job job = {.progress = stop_half_way, .client = &reached, .threads = 1};
  const vlm_phantom_options options = {VLM_TOOTH, 32, 0, {0, 31, 0, 31, 0, 31}};
  assert_int_equal(vlm_phantom(&options, (void *[]){density}, &job), VLM_CANCELLED);
  assert_near(reached, 0.3, 0.05);
  assert_true(density[0] > 0 && density[32 * 32 * 31] == 0);
}

static void an_impossible_allocation_is_a_message(void **state) {
  (void)state;
  vlm_job job = {0};
  assert_null(vlm_allocate(INT64_MAX / 2, 8, "a test", &job));
  assert_non_null(strstr(job.message, "not enough memory for a test"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(quadratics_are_differentiated_exactly),
      cmocka_unit_test(smoothing_never_steepens_and_threads_do_not_matter),
      cmocka_unit_test(a_histogram_counts_every_finite_pair_once),
      cmocka_unit_test(outliers_are_left_out_but_long_tails_are_not),
      cmocka_unit_test(work_reports_progress_and_can_be_cancelled),
      cmocka_unit_test(an_impossible_allocation_is_a_message)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
