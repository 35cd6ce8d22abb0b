#include "support.h"

#include "vlm_sample_grid.h"
#include "vlm_slice_stack.h"
#include "vlm_stored_numbers.h"

enum { SLICES = 30 };

static void a_removed_slice_is_found_and_a_change_of_distance_is_not(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 1; round < 200; ++round) {
    const double gaps[] = {uniform(&seed, 0.2, 8), uniform(&seed, 0.2, 8)};
    const int64_t change = (int64_t)uniform(&seed, 20, 26), lost = (int64_t)uniform(&seed, 1, 17);
    double heights[SLICES] = {-100};
    int64_t numbers[SLICES] = {0};
    for (int64_t i = 1; i < SLICES; ++i) {
      heights[i] = heights[i - 1] + gaps[i > change];
      numbers[i] = i * ((int64_t)(round % 3) - 1); /* falling, absent or rising */
    }
    assert_int_equal(vlm_find_missing_slice(heights, numbers, SLICES), -1);
    assert_true(vlm_heights_are_even(heights, change));
    memmove(heights + lost, heights + lost + 1, (SLICES - lost - 1) * sizeof *heights);
    memmove(numbers + lost, numbers + lost + 1, (SLICES - lost - 1) * sizeof *numbers);
    assert_int_equal(vlm_find_missing_slice(heights, numbers, SLICES - 1), lost - 1);

    const double height = uniform(&seed, heights[0], heights[SLICES - 2]);
    const vlm_slice_mix mix = vlm_mix_at_height(heights, SLICES - 1, height);
    const double *pair = heights + mix.lower;
    assert_true(fabs(pair[0] + mix.weight * (pair[1] - pair[0]) - height) < 2e-3);
  }
}

static void packed_bits_come_back(void **state) {
  (void)state;
  uint64_t seed = 2;
  for (int bits = 9; bits <= 16; ++bits) {
    uint16_t numbers[SLICES], found[SLICES];
    uint8_t packed[2 * SLICES] = {0};
    for (int i = 0; i < SLICES; ++i) {
      numbers[i] = (uint16_t)uniform(&seed, 0, 1 << bits);
      for (int bit = 0, at = i * bits; bit < bits; ++bit, ++at)
        packed[at / 8] |= (numbers[i] >> (bits - 1 - bit) & 1) << (7 - at % 8);
    }
    vlm_unpack_bits(packed, bits, SLICES, found);
    assert_memory_equal(found, numbers, sizeof numbers);
  }
}

static void values_that_leave_sixteen_bits_are_noticed(void **state) {
  (void)state;
  const int16_t stored[] = {-32768, 0, 32767};
  int16_t values[3];
  for (int shift = -1; shift <= 1; ++shift) {
    const vlm_storage storage = {VLM_INT16, 1, shift, false, {0, 0}};
    const vlm_stored_slice slice = {stored, &storage};
    assert_int_equal(vlm_restore_values(slice, slice, 0, 3, VLM_INT16, values, NULL, 0),
                     shift == 0);
    if (shift == 0)
      assert_memory_equal(values, stored, sizeof stored);
  }
}

static void a_sample_grid_fills_its_box_within_the_budget(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 3; round < 200; ++round) {
    vlm_sample_wish wish = {.budget = uniform(&seed, 1, 1e6)};
    for (int axis = 0; axis < 3; ++axis) {
      wish.bounds[2 * axis + 1] = uniform(&seed, 1, 100);
      wish.spacing[axis] = pow(10, uniform(&seed, -2, 0));
    }
    vlm_sample_grid grid;
    vlm_job job = {0};
    assert_ok(vlm_choose_sample_grid(&wish, &grid, &job), &job);
    assert_true((double)(grid.size[0] * grid.size[1] * grid.size[2]) <= wish.budget);
    for (int axis = 0; axis < 3; ++axis) {
      assert_near((double)grid.size[axis] * grid.spacing[axis], wish.bounds[2 * axis + 1], 1e-9);
      assert_true(grid.limited || grid.spacing[axis] <= 1.5 * wish.spacing[axis]);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_removed_slice_is_found_and_a_change_of_distance_is_not),
      cmocka_unit_test(packed_bits_come_back),
      cmocka_unit_test(values_that_leave_sixteen_bits_are_noticed),
      cmocka_unit_test(a_sample_grid_fills_its_box_within_the_budget)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
