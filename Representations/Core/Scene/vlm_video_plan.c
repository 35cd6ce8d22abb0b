#include "vlm_video_plan.h"

#include <stdlib.h>
#include <string.h>

enum { SMALL_BYTES = 256 << 20, BRICKS_PER_PAGE = VLM_PAGE / VLM_BRICK };

void vlm_video_plan_release(vlm_video_plan *plan) {
  free(plan->pages);
  *plan = (vlm_video_plan){0};
}

typedef struct {
  const vlm_scene *scene;
  vlm_video_plan *plan;
} marking;

/* A step into a visible brick starts in the brick beside it, so that one's page is needed too. */
static int64_t first_brick(int64_t page) {
  return VLM_MAX(page * BRICKS_PER_PAGE - 1, 0);
}

static int64_t end_brick(int64_t page, int64_t bricks) {
  return VLM_MIN((page + 1) * BRICKS_PER_PAGE + 1, bricks);
}

VLM_VECTORISED
static void mark_line(const void *context, int64_t line, const vlm_worker *worker) {
  const marking *work = context;
  const int64_t *bricks = work->scene->packed.brick_size, *pages = work->plan->layout.size;
  const int64_t page_y = line % pages[1], page_z = line / pages[1], across = bricks[0];
  uint32_t *restrict visible = memset(worker->scratch, 0, across * sizeof *visible);
  for (int64_t z = first_brick(page_z); z < end_brick(page_z, bricks[2]); ++z)
    for (int64_t y = first_brick(page_y); y < end_brick(page_y, bricks[1]); ++y) {
      const uint32_t *row = work->scene->baked.visible_in + (z * bricks[1] + y) * across;
      for (int64_t x = 0; x < across; ++x)
        visible[x] |= row[x];
    }
  for (int64_t page = 0; page < pages[0]; ++page)
    for (int64_t x = first_brick(page); x < end_brick(page, across); ++x)
      work->plan->pages[line * pages[0] + page] |= visible[x];
}

static vlm_status list_pages(const vlm_scene *scene, vlm_video_plan *plan, vlm_job *job) {
  const int64_t all = vlm_page_count(&plan->layout);
  plan->pages = vlm_allocate(all, sizeof *plan->pages, "the page table", job);
  if (!plan->pages)
    return VLM_NO_MEMORY;
  VLM_TRY(vlm_parallel_for(all / plan->layout.size[0], mark_line, &(marking){scene, plan},
                           scene->packed.brick_size[0] * sizeof(uint32_t), job));
  for (int64_t page = 0; page < all; ++page)
    if (plan->pages[page])
      plan->pages[plan->page_count++] = (uint32_t)page;
  return VLM_OK;
}

/* Colours and auxiliary arrays always go whole. */
static int64_t bytes_of_arrays(const vlm_scene *scene) {
  size_t bytes = scene->packed.colors ? sizeof *scene->packed.colors : 0;
  if (scene->baked.label_palette)
    bytes += sizeof(vlm_label_shape);
  for (int i = 0; i < VLM_MAX_AUX_ARRAYS; ++i)
    if (scene->aux_arrays[i].levels)
      bytes += sizeof(uint16_t);
  return vlm_packed_count(&scene->packed) * (int64_t)bytes;
}

static int64_t bytes_of_texel(const vlm_packed *packed, unsigned contents) {
  return (contents & VLM_SECOND_AXIS ? 4 : 2) +
         (contents & (VLM_THIRD_AXIS | VLM_NORMALS) ? 4 : 0) + packed->has_gaps;
}

vlm_status vlm_plan_video_memory(const vlm_scene *scene, const vlm_video_limits *limits,
                                 vlm_video_plan *plan, vlm_job *job) {
  const vlm_packed *packed = &scene->packed;
  const double budget = limits->budget > 0 ? limits->budget : 0x1p60;
  const int64_t arrays = bytes_of_arrays(scene);
  const bool too_long =
      VLM_MAX(packed->size[0], VLM_MAX(packed->size[1], packed->size[2])) > limits->longest_side;
  plan->layout = vlm_lay_out_pages(packed, VLM_ALL_AXES | VLM_NORMALS, 0);
  int64_t whole = vlm_packed_count(packed) * bytes_of_texel(packed, plan->layout.contents);
  plan->bytes = arrays + whole;
  if (!too_long && whole <= SMALL_BYTES && (double)plan->bytes <= budget)
    return VLM_OK;

  const unsigned contents = scene->baked.axes_used | (limits->shade ? VLM_NORMALS : 0);
  plan->layout = vlm_lay_out_pages(packed, contents, scene->cubic);
  VLM_TRY(list_pages(scene, plan, job));
  whole = vlm_packed_count(packed) * bytes_of_texel(packed, contents);
  const int64_t page = vlm_page_voxels(&plan->layout) * bytes_of_texel(packed, contents),
                slots = vlm_most_slots(&plan->layout, limits->longest_side);
  plan->paged = too_long || plan->page_count * page < whole;
  plan->bytes = arrays + (plan->paged ? plan->page_count * page : whole);
  plan->most_pages =
      (int64_t)vlm_clamp((budget - (double)arrays) / (double)page, 0, pow((double)slots, 3));
  return VLM_OK;
}
