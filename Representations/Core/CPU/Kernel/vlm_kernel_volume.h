/* Samples the packed volume and its distance map. Volume.glsl does the same on the GPU. */
#ifndef VLM_KERNEL_VOLUME_H
#define VLM_KERNEL_VOLUME_H

#include "vlm_scene.h"
#include "vlm_simd.h"

/* The grid's shape and its pages, in the forms that addressing needs. */
typedef struct {
  float last[3];
  uint32_t row, slice; /* in an array with an entry for each voxel */
  const vlm_scene *scene;
  int thread;
  vlm_interpolation interpolation;
  bool one_axis;                  /* see VLM_NORMAL_AS_SECOND */
  bool narrow;                    /* see vlm_narrow_voxel; it implies one axis */
  float level_gain, level_offset; /* from the word of one axis to its level */
  const uint32_t *page_table;
  uint32_t pages_across, pages_in_slice, blank_page;
  uint32_t page_row, page_slice, page_origin; /* in a page; its first cell lies past the margin */
  const char *rows[4]; /* the cached voxels, offset to each of a cell's four rows */
} grid_shape;

/* This much suffices for the arrays that have an entry for each voxel. */
VLM_INLINE grid_shape shape_of_arrays(const vlm_scene *scene, vlm_interpolation interpolation) {
  const int64_t *size = scene->packed.size;
  return (grid_shape){.last = {(float)(size[0] - 1), (float)(size[1] - 1), (float)(size[2] - 1)},
                      .row = (uint32_t)size[0],
                      .slice = (uint32_t)(size[0] * size[1]),
                      .scene = scene,
                      .interpolation = interpolation};
}

VLM_INLINE grid_shape shape_of(const vlm_scene *scene, vlm_interpolation interpolation,
                               int thread) {
  const vlm_page_cache *cache = &scene->on_demand->pages;
  const int64_t *pages = cache->layout.size;
  const uint32_t side = cache->layout.side;
  grid_shape grid = shape_of_arrays(scene, interpolation);
  grid.thread = thread;
  grid.one_axis = cache->layout.contents & VLM_NORMAL_AS_SECOND;
  grid.narrow = cache->narrow;
  grid.level_gain = cache->narrow ? cache->level_per_value / 257 : 1;
  grid.level_offset = cache->narrow ? cache->first_level : 0;
  grid.page_table = cache->table;
  grid.pages_across = (uint32_t)pages[0];
  grid.pages_in_slice = (uint32_t)(pages[0] * pages[1]);
  grid.blank_page = (uint32_t)vlm_page_count(&cache->layout);
  grid.page_row = side;
  grid.page_slice = side * side;
  grid.page_origin = cache->layout.margin * (1 + side + side * side);
  for (int row = 0; row < 4; ++row)
    grid.rows[row] =
        cache->voxels + (grid.page_origin + (row & 1) * side + (row >> 1) * side * side) *
                            vlm_cached_voxel_bytes(cache);
  return grid;
}

VLM_INLINE vectors within_grid(const grid_shape *grid, vectors position) {
  return (vectors){clamped(position.x, splat(0), splat(grid->last[0])),
                   clamped(position.y, splat(0), splat(grid->last[1])),
                   clamped(position.z, splat(0), splat(grid->last[2]))};
}

VLM_INLINE uints voxel_index(const grid_shape *grid, ints x, ints y, ints z) {
  return (uints)x + (uints)y * grid->row + (uints)z * grid->slice;
}

/* A cell's first corner, and the 16-bit weight of its far side along each axis. Both words of a
 * lane hold the same weight. */
typedef struct {
  indices corner;
  words weights[3];
} cell_packet;

VLM_INLINE words weight_of(floats coordinate, ints whole) {
  /* Adding 2^23 leaves the rounded number in the lowest bits. */
  return doubled_low_word((uints)((coordinate - to_floats(whole)) * 65535.0F + 0x1p23F));
}

typedef struct {
  ints x, y, z;
} voxel_packet;

/* Where a position is sampled. */
VLM_INLINE vectors sampled_at(const grid_shape *grid, vectors position) {
  position = within_grid(grid, position);
  if (grid->interpolation != VLM_NEAREST)
    return position;
  return (vectors){floored(position.x + 0.5F), floored(position.y + 0.5F),
                   floored(position.z + 0.5F)};
}

