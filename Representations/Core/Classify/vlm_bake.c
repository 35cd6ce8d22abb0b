#include "vlm_bake.h"

#include "vlm_packed.h"
#include "vlm_table_layout.h"

#include <stdlib.h>
#include <string.h>

/* The kernel and the shaders number a table's entries in floats. */
enum { CELL_BUDGET = 1 << 20, MOST_ENTRIES = 1 << 23 };

/* The cells that a feature covers along one axis. */
typedef struct {
  int first, last;
  double support[2]; /* in levels */
} cell_run;

typedef struct {
  const vlm_feature *feature;
  cell_run runs[VLM_AXES];
} covering_feature;

typedef struct {
  const covering_feature *features;
  int count, emphasis_axis;
  vlm_combine combine;
  const vlm_axis_scale *scales;
  const vlm_bake_options *options;
  const double *ramp;
  vlm_table *table;
} baking;

/* Opacity-weighted colour, the sum of opacities and the largest one. */
typedef struct {
  double color[3], sum, largest;
  double lightness, saturation;
  double material[3];
} mixture;

static cell_run cover(const vlm_table_axis *axis, const double support[2]) {
  /* A feature that ends on a cell's edge stays out of the next cell, whatever the rounding. */
  const double inset = fmin(0.02, (support[1] - support[0]) * axis->scale / 2),
               top = axis->size - 1;
  cell_run run = {0, axis->size - 1, {support[0], support[1]}};
  if (axis->size > 1) {
    run.first = (int)vlm_clamp(support[0] * axis->scale + axis->offset + inset, 0, top);
    run.last = (int)vlm_clamp(support[1] * axis->scale + axis->offset - inset, run.first, top);
  }
  return run;
}

/* Returns the value at which a cell samples a feature. That is normally the cell's centre. A very
 * narrow feature could fall between the centres, so it is sampled at its own centre. */
static double position_in(const baking *work, const covering_feature *covering, int axis,
                          int cell) {
  const vlm_table_axis *layout = &work->table->axes[axis];
  const cell_run *run = &covering->runs[axis];
  const double low = fmax(run->support[0], 0), high = fmin(run->support[1], VLM_TOP_LEVEL);
  double level = (low + high) / 2;
  if (run->last - run->first > 1) {
    level = (cell + 0.5 - layout->offset) / layout->scale;
    const double least = low > 0 ? low + 0.51 : low;
    const double most = high < VLM_TOP_LEVEL ? high - 0.51 : high;
    level = level < 0.01 ? 0 : vlm_clamp(level, least, most);
  }
  return vlm_value_at(&work->scales[axis], level);
}

static double emphasised(const vlm_feature *feature, const vlm_axis_scale *scale, double second) {
  return 1 - feature->emphasis * fmin(1, fabs(second) / fmax(fabs(scale->low), fabs(scale->high)));
}

/* Writes the HLS lightness, and returns the difference between the greatest and least channel. */
static double lightness_of(const double color[3], double *lightness) {
  const double most = fmax(color[0], fmax(color[1], color[2])),
               least = fmin(color[0], fmin(color[1], color[2]));
  *lightness = (most + least) / 2;
  return most - least;
}

/* The mixture keeps its hue and takes the mean lightness and saturation, so it does not turn grey.
 */
static void restore_saturation(mixture *mixed) {
  const double lightness = mixed->lightness / mixed->sum,
               chroma = mixed->saturation * (1 - fabs(2 * lightness - 1));
  double middle = 0;
  const double spread = lightness_of(mixed->color, &middle);
  for (int channel = 0; channel < 3; ++channel)
    mixed->color[channel] =
        fmax(0, mixed->lightness +
                    (spread > 0 ? (mixed->color[channel] - middle) * chroma / spread : 0));
}

