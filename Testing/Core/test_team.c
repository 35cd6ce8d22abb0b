#include "thread_team.h"
#include "views.h"

#include "vlm_exchange.h"
#include "vlm_tiling.h"

static void partitions_own_each_voxel_once(void **state) {
  (void)state;
  for (uint64_t round = 0, seed = 1; round < 300; ++round) {
    int64_t whole[3], owned = 0, voxels = 0;
    for (int axis = 0; axis < 3; ++axis)
      whole[axis] = (int64_t)uniform(&seed, 1, 12);
    const int ranks = (int)uniform(&seed, 1, 40);
    uint8_t owners[12 * 12 * 12] = {0};
    for (int rank = 0; rank < ranks; ++rank) {
      const vlm_extent partition = vlm_even_partition(whole, rank, ranks),
                       held = vlm_with_ghosts(whole, &partition, 2);
      const vlm_part part = vlm_part_of(NULL, whole, &held, &partition, round % 2);
      voxels = vlm_whole_count(&part);
      for (int64_t voxel = 0, at[3]; voxel < voxels; ++voxel)
        if (vlm_locate_owned(&part, voxel, at)) {
          assert_int_equal(++owners[voxel], 1);
          ++owned;
        }
    }
    assert_int_equal(owned, voxels);
  }
}

typedef struct {
  vlm_volume volume;
  vlm_document document;
  vlm_view view;
  int failing_rank; /* or -1 */
  uint8_t rgba[MAX_RANKS][BYTES];
  vlm_job jobs[MAX_RANKS];
  vlm_status statuses[MAX_RANKS];
} teamwork;

static bool cancel(void *client, double fraction) {
  (void)fraction;
  return --*(int *)client > 0;
}

/* Each rank offers only its partition, and so gets its ghost layers from the others. */
static vlm_status draw_partition(const vlm_team *team, teamwork *work, vlm_scene *scene,
                                 float **values, vlm_job *job) {
  const int64_t *whole = work->volume.size;
  const vlm_extent partition = vlm_even_partition(whole, team->rank, team->size),
                   held = vlm_with_ghosts(whole, &partition, VLM_GHOST_LAYERS);
  const vlm_part part = vlm_part_of(team, whole, &held, &partition, false);
  *values = calloc(vlm_extent_count(&held), sizeof(float));
  VLM_TRY(vlm_exchange(team, &(vlm_offer){work->volume.data, vlm_extent_of(whole), partition}, 1,
                       &(vlm_request){*values, held, sizeof(float), NULL}, job));
  vlm_volume volume = vlm_volume_dense(*values, VLM_FLOAT32, held.end[0] - held.begin[0],
                                       held.end[1] - held.begin[1], held.end[2] - held.begin[2]);
  volume.part = &part;
  vlm_fields fields = {.main = volume, .sources = {volume, volume, volume}};
  memcpy(fields.axes, work->document.axes, sizeof fields.axes);
  vlm_view view = work->view;
  for (int axis = 0; axis < 3; ++axis)
    view.data_from_index.m[axis][3] = (double)held.begin[axis];
  VLM_TRY(vlm_scene_set_volume(scene, &fields, job));
  for (int i = 0; i < work->document.aux_array_count; ++i)
    VLM_TRY(vlm_scene_set_aux_array(scene, i, &volume, false, job));
  scene->blend_mode = (vlm_blend_mode)view.settings.blend_mode;
  VLM_TRY(vlm_scene_set_function(scene, &work->document, job));
  VLM_TRY(vlm_scene_set_animation(scene, &work->document,
                                  &(vlm_animation){0.5, view.data_from_index}, true, job));
  return vlm_render((const vlm_scene *[]){scene}, 1, &view, &(vlm_raycast_options){0},
                    work->rgba[team->rank], job);
}

static int reports_until_failure;

static void draw_on_rank(const vlm_team *team, void *context) {
  teamwork *work = context;
  vlm_job *job = &work->jobs[team->rank];
  *job = (vlm_job){.threads = 1,
                   .progress = team->rank == work->failing_rank ? cancel : NULL,
                   .client = &reports_until_failure};
  vlm_scene scene = {0};
  float *values = NULL;
  work->statuses[team->rank] =
      vlm_agree(team, draw_partition(team, work, &scene, &values, job), job);
  vlm_scene_release(&scene);
  free(values);
}

static teamwork *random_work(uint64_t *seed, int round) {
  teamwork *work = calloc(1, sizeof *work);
  work->volume = random_balls(seed, round % 5 ? 30 : 2, round % 5 ? 64 : 9);
  work->document = random_document(seed);
  work->view = random_view(seed, &work->volume);
  work->view.cell_data = false;
  work->view.settings.shadows = round % 2;
  work->view.settings.shadow_softness = round % 4 == 1 ? 0.5 : 0;
  work->view.settings.light_kind = (vlm_light_kind)(round % 3);
  work->failing_rank = -1;
  return work;
}

static void release_work(teamwork *work) {
  vlm_document_release(&work->document);
  free((void *)work->volume.data);
  free(work);
}

static void any_number_of_ranks_draws_the_picture_of_one(void **state) {
  (void)state;
  uint64_t seed = 2;
  for (int round = 0; round < 36; ++round) {
    teamwork *work = random_work(&seed, round);
    if (round >= 24) {
      work->view.settings.blend_mode = VLM_MAXIMUM + round % 3;
      work->view.settings.shadows = false;
    }
    run_team(2 + round % (MAX_RANKS - 1), draw_on_rank, work);
    assert_ok(work->statuses[0], &work->jobs[0]);
    vlm_scene scene = scene_of(&work->volume, &work->document);
    scene.blend_mode = (vlm_blend_mode)work->view.settings.blend_mode;
    apply_function(&scene, &work->document, true);
    render(&scene, &work->view, VLM_WIDEST, 1, work->rgba[1]);
    const double decibels = psnr(work->rgba[0], work->rgba[1]);
    if (decibels < 42)
      fail_msg("round %d: %.1f dB", round, decibels);
    vlm_scene_release(&scene);
    release_work(work);
  }
}

static void a_failure_on_one_rank_ends_the_work_on_all(void **state) {
  (void)state;
  uint64_t seed = 3;
  teamwork *work = random_work(&seed, 1);
  work->failing_rank = 1;
  int failures = 0;
  for (int reports = 1; failures == 0 || work->statuses[1] != VLM_OK; reports += 1 + reports / 4) {
    reports_until_failure = reports;
    run_team(3, draw_on_rank, work);
    failures += work->statuses[1] == VLM_CANCELLED;
    for (int rank = 0; rank < 3; ++rank) {
      assert_int_equal(work->statuses[rank], work->statuses[1]);
      assert_string_equal(work->jobs[rank].message, work->jobs[1].message);
    }
  }
  assert_true(failures > 10);
  release_work(work);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(partitions_own_each_voxel_once),
                                     cmocka_unit_test(any_number_of_ranks_draws_the_picture_of_one),
                                     cmocka_unit_test(a_failure_on_one_rank_ends_the_work_on_all)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