VLM_INLINE voxel_packet weigh(vectors position, cell_packet *cell) {
  const voxel_packet at = {truncated(position.x), truncated(position.y), truncated(position.z)};
  cell->weights[0] = weight_of(position.x, at.x);
  cell->weights[1] = weight_of(position.y, at.y);
  cell->weights[2] = weight_of(position.z, at.z);
  return at;
}

/* For an array with an entry for each voxel. */
VLM_INLINE void locate_in_array(const grid_shape *grid, vectors position, cell_packet *cell) {
  const voxel_packet at = weigh(sampled_at(grid, position), cell);
  set_indices(&cell->corner, voxel_index(grid, at.x, at.y, at.z));
}

/* Returns the page of a position from sampled_at, and finds the corner within it. find_pages must
 * follow. */
VLM_INLINE uints locate_in_page(const grid_shape *grid, vectors position, cell_packet *cell) {
  const voxel_packet at = weigh(position, cell);
  const uints x = (uints)at.x, y = (uints)at.y, z = (uints)at.z;
  cell->corner.vector = (x & (VLM_PAGE - 1)) + (y & (VLM_PAGE - 1)) * grid->page_row +
                        (z & (VLM_PAGE - 1)) * grid->page_slice;
  return (x >> VLM_PAGE_SHIFT) + (y >> VLM_PAGE_SHIFT) * grid->pages_across +
         (z >> VLM_PAGE_SHIFT) * grid->pages_in_slice;
}

VLM_INLINE uints choose_numbers(mask lanes, uints yes, uints no) {
  return (uints)choose(lanes, (floats)yes, (floats)no);
}

/* Lanes that are not wanted get the blank page. A plain load of the table is enough, because the
 * voxels' addresses depend on it. */
VLM_INLINE uints look_up_pages(const grid_shape *grid, uints pages, mask wanted) {
  indices entries;
  set_indices(&entries, choose_numbers(wanted, pages, grid->blank_page + (uints){0}));
  return (uints)load_one(grid->page_table, &entries, sizeof(uint32_t));
}

VLM_INLINE mask is_missing(uints places) {
  return equal(places / VLM_FIRST_PLACE, (uints){0});
}

enum { RUN = 8 }; /* samples that are taken together */
_Static_assert(RUN *LANES <= VLM_MOST_HELD_PAGES, "each sample may lie in a page of its own");

/* Adds each page's place to the corner. The cells can be sampled until the next call. */
__attribute__((noinline)) static void
find_pages(const grid_shape *grid, int count, const uints *pages, mask wanted, cell_packet *cells) {
  const vlm_page_cache *cache = &grid->scene->on_demand->pages;
  vlm_let_go_of_pages(cache, grid->thread);
  for (int i = 0; i < count; ++i) {
    uints places = look_up_pages(grid, pages[i], wanted);
    if (any(is_missing(places)))
      for (int lane = 0; lane < LANES; ++lane)
        if (places[lane] < VLM_FIRST_PLACE)
          places[lane] = vlm_hold_page(cache, &grid->scene->packed, grid->thread, pages[i][lane]);
    set_indices(&cells[i].corner, cells[i].corner.vector + places);
  }
}

/* The same for a run, which seldom meets more pages than those of its two ends. */
VLM_INLINE void find_pages_of_run(const grid_shape *grid, const uints pages[RUN], mask wanted,
                                  cell_packet cells[RUN]) {
  const uints first = look_up_pages(grid, pages[0], wanted),
              last = look_up_pages(grid, pages[RUN - 1], wanted);
  mask known = ~(is_missing(first) | is_missing(last));
  for (int i = 1; i < RUN - 1; ++i)
    known &= equal(pages[i], pages[0]) | equal(pages[i], pages[RUN - 1]);
  if (__builtin_expect(any(wanted & ~known), 0)) {
    find_pages(grid, RUN, pages, wanted, cells);
    return;
  }
  for (int i = 0; i < RUN; ++i)
    set_indices(&cells[i].corner,
                cells[i].corner.vector + choose_numbers(equal(pages[i], pages[0]), first, last));
}

