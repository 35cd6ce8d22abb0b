/* A random sample of a volume's voxels, each with what its neighbours say about it. Its cost does
 * not grow with the volume, and it is the same on every run and for any number of ranks. */
#ifndef VLM_SAMPLE_H
#define VLM_SAMPLE_H

#include "vlm_volume.h"

VLM_BEGIN_C

/* In voxels. It keeps what a sample reads within the ghost layers. */
#define VLM_MAX_SAMPLE_SMOOTHING 2.0

typedef struct {
  /* These three are smoothed, if the sample is. */
  double value;
  double gradient; /* f' */
  double step;     /* f' as if every spacing were 1 */

  double least, greatest; /* of the voxel and its six neighbours */
  double roughness[2];    /* the size of its noise, judged from one voxel away and from two */
  float place[3];         /* from -1 to 1 across the whole volume */
  int equal_neighbours;   /* of the six */
} vlm_sampled_voxel;

typedef struct {
  vlm_sampled_voxel *voxels; /* only those that are present */
  double *sorted;            /* their values */
  int count;
  double noise; /* its standard deviation, before any smoothing */
  bool masked;  /* whether one constant fills much of the volume; the noise is that of the rest */
} vlm_sample;

/* Draws at most `wanted` voxels. `smoothing` is a world length, or 0. All ranks call it together.
 * Release the sample after a failure too. */
vlm_status vlm_draw_sample(const vlm_volume *volume, int wanted, double smoothing,
                           vlm_sample *sample, vlm_job *job);
void vlm_sample_release(vlm_sample *sample);

/* Of values in ascending order. It is 0 if there are none. */
double vlm_quantile(const double *sorted, int count, double fraction);
/* Sorts the values on the way. */
double vlm_median(double *values, int count);

VLM_INLINE double vlm_sample_quantile(const vlm_sample *sample, double fraction) {
  return vlm_quantile(sample->sorted, sample->count, fraction);
}

/* How many of the values are less than `value`. */
int vlm_count_below(const vlm_sample *sample, double value);

/* Finds the limits beyond which a value is far from the subject's own, as metal is in a CT. They
 * are infinite if the subject is small, since it could then be taken for such values itself. */
void vlm_subject_limits(const vlm_sample *sample, double limits[2]);

VLM_END_C

#endif
