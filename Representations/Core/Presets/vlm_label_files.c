#include "vlm_label_files.h"

#include "vlm_limits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_FIELDS = 64, NONE = -1 };

typedef struct {
  char *fields[MOST_FIELDS];
  int count, number;
  bool ends_in_quotes;
} table_line;

/* Where each part of a label stands in a line. */
typedef struct {
  int id, name, color[3], alpha, visible;
  double full_alpha;
} columns;

/* Two quotes within quotes stand for one. Returns the position after the closing quote. */
static char *unquote(char *at) {
  char *out = at++;
  while (*at && (*at != '"' || at[1] == '"')) {
    at += *at == '"';
    *out++ = *at++;
  }
  *out = 0;
  return *at ? at + 1 : at;
}

static void split_line(char *at, bool commas, table_line *line) {
  const char *separators = commas ? "," : " \t";
  for (line->count = 0; line->count < MOST_FIELDS;) {
    at += strspn(at, " \t");
    if (!*at || (*at == '#' && (line->count == 0 || (!commas && line->count >= 5))))
      return;
    line->fields[line->count++] = at;
    line->ends_in_quotes = *at == '"';
    if (line->ends_in_quotes)
      at = unquote(at);
    at += strcspn(at, separators);
    if (*at)
      *at++ = 0;
  }
}

/* JSON's numbers do not depend on the locale. They allow no leading zeros, which tables do have. */
static bool to_number(const char *field, double *number) {
  while (field[0] == '0' && field[1] >= '0' && field[1] <= '9')
    ++field;
  json_t *value = json_loads(field, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, NULL);
  const bool is_number = json_is_number(value);
  *number = json_number_value(value);
  json_decref(value);
  return is_number;
}

static int column_named(const table_line *header, const char *name) {
  for (int i = 0; i < header->count; ++i)
    if (strcmp(header->fields[i], name) == 0)
      return i;
  return NONE;
}

static columns columns_of_header(const table_line *header) {
  return (columns){column_named(header, "LabelValue"),
                   column_named(header, "Name"),
                   {column_named(header, "Color_R"), column_named(header, "Color_G"),
                    column_named(header, "Color_B")},
                   column_named(header, "Color_A"),
                   NONE,
                   255};
}

/* Slicer's and FreeSurfer's names may hold spaces in tables made by hand, so the colour is counted
 * from the end. */
static columns columns_of_line(table_line *line) {
  if (line->ends_in_quotes && line->count == 8)
    return (columns){0, 7, {1, 2, 3}, 4, 5, 1};
  double unused;
  int red = 2;
  while (red < line->count - 4 && !to_number(line->fields[red], &unused))
    ++red;
  for (int word = 2; word < red; ++word)
    for (char *gap = line->fields[1]; gap < line->fields[word]; ++gap)
      if (!*gap)
        *gap = ' ';
  return (columns){0,    1,  {red, red + 1, red + 2}, line->count > red + 3 ? red + 3 : NONE,
                   NONE, 255};
}

static vlm_status read_number(const table_line *line, int column, const char *what, double most,
                              double *number, vlm_job *job) {
  if (column == NONE || column >= line->count || !to_number(line->fields[column], number))
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "line %d has no %s, so this is no colour table of ITK-SNAP, Slicer or FreeSurfer",
        line->number, what);
  if (most > 0 && (*number < 0 || *number > most))
    return vlm_fail(job, VLM_BAD_INPUT, "line %d: the %s is %g; it must be from 0 to %g",
                    line->number, what, *number, most);
  return VLM_OK;
}

static double rounded(double fraction) {
  return round(fraction * 1e4) / 1e4;
}

/* A later line replaces an earlier one with the same number, as in those programs. */
static vlm_status add_label(const table_line *line, const columns *at, json_t *by_id,
                            vlm_job *job) {
  double id = 0, color[3] = {0}, alpha = at->full_alpha, visible = 1;
  VLM_TRY(read_number(line, at->id, "label number", 0, &id, job));
  if (id != floor(id) || fabs(id) > 0x1p53)
    return vlm_fail(job, VLM_BAD_INPUT, "line %d: the label %g is no whole number", line->number,
                    id);
  for (int channel = 0; channel < 3; ++channel)
    VLM_TRY(read_number(line, at->color[channel], "colour", 255, &color[channel], job));
  if (at->alpha != NONE)
    VLM_TRY(read_number(line, at->alpha, "opacity", at->full_alpha, &alpha, job));
  if (at->visible != NONE)
    VLM_TRY(read_number(line, at->visible, "visibility", 1, &visible, job));
  char name[VLM_MAX_NAME], key[32];
  (void)snprintf(name, sizeof name, "%s",
                 at->name != NONE && at->name < line->count ? line->fields[at->name] : "");
  (void)snprintf(key, sizeof key, "%lld", (long long)id);
  json_t *label =
      json_pack("{sI so s[fff] sf}", "id", (json_int_t)id, "name", vlm_json_any_string(name),
                "color", rounded(color[0] / 255), rounded(color[1] / 255), rounded(color[2] / 255),
                "opacity", rounded(alpha / at->full_alpha));
  /* All three programs keep 0 for the background. */
  if (visible == 0 || id == 0)
    json_object_set_new(label, "visible", json_false());
  json_object_set_new(by_id, key, label);
  if (json_object_size(by_id) > VLM_MAX_LABELS)
    return vlm_fail(job, VLM_BAD_INPUT, "it has more than the limit of %d labels", VLM_MAX_LABELS);
  return VLM_OK;
}

static vlm_status read_lines(char *text, json_t *by_id, bool *by_bytes, vlm_job *job) {
  table_line line = {0};
  columns at = {0};
  bool commas = false;
  for (char *next = text; *text; text = next) {
    next = text + strcspn(text, "\n");
    if (*next)
      *next++ = 0;
    ++line.number;
    const bool header = json_object_size(by_id) == 0 && *text != '#' && strstr(text, "LabelValue");
    commas |= header;
    split_line(text, commas, &line);
    if (line.count == 0)
      continue;
    if (header || !commas)
      at = header ? columns_of_header(&line) : columns_of_line(&line);
    *by_bytes = !commas && at.full_alpha > 1;
    if (!header)
      VLM_TRY(add_label(&line, &at, by_id, job));
  }
  return json_object_size(by_id) > 0 ? VLM_OK : vlm_fail(job, VLM_BAD_INPUT, "it lists no labels");
}

vlm_status vlm_read_label_table(char *text, json_t *table, vlm_job *job) {
  const bool from_slicer = strstr(text, "# Color table file") != NULL;
  json_t *by_id = json_object(), *label;
  bool by_bytes = false;
  const vlm_status status = read_lines(text, by_id, &by_bytes, job);
  /* The lines of the two look alike, but FreeSurfer's last number is the transparency, mostly 0. */
  size_t zeros = 0;
  const char *key;
  json_object_foreach(by_id, key, label) zeros +=
      json_real_value(json_object_get(label, "opacity")) == 0;
  const bool inverted = by_bytes && !from_slicer && 2 * zeros > json_object_size(by_id);
  json_object_foreach(by_id, key, label) {
    json_t *opacity = json_object_get(label, "opacity");
    if (inverted)
      json_real_set(opacity, rounded(1 - json_real_value(opacity)));
    if (json_real_value(opacity) == 1)
      json_object_del(label, "opacity");
    json_array_append(table, label);
  }
  json_decref(by_id);
  return status;
}