VLM_INLINE void locate_nearest(const grid_shape *grid, vectors position, indices *voxel) {
  position = within_grid(grid, position);
  set_indices(voxel, voxel_index(grid, truncated(position.x + 0.5F), truncated(position.y + 0.5F),
                                 truncated(position.z + 0.5F)));
}

/* Interpolates linearly. The result is exact if a equals b, and never lies outside them. */
VLM_INLINE words between(words a, words b, words weight) {
  return a - multiply_high(a, weight) + multiply_high(b, weight);
}

/* The fields of vlm_voxel, interpolated in 16 bits. A byte in the high half of a word needs no
 * unpacking, because the low byte only adds noise below its last bit. */
typedef struct {
  words levels; /* the first and second axes */
  words lows;   /* normal x and the third axis */
  words highs;  /* normal y and normal z */
} sample_packet;

VLM_INLINE sample_packet sample_row(const ints blocks[4], words weight) {
  ints pair[4];
  transpose(blocks, pair);
  return (sample_packet){between((words)pair[0], (words)pair[2], weight),
                         between((words)pair[1] << 8, (words)pair[3] << 8, weight),
                         between((words)pair[1], (words)pair[3], weight)};
}

VLM_INLINE sample_packet sample_between(sample_packet a, sample_packet b, words weight) {
  return (sample_packet){between(a.levels, b.levels, weight), between(a.lows, b.lows, weight),
                         between(a.highs, b.highs, weight)};
}

/* The compiler drops the work for fields that the caller does not use. */
VLM_INLINE sample_packet sample_cell(const grid_shape *grid, const cell_packet *cell) {
  ints blocks[4][4];
  for (int block = 0; block < 4; ++block)
    for (int row = 0; row < 4; ++row)
      blocks[row][block] = load_blocks(grid->rows[row], &cell->corner, sizeof(vlm_voxel), block);
  const words *weights = cell->weights;
  return sample_between(sample_between(sample_row(blocks[0], weights[0]),
                                       sample_row(blocks[1], weights[0]), weights[1]),
                        sample_between(sample_row(blocks[2], weights[0]),
                                       sample_row(blocks[3], weights[0]), weights[1]),
                        weights[2]);
}

/* The same for pages that hold one axis, whose four words are all needed. Interpolating along y and
 * z while each lane's voxels still lie together leaves a quarter as much to transpose. */
VLM_INLINE sample_packet sample_one_axis(const grid_shape *grid, const cell_packet *cell,
                                         bool narrow) {
  ints blocks[4], pair[4];
  for (int block = 0; block < 4; ++block) {
    words rows[4];
    for (int row = 0; row < 4; ++row)
      rows[row] =
          narrow ? widened(
                       load_blocks(grid->rows[row], &cell->corner, sizeof(vlm_narrow_voxel), block))
                 : (words)load_blocks(grid->rows[row], &cell->corner, sizeof(vlm_voxel), block);
    const words along_y = spread_for_blocks(cell->weights[1], block);
    blocks[block] =
        (ints)between(between(rows[0], rows[1], along_y), between(rows[2], rows[3], along_y),
                      spread_for_blocks(cell->weights[2], block));
  }
  transpose(blocks, pair);
  const words levels = between((words)pair[0], (words)pair[2], cell->weights[0]);
  return (sample_packet){levels, (words)((uints)levels >> 16),
                         between((words)pair[1], (words)pair[3], cell->weights[0])};
}

VLM_INLINE floats low_word(words pair) {
  return to_floats((ints)((uints)pair & 0xffff));
}
VLM_INLINE floats high_word(words pair) {
  return to_floats((ints)((uints)pair >> 16));
}

VLM_INLINE floats only_level_of(const grid_shape *grid, const sample_packet *sample) {
  return low_word(sample->levels) * grid->level_gain + grid->level_offset;
}

VLM_INLINE vectors levels_of(const sample_packet *sample) {
  return (vectors){low_word(sample->levels), high_word(sample->levels),
                   high_word(sample->lows) * (VLM_THIRD_STEP / 256.0F)};
}

/* What turns a sample's words into its normal. */
typedef struct {
  vectors gain, offset;
} normal_decoder;

