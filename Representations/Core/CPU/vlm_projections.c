#include "vlm_projections.h"

#include "vlm_interpolate.h"
#include "vlm_pixel_ray.h"

#include <stdlib.h>
#include <string.h>

void vlm_projections_release(vlm_projections *projections) {
  vlm_ray_projection_release(&projections->alone);
  free(projections->sum);
  projections->sum = NULL;
}

int vlm_count_projected(const vlm_layer *layers, int count) {
  int projected = 0;
  for (int i = 0; i < count; ++i)
    projected += vlm_is_projected(&layers[i]);
  return projected;
}

VLM_VECTORISED
void vlm_lay_over(uint8_t *back, const uint8_t *front, int64_t pixels) {
  for (int64_t i = 0; i < 4 * pixels; i += 4)
    for (int channel = 0; channel < 4; ++channel)
      back[i + channel] = (uint8_t)VLM_MIN(
          front[i + channel] + (back[i + channel] * (UINT8_MAX - front[i + 3]) + 127) / UINT8_MAX,
          UINT8_MAX);
}

/* Opaque geometry ends the rays. A peel of translucent geometry cannot, because the projections of
 * two stretches do not add up to that of the whole. It shows the rays whose best sample it holds.
 */
static vlm_status draw_one(const vlm_layer *layer, const vlm_depth_limits *limits,
                           vlm_instruction_set set, vlm_ray_projection *rays, uint8_t *rgba,
                           vlm_job *job) {
  const bool peeling = limits && limits->start;
  VLM_TRY(vlm_project_rays(layer->scene, layer->frame, peeling ? NULL : limits, set, rays, job));
  return vlm_color_projection(layer->scene, layer->frame, peeling ? limits : NULL, set, rays, rgba,
                              job);
}

VLM_VECTORISED
static void add_rectangle(uint8_t *sum, const uint8_t *part, const vlm_frame *frame) {
  const int *filled = frame->bounds.pixels;
  for (int64_t y = filled[1]; y < filled[1] + filled[3]; ++y) {
    const int64_t first = 4 * (y * frame->rays.width + filled[0]), end = first + 4LL * filled[2];
    for (int64_t i = first; i < end; ++i)
      sum[i] = (uint8_t)VLM_MIN(sum[i] + part[i], UINT8_MAX);
  }
}

static int64_t pixels_of(const vlm_layer *layer) {
  return (int64_t)layer->frame->rays.width * layer->frame->rays.height;
}

/* Four 16-bit sums travel in each number. */
static vlm_status add_ranks(const vlm_layer *layer, uint8_t *sum, vlm_job *job) {
  const int64_t pixels = pixels_of(layer);
  uint16_t *wide = vlm_allocate(pixels, sizeof(int64_t), "the projections", job);
  if (!wide)
    return VLM_NO_MEMORY;
  for (int64_t i = 0; i < 4 * pixels; ++i)
    wide[i] = sum[i];
  const vlm_status status =
      vlm_reduce(layer->scene->packed.part.team, VLM_SUM_INT64, wide, pixels, job);
  for (int64_t i = 0; i < 4 * pixels; ++i)
    sum[i] = (uint8_t)VLM_MIN(wide[i], UINT8_MAX);
  free(wide);
  return status;
}

static vlm_status add_up(const vlm_layer *layers, int count, const vlm_depth_limits *limits,
                         vlm_instruction_set set, vlm_projections *all, vlm_job *job) {
  const int64_t pixels = pixels_of(layers);
  free(all->sum);
  all->sum = vlm_allocate(2 * pixels, 4, "the projections", job);
  all->width = layers->frame->rays.width;
  all->height = layers->frame->rays.height;
  if (!all->sum)
    return VLM_NO_MEMORY;
  uint8_t *part = all->sum + 4 * pixels;
  for (int i = 0; i < count; ++i)
    if (vlm_is_projected(&layers[i])) {
      VLM_TRY(draw_one(&layers[i], limits, set, &all->alone, part, job));
      add_rectangle(all->sum, part, layers[i].frame);
    }
  return layers->frame->divided ? add_ranks(layers, all->sum, job) : VLM_OK;
}

vlm_status vlm_agree_on_projections(const vlm_layer *layers, int count, vlm_instruction_set set,
                                    vlm_projections *agreed, vlm_job *job) {
  if (count > 1)
    return add_up(layers, count, NULL, set, agreed, job);
  return vlm_project_rays(layers->scene, layers->frame, NULL, set, &agreed->alone, job);
}

typedef struct {
  const vlm_frame *frame;
  const vlm_depth_limits *limits;
  const uint8_t *sum;
  uint8_t *rgba;
} overlay;

static bool starts_here(const overlay *work, int x, int64_t y) {
  const vlm_frame *frame = work->frame;
  const vlm_vec3 origin = vlm_ray_point(&frame->rays, x, y, 0),
                 ahead = vlm_ray_point(&frame->rays, x, y, 1);
  double depth = 0;
  for (int i = 0; i < frame->plane_count; ++i) {
    const double height = vlm_height_over(frame->planes[i], origin),
                 rise = vlm_height_over(frame->planes[i], ahead) - height;
    if (rise > 0)
      depth = fmax(depth, -height / rise);
  }
  return vlm_is_drawn_here(frame, work->limits, x, y, depth);
}

static void lay_row_over(const void *context, int64_t y, const vlm_worker *worker) {
  (void)worker;
  const overlay *work = context;
  const int width = work->frame->rays.width;
  const uint8_t *sum = work->sum + 4 * y * width;
  uint8_t *rgba = work->rgba + 4 * y * width;
  if (!work->frame->divided) {
    vlm_lay_over(rgba, sum, width);
    return;
  }
  for (int64_t x = 0; x < width; ++x)
    if (sum[4 * x + 3] > 0 && starts_here(work, (int)x, y))
      vlm_lay_over(rgba + 4 * x, sum + 4 * x, 1);
}

static vlm_status draw(const vlm_layer *layers, int count, const vlm_depth_limits *limits,
                       vlm_instruction_set set, const vlm_projections *agreed, vlm_projections *own,
                       uint8_t *rgba, vlm_job *job) {
  const vlm_frame *frame = layers->frame;
  if (count == 1 && agreed)
    return vlm_color_projection(layers->scene, frame, limits, set, &agreed->alone, rgba, job);
  if (count == 1)
    return draw_one(layers, limits, set, &own->alone, rgba, job);
  if (!agreed)
    VLM_TRY(add_up(layers, count, limits, set, own, job));
  const vlm_projections *all = agreed ? agreed : own;
  if (!all->sum || all->width != frame->rays.width || all->height != frame->rays.height)
    return vlm_fail(job, VLM_BAD_INPUT, "the ranks' views differ in size, so they cannot project");
  return vlm_parallel_for(all->height, lay_row_over, &(overlay){frame, limits, all->sum, rgba}, 0,
                          job);
}

vlm_status vlm_draw_projections(const vlm_layer *layers, int count, const vlm_depth_limits *limits,
                                vlm_instruction_set set, const vlm_projections *agreed,
                                uint8_t *rgba, vlm_job *job) {
  vlm_projections own = {0};
  const vlm_status status = draw(layers, count, limits, set, agreed, &own, rgba, job);
  vlm_projections_release(&own);
  return status;
}
