#include "support.h"

#include "vlm_distance.h"
#include "vlm_measures.h"
#include "vlm_path.h"
#include "vlm_pose.h"
#include "vlm_skeleton.h"

static void the_distance_transform_equals_brute_force(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 1; round < 12; ++round) {
    vlm_volume volume = random_balls(&seed, 2, 14);
    for (int axis = 0; axis < 3; ++axis)
      volume.spacing[axis] = uniform(&seed, 0.4, 2.5);
    const int64_t count = vlm_volume_count(&volume), *size = volume.size;
    const float *values = volume.data;
    float *depth = malloc(count * sizeof *depth);
    vlm_job job = {0};
    assert_ok(vlm_depth_field(&volume, 12, depth, &job), &job);
    for (int64_t i = 0; i < count; ++i) {
      const int64_t at[3] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
      double nearest = INFINITY;
      for (int axis = 0; axis < 3; ++axis)
        nearest = fmin(nearest,
                       volume.spacing[axis] * (double)VLM_MIN(at[axis] + 1, size[axis] - at[axis]));
      for (int64_t j = 0; j < count; ++j) {
        const int64_t to[3] = {j % size[0], j / size[0] % size[1], j / size[0] / size[1]};
        if (values[j] < 12)
          nearest = fmin(nearest, vlm_length(vlm_vec(volume.spacing[0] * (double)(to[0] - at[0]),
                                                     volume.spacing[1] * (double)(to[1] - at[1]),
                                                     volume.spacing[2] * (double)(to[2] - at[2]))));
      }
      assert_near(depth[i], nearest, 1e-4);
    }
    free(depth);
    free((void *)volume.data);
  }
}

static void check_walk(const vlm_lines *bones, const vlm_grid *grid, vlm_walk_order order,
                       bool connected) {
  vlm_job job = {0};
  vlm_network network = {0};
  const vlm_vec3 stops[2] = {bones->points[0], bones->points[0]};
  assert_ok(vlm_network_build(bones, stops, &network, &job), &job);
  assert_ok(vlm_walk(&network, order, true, &job), &job);
  const int64_t count = grid->size[0] * grid->size[1] * grid->size[2];
  int32_t *ids = calloc(bones->line_count, sizeof *ids);
  const vlm_path_fields fields = {malloc(count * sizeof(float)), malloc(count * sizeof(float)),
                                  malloc(count * sizeof(int32_t))};
  const vlm_extent all = vlm_extent_of(grid->size);
  assert_ok(vlm_path_coordinates(&network, ids, grid, &all, 0, &fields, &job), &job);
  double total = 0;
  for (int64_t line = 0; line < bones->line_count; ++line)
    for (int64_t i = bones->offsets[line] + 1; i < bones->offsets[line + 1]; ++i)
      total += vlm_distance(bones->points[bones->ids[i]], bones->points[bones->ids[i - 1]]);
  for (int64_t i = 0; i < count; ++i) {
    assert_true(fields.distance[i] >= 0 && fields.offset[i] >= 0);
    assert_true(!connected || fields.distance[i] <= total + 1e-3);
  }
  free(ids);
  free(fields.distance);
  free(fields.offset);
  free(fields.bone);
  vlm_network_release(&network);
}

static void check_pose(const vlm_lines *bones, const vlm_grid *grid, uint64_t *seed) {
  const vlm_rotation turn = {bones->points[bones->point_count / 2], vlm_vec(1, 2, 3),
                             uniform(seed, -180, 180)};
  const vlm_pose_options options = {bones->points[0], &turn, 1, 1, 1, false, NULL, NULL};
  vlm_job job = {0};
  vlm_warp pose = {0};
  assert_ok(vlm_pose_skeleton(bones, grid, &options, &pose, &job), &job);
  for (int axis = 0; axis < 3; ++axis)
    assert_true(pose.whole.begin[axis] <= 0 && pose.whole.end[axis] >= grid->size[axis]);
  free(pose.sources);
}

static void walks_reach_every_voxel_within_the_length_of_the_skeleton(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 2; round < 30; ++round) {
    const vlm_volume volume = random_balls(&seed, 8, 24);
    for (int64_t i = 0; round % 3 == 0 && i < vlm_volume_count(&volume); ++i)
      ((float *)volume.data)[i] += (float)uniform(&seed, -11, 11);
    vlm_job job = {0};
    vlm_skeleton skeleton = {0};
    const vlm_skeleton_options options = {10,    round % 2,     0, (double)(round % 4), 3,
                                          false, round % 5 == 0};
    assert_ok(vlm_curve_skeleton(&volume, &options, &skeleton, &job), &job);
    bool connected = true;
    vlm_bone_measures *measures = calloc(skeleton.bones.line_count, sizeof *measures);
    assert_ok(vlm_measure_bones(&skeleton.bones, NULL, 0, measures, &job), &job);
    for (int64_t line = 0; line < skeleton.bones.line_count; ++line) {
      const vlm_bone_measures *bone = &measures[line];
      connected &= bone->component == 0;
      assert_true(bone->least_radius > 0 && bone->least_radius <= bone->mean_radius + 1e-9);
      assert_true(bone->parent < 0 ? bone->generation == 0
                                   : bone->strahler_order <= measures[bone->parent].strahler_order);
    }
    free(measures);
    const vlm_grid grid = {.size = {volume.size[0], volume.size[1], volume.size[2]},
                           .axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    check_walk(&skeleton.bones, &grid, VLM_BREADTH_FIRST, connected);
    check_walk(&skeleton.bones, &grid, VLM_DEPTH_FIRST, connected);
    if (connected)
      check_pose(&skeleton.bones, &grid, &seed);
    vlm_skeleton_release(&skeleton);
    free((void *)volume.data);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_distance_transform_equals_brute_force),
      cmocka_unit_test(walks_reach_every_voxel_within_the_length_of_the_skeleton),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