VLM_INLINE normal_decoder decoder_for(const grid_shape *grid, const float scale[3]) {
  const float per_byte = grid->narrow ? 257 : 256, noise = grid->narrow ? 0 : 128;
  const float zero = per_byte * VLM_NORMAL_ZERO;
  const vectors gain = scaled(splat3(scale), splat(1 / (per_byte * VLM_NORMAL_UNIT)));
  return (normal_decoder){gain,
                          {-zero * gain.x, -(zero + noise) * gain.y, -(zero + noise) * gain.z}};
}

VLM_INLINE vectors normal_of(const sample_packet *sample, const normal_decoder *decoder) {
  return (vectors){low_word(sample->lows) * decoder->gain.x + decoder->offset.x,
                   low_word(sample->highs) * decoder->gain.y + decoder->offset.y,
                   high_word(sample->highs) * decoder->gain.z + decoder->offset.z};
}

/* Four bytes as four words, for interpolation. */
typedef struct {
  words red_blue, green_alpha;
} color_words;

VLM_INLINE color_words split_color(ints rgba) {
  return (color_words){(words)rgba << 8, (words)rgba & 0xff00};
}

VLM_INLINE color_words colors_between(color_words a, color_words b, words weight) {
  return (color_words){between(a.red_blue, b.red_blue, weight),
                       between(a.green_alpha, b.green_alpha, weight)};
}

VLM_INLINE vectors rgb_of(color_words color) {
  return scaled(
      (vectors){low_word(color.red_blue), low_word(color.green_alpha), high_word(color.red_blue)},
      splat(1.0F / (255 * 256)));
}

/* The corner that is nearest to each sample. */
VLM_INLINE void nearest_corner(const grid_shape *grid, const cell_packet *cell, indices *voxel) {
  const uint32_t strides[3] = {1, grid->page_row, grid->page_slice};
  uints nearest = cell->corner.vector + grid->page_origin;
  for (int axis = 0; axis < 3; ++axis)
    nearest += ((uints)cell->weights[axis] >> 31) * strides[axis];
  set_indices(voxel, nearest);
}

VLM_INLINE floats valid_in(const grid_shape *grid, const cell_packet *cell) {
  indices voxel;
  nearest_corner(grid, cell, &voxel);
  return to_floats(load_one(grid->scene->on_demand->pages.valid, &voxel, 1) & 1);
}

VLM_INLINE floats run_along(floats position, floats brick, floats reach, floats direction,
                            floats inverse) {
  return (reach - flipped_by(position - (brick + 0.5F) * (float)VLM_BRICK, direction)) * inverse;
}

/* How far along `direction` space is surely empty; negative in an occupied brick. `inverse` holds
 * the reciprocals of the direction's magnitudes. Unless `best` is NULL, a brick also counts as
 * empty if none of its levels scores above that in the scene's projection. */
VLM_INLINE floats empty_run(const vlm_scene *scene, const grid_shape *grid, vectors position,
                            vectors direction, vectors inverse, const floats *best) {
  const int64_t *size = scene->packed.brick_size;
  const vectors inside = scaled(within_grid(grid, position), splat(1.0F / VLM_BRICK));
  const ints x = truncated(inside.x), y = truncated(inside.y), z = truncated(inside.z);
  indices brick;
  set_indices(&brick, (uints)(x + y * (int32_t)size[0] + z * (int32_t)(size[0] * size[1])));
  floats bricks = to_floats(load_one(scene->occupancy.distance, &brick, 1) & 0xff);
  if (best) {
    const words range =
        (words)load_one(scene->on_demand->bricks.ranges[0], &brick, sizeof(uint16_t[2]));
    const floats score = scene->blend_mode == VLM_MAXIMUM ? high_word(range) : low_word(~range);
    bricks = choose(less(*best, score), bricks, larger(bricks, splat(1)));
  }
  const floats reach = (bricks - 0.5F) * (float)VLM_BRICK;
  const floats run =
      smaller(smaller(run_along(position.x, to_floats(x), reach, direction.x, inverse.x),
                      run_along(position.y, to_floats(y), reach, direction.y, inverse.y)),
              run_along(position.z, to_floats(z), reach, direction.z, inverse.z));
  return choose(less(splat(0), bricks), larger(run, splat(0)), splat(-1));
}

#endif
