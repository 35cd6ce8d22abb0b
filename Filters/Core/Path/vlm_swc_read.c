#include "vlm_swc_read.h"

#include "vlm_decimal.h"

#include <stdlib.h>
#include <string.h>

enum { NUMBER, TYPE, X, Y, Z, RADIUS, PARENT, COLUMNS };
static const char *const column_names[COLUMNS] = {"id", "type", "x", "y", "z", "radius", "parent"};

typedef struct {
  int64_t number, line, parent_number;
  int64_t parent, children, only_child; /* as indices */
  int64_t visit;
} sample;

typedef struct {
  int64_t number, index;
} numbered;

void vlm_swc_release(vlm_swc *swc) {
  vlm_lines_release(&swc->bones);
  free(swc->types);
  free(swc->roots);
  *swc = (vlm_swc){0};
}

#define BLANKS " \t\""
#define SEPARATORS BLANKS ",;"

/* Further columns, which some programs add, are ignored. */
static vlm_status read_columns(const char *at, int64_t line, double values[COLUMNS], vlm_job *job) {
  /* Between spaces or semicolons, a comma can only be a decimal comma, which would shift the
   * columns if it counted as a separator. */
  const size_t first_word = strcspn(at, " \t,;\n#");
  const char *separators = at[first_word] == ',' ? ",;" : ";";
  const char *ends = at[first_word] == ',' ? SEPARATORS "\n#" : BLANKS ";\n#";
  for (int column = 0; column < COLUMNS; ++column) {
    at += strspn(at, BLANKS);
    if (*at && strchr(separators, *at))
      at += 1 + strspn(at + 1, BLANKS);
    const size_t length = strcspn(at, ends);
    if (length == 0 && *at && strchr(separators, *at))
      return vlm_fail(job, VLM_BAD_INPUT, "line %lld: the %s is empty", (long long)line,
                      column_names[column]);
    if (length == 0)
      return vlm_fail(job, VLM_BAD_INPUT,
                      "line %lld has %d numbers; a sample has 7: number, type, x, y, z, radius and "
                      "parent",
                      (long long)line, column);
    double *value = &values[column];
    const bool whole = column == NUMBER || column == TYPE || column == PARENT;
    if (!vlm_read_decimal(at, length, value) || fabs(*value) > 1e100 ||
        (whole &&
         (*value != floor(*value) || fabs(*value) > (column == TYPE ? INT32_MAX : 0x1p53))))
      return vlm_fail(job, VLM_BAD_INPUT, "line %lld: the %s is \"%.*s\", which is not a %snumber",
                      (long long)line, column_names[column], (int)VLM_MIN(length, 40), at,
                      whole ? "whole " : "");
    at += length;
  }
  if (values[RADIUS] < 0 && values[RADIUS] != -1)
    return vlm_fail(job, VLM_BAD_INPUT, "line %lld: the radius is negative", (long long)line);
  return VLM_OK;
}

/* Counts the samples, and reads them too if `samples` is not NULL. */
static vlm_status read_samples(const char *text, sample *samples, vlm_swc *swc, vlm_job *job) {
  enum { LINES_BETWEEN_REPORTS = 1 << 16, LINES_OF_HEADINGS = 100 };
  const int64_t expected = swc->bones.point_count;
  int64_t count = 0;
  for (int64_t line = 1; text; ++line) {
    text += strspn(text, SEPARATORS);
    const bool names_columns =
        line <= LINES_OF_HEADINGS && count == 0 && text[strcspn(text, "0123456789\n")] == '\n';
    if (!names_columns && *text != '#' && *text != '\n' && *text != 0 && *text != '\x1a') {
      double v[COLUMNS] = {0};
      /* The first line is checked early, so that a file of another kind is refused at once. */
      if (samples || count == 0)
        VLM_TRY(read_columns(text, line, v, job));
      if (samples) {
        samples[count] = (sample){
            .number = (int64_t)v[NUMBER], .line = line, .parent_number = (int64_t)v[PARENT]};
        swc->bones.points[count] = vlm_vec(v[X], v[Y], v[Z]);
        swc->bones.radii[count] = fmax(v[RADIUS], 0); /* -1 stands for an unknown radius */
        swc->types[count] = (int32_t)v[TYPE];
      }
      ++count;
    }
    if (samples && line % LINES_BETWEEN_REPORTS == 0)
      VLM_TRY(vlm_job_report(job, (double)count / (double)expected));
    text = strchr(text, '\n');
    text = text ? text + 1 : NULL;
  }
  swc->bones.point_count = count;
  return count > 0 ? VLM_OK : vlm_fail(job, VLM_BAD_INPUT, "it holds no samples");
}