static void mix_feature(const baking *work, const covering_feature *covering,
                        const int cell[VLM_AXES], mixture *row) {
  const vlm_feature *feature = covering->feature;
  double point[VLM_AXES];
  for (int axis = 1; axis < VLM_AXES; ++axis) {
    if (cell[axis] < covering->runs[axis].first || cell[axis] > covering->runs[axis].last)
      return;
    point[axis] = position_in(work, covering, axis, cell[axis]);
  }
  const int second = work->emphasis_axis;
  const vlm_look *look = work->options->look;
  const bool emphasise = feature->emphasis > 0 && !(second == 2 && work->table->separable);
  for (int x = covering->runs[0].first; x <= covering->runs[0].last; ++x) {
    point[0] = position_in(work, covering, 0, x);
    double opacity = feature->opacity * vlm_feature_weight(feature, point), color[3];
    if (opacity <= 0)
      continue;
    if (emphasise)
      opacity *= emphasised(feature, &work->scales[second], point[second]);
    if (look && vlm_has_window(look))
      opacity *= vlm_window_weight(look, &work->scales[0], point[0]);
    vlm_feature_color(feature, point[0], color);
    for (int channel = 0; channel < 3; ++channel) {
      color[channel] *= look ? look->color[channel] : 1;
      row[x].color[channel] += opacity * color[channel];
    }
    if (work->combine == VLM_COMBINE_HLS) {
      double lightness = 0;
      const double spread = lightness_of(color, &lightness);
      row[x].lightness += opacity * lightness;
      row[x].saturation += spread > 0 ? opacity * spread / (1 - fabs(2 * lightness - 1)) : 0;
    }
    if (work->table->materials) {
      row[x].material[0] += feature->shade ? 0 : opacity;
      row[x].material[1] += opacity * feature->highlight / VLM_MOST_FINISH;
      row[x].material[2] += opacity * feature->glow / VLM_MOST_FINISH;
    }
    row[x].sum += opacity;
    row[x].largest = VLM_MAX(row[x].largest, opacity);
  }
}

static double extinction_of(double opacity) {
  return -log1p(-VLM_MIN(opacity, VLM_MAX_OPACITY));
}

static void sum_materials(const mixture *row, int length, uint32_t (*sums)[4],
                          uint32_t (*materials)[4]) {
  for (int x = 0; x < length; ++x) {
    const double per_weight = row[x].sum > 0 ? (sums[x + 1][3] - sums[x][3]) / row[x].sum : 0;
    for (int channel = 0; channel < 3; ++channel)
      materials[x + 1][channel] =
          materials[x][channel] + (uint32_t)(row[x].material[channel] * per_weight + 0.5);
    materials[x + 1][3] = sums[x + 1][3];
  }
}

static void bake_row(const void *context, int64_t index, const vlm_worker *worker) {
  const baking *work = context;
  const vlm_table *table = work->table;
  const int length = table->axes[0].size;
  const int cell[VLM_AXES] = {0, (int)(index % table->axes[1].size),
                              (int)(index / table->axes[1].size % table->axes[2].size)};
  mixture *row = memset(worker->scratch, 0, length * sizeof(mixture));
  const int64_t label_class = index / table->axes[1].size / table->axes[2].size;
  for (int i = 0; i < work->count; ++i)
    if (vlm_feature_takes_label(work->features[i].feature,
                                label_class > 0 ? work->options->class_examples[label_class] : NAN))
      mix_feature(work, &work->features[i], cell, row);

  uint32_t(*sums)[4] = table->sums + index * (length + 1);
  double opacity = 0, counts = 0;
  for (int x = 0; x < length; ++x) {
    memcpy(sums[x + 1], sums[x], sizeof sums[x]);
    if (row[x].sum <= 0)
      continue;
    if (work->combine == VLM_COMBINE_HLS)
      restore_saturation(&row[x]);
    const double combined = work->combine == VLM_COMBINE_SUM ? row[x].sum : row[x].largest;
    if (combined != opacity)
      counts = floor(extinction_of(combined) / table->extinction_per_count + 0.5);
    opacity = combined;
    const double per_color = counts / row[x].sum;
    for (int channel = 0; channel < 3; ++channel)
      sums[x + 1][channel] += (uint32_t)(row[x].color[channel] * per_color + 0.5);
    sums[x + 1][3] += (uint32_t)counts;
  }
  if (table->materials)
    sum_materials(row, length, sums, table->materials + index * (length + 1));
}

