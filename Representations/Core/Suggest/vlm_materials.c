#include "vlm_materials.h"

#include "vlm_range.h"

#include <stdlib.h>

enum { BINS = 512, MOST_ESTIMATED_FROM = 4096 };

typedef struct {
  double low, bin_width;
  double density[BINS]; /* in voxels of the sample */
  double blur;          /* in bins */
} histogram;

typedef struct {
  double value, spread; /* of the background */
  double contrast;      /* how far the rest usually lies from it */
  double step;          /* the usual step within the background */
} surroundings;

static bool is_near_side(const vlm_sampled_voxel *voxel) {
  return fmaxf(fmaxf(fabsf(voxel->place[0]), fabsf(voxel->place[1])), fabsf(voxel->place[2])) >
         0.8F;
}

static surroundings measure_surroundings(const vlm_sample *sample) {
  const int stride = 1 + sample->count / MOST_ESTIMATED_FROM;
  double values[MOST_ESTIMATED_FROM], steps[MOST_ESTIMATED_FROM];
  int count = 0;
  for (int i = 0; i < sample->count; i += stride)
    if (is_near_side(&sample->voxels[i])) {
      values[count] = sample->voxels[i].value;
      steps[count++] = sample->voxels[i].step;
    }
  surroundings found = {.step = vlm_median(steps, count)};
  found.value = count > 0 ? vlm_median(values, count) : vlm_sample_quantile(sample, 0.5);
  for (int i = 0; i < count; ++i)
    values[i] = fabs(values[i] - found.value);
  found.spread = 1.48 * vlm_median(values, count);

  /* Weighing by distance keeps a faint haze from passing for the subject. */
  double limits[2], weights = 0, squares = 0;
  vlm_subject_limits(sample, limits);
  const double least = vlm_sample_quantile(sample, 0.001),
               most = vlm_sample_quantile(sample, 0.999);
  for (int i = 0; i < sample->count; ++i) {
    const double value = sample->sorted[i], distance = fabs(value - found.value);
    if (distance > 3 * found.spread && value >= fmax(limits[0], least) &&
        value <= fmin(limits[1], most)) {
      weights += distance / (most - least);
      squares += distance / (most - least) * distance;
    }
  }
  found.contrast = weights > 0 ? squares / weights : (most - least) / 2;
  return found;
}

static double flatness(const vlm_sampled_voxel *voxel, double flat_step) {
  return exp(-pow(voxel->step / flat_step, 2));
}

static void count_flat_voxels(const vlm_sample *sample, double flat_step, histogram *counted) {
  double counts[BINS] = {0};
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at) {
    const double bin = (at->value - counted->low) / counted->bin_width + 0.5;
    if (bin >= 0 && bin < BINS)
      counts[(int)bin] += flatness(at, flat_step);
  }
  const int reach = (int)fmin(4 * counted->blur, BINS);
  for (int offset = -reach; offset <= reach; ++offset) {
    const double weight = exp(-0.5 * pow(offset / counted->blur, 2));
    for (int bin = VLM_MAX(-offset, 0); bin < VLM_MIN(BINS - offset, BINS); ++bin)
      counted->density[bin] += weight * counts[bin + offset];
  }
}

/* How far a peak stands above the deepest valley on the way to a higher one, as a ratio that
 * discounts what chance could give. */
static double prominence(const double density[BINS], int peak) {
  double valley = 0;
  for (int direction = -1; direction <= 1; direction += 2) {
    double lowest = density[peak];
    for (int bin = peak + direction; bin >= 0 && bin < BINS; bin += direction) {
      if (density[bin] > density[peak] || (density[bin] == density[peak] && direction < 0)) {
        valley = fmax(valley, lowest);
        break;
      }
      lowest = fmin(lowest, density[bin]);
    }
  }
  return density[peak] / (valley + sqrt(valley) + 2);
}

/* Writes the bins of the most prominent peaks in ascending order, and returns how many there are.
 */
static int find_peaks(const histogram *counted, int peaks[VLM_MAX_MATERIALS]) {
  const double *density = counted->density;
  double needed = 2.2, scores[BINS];
  int highest = 0, count = 0;
  for (int bin = 0; bin < BINS; ++bin) {
    scores[bin] = prominence(density, bin);
    if (density[bin] > density[highest])
      highest = bin;
  }
  scores[highest] = INFINITY;
  do {
    count = 0;
    for (int bin = 0; bin < BINS; ++bin)
      if (scores[bin] > needed && count++ < VLM_MAX_MATERIALS)
        peaks[count - 1] = bin;
    needed *= 1.3;
  } while (count > VLM_MAX_MATERIALS);
  return count;
}

/* The thinnest place between two peaks, or the middle if all is about equally thin. */
static int valley_between(const double density[BINS], int low, int high) {
  const double slight = 0.05 * fmin(density[low], density[high]);
  double least = INFINITY;
  int valley = low;
  for (int bin = low; bin <= high; ++bin) {
    const double off_centre = (2.0 * bin - low - high) / (high - low),
                 cost = (density[bin] + slight) * (1 + 6 * off_centre * off_centre);
    if (cost < least) {
      least = cost;
      valley = bin;
    }
  }
  return valley;
}