static int by_number(const void *left, const void *right) {
  const int64_t a = ((const numbered *)left)->number, b = ((const numbered *)right)->number;
  return (a > b) - (a < b);
}

static vlm_status find_parents(sample *samples, int64_t count, numbered *sorted, vlm_job *job) {
  for (int64_t i = 0; i < count; ++i)
    sorted[i] = (numbered){samples[i].number, i};
  qsort(sorted, count, sizeof *sorted, by_number);
  for (int64_t i = 1; i < count; ++i)
    if (sorted[i].number == sorted[i - 1].number)
      return vlm_fail(job, VLM_BAD_INPUT, "lines %lld and %lld both give sample %lld",
                      (long long)samples[VLM_MIN(sorted[i].index, sorted[i - 1].index)].line,
                      (long long)samples[VLM_MAX(sorted[i].index, sorted[i - 1].index)].line,
                      (long long)sorted[i].number);
  for (int64_t i = 0; i < count; ++i) {
    const numbered *parent =
        bsearch(&(numbered){samples[i].parent_number, 0}, sorted, count, sizeof *sorted, by_number);
    /* Some programs mark a root with 0. */
    if (!parent && samples[i].parent_number > 0)
      return vlm_fail(job, VLM_BAD_INPUT, "line %lld: its parent %lld is not in the file",
                      (long long)samples[i].line, (long long)samples[i].parent_number);
    samples[i].parent = parent && samples[i].parent_number >= 0 ? parent->index : -1;
    if (samples[i].parent >= 0) {
      ++samples[samples[i].parent].children;
      samples[samples[i].parent].only_child = i;
    }
  }
  return VLM_OK;
}

static vlm_status refuse_cycles(sample *samples, int64_t count, vlm_job *job) {
  for (int64_t start = 0; start < count; ++start) {
    int64_t at = start;
    for (; at >= 0 && samples[at].visit == 0; at = samples[at].parent)
      samples[at].visit = start + 1;
    if (at >= 0 && samples[at].visit == start + 1)
      return vlm_fail(job, VLM_BAD_INPUT,
                      "line %lld: sample %lld is its own ancestor, so the parents form a cycle",
                      (long long)samples[at].line, (long long)samples[at].number);
  }
  return VLM_OK;
}

static void trace_bones(const sample *samples, vlm_swc *swc) {
  vlm_lines *bones = &swc->bones;
  int64_t listed = 0;
  for (int64_t i = 0; i < bones->point_count; ++i) {
    if (samples[i].parent >= 0)
      continue;
    swc->roots[swc->root_count++] = i;
    if (samples[i].children == 0) {
      bones->ids[listed++] = i;
      bones->offsets[++bones->line_count] = listed;
    }
  }
  for (int64_t i = 0; i < bones->point_count; ++i) {
    const int64_t parent = samples[i].parent;
    if (parent < 0 || (samples[parent].children == 1 && samples[parent].parent >= 0))
      continue;
    bones->ids[listed++] = parent;
    bones->ids[listed++] = i;
    for (int64_t at = i; samples[at].children == 1; at = samples[at].only_child)
      bones->ids[listed++] = samples[at].only_child;
    bones->offsets[++bones->line_count] = listed;
  }
}

vlm_status vlm_swc_parse(const char *text, vlm_swc *swc, vlm_job *job) {
  enum { MOST_SAMPLES = 10 * 1000 * 1000 };
  VLM_TRY(read_samples(text, NULL, swc, job));
  const int64_t count = swc->bones.point_count;
  if (count > MOST_SAMPLES)
    return vlm_fail(job, VLM_BAD_INPUT, "it has %lld samples; the limit is %d", (long long)count,
                    MOST_SAMPLES);
  VLM_TRY(vlm_lines_allocate(&swc->bones, count, count, 2 * count, job));
  swc->bones.point_count = count;
  swc->types = vlm_allocate(count, sizeof *swc->types, "the samples", job);
  swc->roots = vlm_allocate(count, sizeof *swc->roots, "the samples", job);
  sample *samples = vlm_allocate(count, sizeof *samples, "the samples", job);
  numbered *sorted = vlm_allocate(count, sizeof *sorted, "the samples", job);
  vlm_status status = swc->types && swc->roots && samples && sorted
                          ? read_samples(text, samples, swc, job)
                          : VLM_NO_MEMORY;
  if (status == VLM_OK)
    status = find_parents(samples, count, sorted, job);
  if (status == VLM_OK)
    status = refuse_cycles(samples, count, job);
  if (status == VLM_OK)
    trace_bones(samples, swc);
  free(samples);
  free(sorted);
  return status;
}