static void bake_third_factor(const baking *work) {
  vlm_table *table = work->table;
  const bool ramped = work->ramp[0] != work->ramp[1];
  const vlm_table_axis bytes = {VLM_THIRD_LEVELS, 1.0F / VLM_THIRD_STEP, 0.5F};
  const cell_run run = cover(&bytes, table->separable ? work->features[0].runs[2].support
                                                      : (double[]){0, VLM_TOP_LEVEL});
  table->factored = table->separable || ramped;
  for (int level = run.first; level <= run.last; ++level) {
    const double third = vlm_value_at(&work->scales[2], level * VLM_THIRD_STEP);
    const double emphasis = table->separable && work->emphasis_axis == 2
                                ? emphasised(work->features[0].feature, &work->scales[2], third)
                                : 1;
    table->third_factor[level] =
        (float)(emphasis *
                (ramped ? vlm_clamp((third - work->ramp[0]) / (work->ramp[1] - work->ramp[0]), 0, 1)
                        : 1));
  }
}

/* The first entry of a row whose sum of extinction exceeds `sum`. */
static int first_above(uint32_t (*row)[4], int length, uint32_t sum) {
  int low = 0, high = length;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (row[middle][3] > sum)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

static void find_shown_levels(vlm_table *table) {
  const int length = table->axes[0].size;
  int first[2] = {INT32_MAX, INT32_MAX}, end[2] = {0, 0};
  for (int64_t index = 0; index < vlm_table_entries(table) / (length + 1); ++index) {
    uint32_t(*row)[4] = table->sums + index * (length + 1);
    if (row[length][3] == 0)
      continue;
    first[0] = VLM_MIN(first[0], first_above(row, length, 0) - 1);
    end[0] = VLM_MAX(end[0], first_above(row, length, row[length][3] - 1));
    first[1] = VLM_MIN(first[1], (int)(index % table->axes[1].size));
    end[1] = VLM_MAX(end[1], (int)(index % table->axes[1].size) + 1);
  }
  /* The first and last cells also stand for all levels beyond them. Elsewhere, a margin of one
   * level allows for rounding. */
  for (int axis = 0; axis < 2; ++axis) {
    const vlm_table_axis *layout = &table->axes[axis];
    const float per_cell = layout->size > 1 ? 1 / layout->scale : 1;
    table->shown[axis][0] =
        first[axis] > 0 ? ((float)first[axis] - layout->offset) * per_cell - 1 : -1;
    table->shown[axis][1] = end[axis] < layout->size
                                ? ((float)end[axis] - layout->offset) * per_cell + 1
                                : VLM_TOP_LEVEL + 1;
  }
}

/* Writes the most that opacity changes from each cell of the first axis to the next. */
VLM_VECTORISED
static void find_changes(const vlm_table *table, float *changes) {
  const int length = table->axes[0].size;
  const float per_count = table->extinction_per_count;
  for (int64_t index = 0; index < vlm_table_entries(table) / (length + 1); ++index) {
    uint32_t(*row)[4] = table->sums + index * (length + 1);
    if (row[length][3] == 0)
      continue;
    for (int x = 0; x + 1 < length; ++x) {
      const float here = (float)(int32_t)(row[x + 1][3] - row[x][3]) * per_count,
                  next = (float)(int32_t)(row[x + 2][3] - row[x + 1][3]) * per_count;
      /* e / (1 + e) is close enough to the opacity of extinction e. */
      const float change = fabsf(next - here) / ((1 + here) * (1 + next));
      changes[x] = VLM_MAX(changes[x], change);
    }
  }
}

static vlm_status find_steep_levels(vlm_table *table, vlm_job *job) {
  const vlm_table_axis *axis = &table->axes[0];
  float *changes = vlm_allocate(axis->size, sizeof *changes, "the lookup table", job), most = 0;
  if (!changes)
    return VLM_NO_MEMORY;
  find_changes(table, changes);
  for (int x = 0; x < axis->size; ++x)
    most = VLM_MAX(most, changes[x]);
  table->steepest = most * axis->scale;
  table->steep[0] = INFINITY;
  for (int x = 0; x < axis->size; ++x)
    if (changes[x] > most / 8) {
      table->steep[1] = ((float)x + 1 - axis->offset) / axis->scale;
      table->steep[0] = VLM_MIN(table->steep[0], table->steep[1]);
    }
  free(changes);
  return VLM_OK;
}

static vlm_status bake_placed(baking *work, const vlm_placed_feature *placed,
                              covering_feature *covering, vlm_job *job) {
  vlm_table *table = work->table;
  table->classes = 1;
  for (int i = 0; i < work->count; ++i)
    if (placed[i].feature.label_count > 0)
      table->classes = VLM_MAX(work->options->class_count, 1);
  vlm_table_layout(placed, work->count, work->combine, work->emphasis_axis,
                   (work->options->small ? CELL_BUDGET / 4 : CELL_BUDGET) / table->classes, table);
  if (vlm_table_entries(table) > MOST_ENTRIES)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the features treat labels in %d ways, which is too many for a function of "
                    "several axes; give the labels their colours in a \"labels\" table instead",
                    table->classes - 1);
  double peak_opacity = 1e-12;
  for (int i = 0; i < work->count; ++i) {
    covering[i].feature = &placed[i].feature;
    for (int axis = 0; axis < VLM_AXES; ++axis)
      covering[i].runs[axis] = cover(&table->axes[axis], placed[i].spans[axis].support);
    peak_opacity += placed[i].feature.opacity * vlm_feature_peak(&placed[i].feature);
  }
  work->features = covering;
  table->peak_extinction = (float)extinction_of(peak_opacity);
  /* A whole row must sum to less than 2^31. */
  table->extinction_per_count = (float)(extinction_of(peak_opacity) * table->axes[0].size / 2.1e9);
  table->sums = vlm_allocate(vlm_table_entries(table) * (1 + work->options->materials),
                             sizeof *table->sums, "the lookup table", job);
  if (!table->sums)
    return VLM_NO_MEMORY;
  if (work->options->materials)
    table->materials = table->sums + vlm_table_entries(table);
  bake_third_factor(work);
  VLM_TRY(vlm_parallel_for((int64_t)table->axes[1].size * table->axes[2].size * table->classes,
                           bake_row, work, table->axes[0].size * sizeof(mixture), job));
  find_shown_levels(table);
  return find_steep_levels(table, job);
}

vlm_status vlm_bake(const vlm_function *function, const vlm_bake_options *options, vlm_table *table,
                    vlm_job *job) {
  const vlm_axis_scale *scales = options->scales;
  baking work = {
      NULL,           0,    vlm_emphasis_axis(options->axes), function->combine, scales, options,
      function->ramp, table};
  vlm_placed_feature *placed = vlm_allocate(function->count, sizeof *placed, "features", job);
  covering_feature *covering = vlm_allocate(function->count, sizeof *covering, "features", job);
  vlm_status status = VLM_NO_MEMORY;
  if (placed && covering) {
    for (int i = 0; i < function->count; ++i)
      if (vlm_place_feature(&function->features[i], scales, options->look, &placed[work.count]))
        ++work.count;
    status = bake_placed(&work, placed, covering, job);
  }
  free(placed);
  free(covering);
  if (status != VLM_OK)
    vlm_table_release(table);
  return status;
}