static double spread_of_peak(const histogram *counted, int peak) {
  const double *density = counted->density;
  int low = peak, high = peak;
  while (low > 0 && density[low] > density[peak] / 2)
    --low;
  while (high < BINS - 1 && density[high] > density[peak] / 2)
    ++high;
  const double blurred = (high - low - 1) / 2.355;
  return sqrt(fmax(blurred * blurred - counted->blur * counted->blur, 0)) * counted->bin_width;
}

/* Flat voxels alone would favour a smooth material over a textured one, and all voxels one that
 * only lies between two others. */
static double bulk_of(const vlm_material *material) {
  return material->fraction * material->flat_fraction;
}

static void measure_fractions(const vlm_sample *sample, double background,
                              vlm_materials *materials) {
  vlm_material *all = materials->all;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at) {
    vlm_material *material = all;
    while (at->value >= material->range[1])
      ++material;
    material->fraction += 1.0 / sample->count;
    material->flat_fraction += flatness(at, materials->flat_step) / sample->count;
  }
  while (background >= all[materials->background].range[1])
    ++materials->background;
  materials->main = materials->background;
  for (int i = 0; i < materials->count; ++i)
    if (i != materials->background && (materials->main == materials->background ||
                                       bulk_of(&all[i]) > bulk_of(&all[materials->main])))
      materials->main = i;
}

static double measure_shoulder(const vlm_sample *sample, const vlm_materials *materials) {
  const double dark = materials->all[materials->background].value,
               contrast = materials->all[materials->main].value - dark;
  double darker = 0, alike = 1;
  for (const vlm_sampled_voxel *at = sample->voxels; at < sample->voxels + sample->count; ++at) {
    const double height = (at->value - dark) / contrast;
    if (at->step < 0.08 * contrast) {
      darker += height > 0.45 && height < 0.8;
      alike += height > 0.85 && height < 1.15;
    }
  }
  return darker / alike;
}

vlm_status vlm_find_materials(const vlm_sample *sample, vlm_materials *materials, vlm_job *job) {
  const surroundings around = measure_surroundings(sample);
  *materials = (vlm_materials){.all = {{around.value, 0, {-INFINITY, INFINITY}, 1, 1}},
                               .count = 1,
                               .flat_step = fmax(1.5 * around.step, 0.04 * around.contrast)};
  if (!isnormal(around.contrast / BINS))
    return VLM_OK;
  histogram *counted = vlm_allocate(1, sizeof *counted, "the materials", job);
  if (!counted)
    return VLM_NO_MEMORY;
  const double reach = 5 * around.contrast, margin = 0.2 * around.contrast;
  counted->low = fmax(vlm_sample_quantile(sample, 0), around.value - reach) - margin;
  const double high = fmin(vlm_sample_quantile(sample, 1), around.value + reach) + margin;
  counted->bin_width = (high - counted->low) / (BINS - 1);
  counted->blur = fmax(0.035 * around.contrast / counted->bin_width, 1);
  count_flat_voxels(sample, materials->flat_step, counted);

  int peaks[VLM_MAX_MATERIALS];
  materials->count = find_peaks(counted, peaks);
  for (int i = 0; i < materials->count; ++i) {
    const bool last = i + 1 == materials->count;
    materials->all[i] = (vlm_material){
        .value = counted->low + peaks[i] * counted->bin_width,
        .spread = spread_of_peak(counted, peaks[i]),
        .range = {i > 0 ? materials->all[i - 1].range[1] : -INFINITY,
                  last ? INFINITY
                       : counted->low + valley_between(counted->density, peaks[i], peaks[i + 1]) *
                                            counted->bin_width}};
  }
  free(counted);
  measure_fractions(sample, around.value, materials);
  if (materials->main > materials->background)
    materials->shoulder = measure_shoulder(sample, materials);
  return VLM_OK;
}

vlm_ct_scale vlm_find_air_and_water(const vlm_materials *materials) {
  const vlm_material *air = materials->all, *tissue = air;
  for (const vlm_material *other = air + 1; other < air + materials->count; ++other)
    if (tissue == air || other->flat_fraction > tissue->flat_fraction)
      tissue = other;
  const double distance = tissue->value - air->value;
  /* The second case is a scan that was cropped to the inside of a body. */
  if (fabs(air->value + 1000) < 100 ||
      (air->value > -200 && air->value < -40 && tissue->value < 150 && tissue->value > 0))
    return (vlm_ct_scale){true, true, -1000, 0};
  /* The peak of soft tissue is narrow, and lies some 30 Hounsfield units above water. */
  if (tissue == air || tissue->spread > 0.07 * distance ||
      tissue->flat_fraction < 0.25 * tissue->fraction)
    return (vlm_ct_scale){false, false, -1000, 0};
  if (fabs(distance - 1030) < 130)
    return (vlm_ct_scale){true, true, round(tissue->value) - 1030, round(tissue->value) - 30};
  return (vlm_ct_scale){true, false, air->value, air->value + distance / 1.03};
}
