#include "vlm_json.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Takes an opening quote, and returns the position just past the closing quote. */
static const char *skip_string(const char *at) {
  ++at;
  while (*at && *at != '"') {
    const bool escape = at[0] == '\\' && at[1];
    at += escape ? 2 : 1;
  }
  return *at ? at + 1 : at;
}

/* Steps over one character, or over a whole string. */
static const char *step_over(const char *at) {
  return *at == '"' ? skip_string(at) : at + 1;
}

static int depth_change(char letter) {
  if (letter == '[' || letter == '{')
    return 1;
  if (letter == ']' || letter == '}')
    return -1;
  return 0;
}

static int line_of(const char *text, const char *at) {
  int line = 1;
  for (; text < at; ++text)
    if (*text == '\n')
      ++line;
  return line;
}

static vlm_status check_limits(const char *text, vlm_job *job) {
  if (strlen(text) > VLM_MAX_TEXT_BYTES)
    return vlm_fail(job, VLM_BAD_INPUT, "the text is longer than the limit of %d MiB",
                    VLM_MAX_TEXT_BYTES >> 20);
  int depth = 0;
  for (const char *at = text; *at; at = step_over(at)) {
    depth += depth_change(*at);
    if (depth > VLM_MAX_NESTING)
      return vlm_fail(job, VLM_BAD_INPUT, "line %d: nested deeper than the limit of %d levels",
                      line_of(text, at), VLM_MAX_NESTING);
  }
  return VLM_OK;
}

static const char *skip_space(const char *at) {
  return at + strspn(at, " \t\r\n");
}

/* The length of the comment that starts here, or 0. */
static size_t comment_length(const char *at) {
  if (at[0] == '#' || (at[0] == '/' && at[1] == '/'))
    return strcspn(at, "\n");
  if (at[0] != '/' || at[1] != '*')
    return 0;
  const char *end = strstr(at + 2, "*/");
  return end ? (size_t)(end + 2 - at) : strlen(at);
}

static bool is_trailing_comma(const char *at) {
  if (*at != ',')
    return false;
  for (at = skip_space(at + 1); comment_length(at) > 0;)
    at = skip_space(at + comment_length(at));
  return depth_change(*at) < 0;
}

void vlm_json_blank_extras(char *text) {
  for (char *at = text; *at; at += step_over(at) - at) {
    const size_t length = is_trailing_comma(at) ? 1 : comment_length(at);
    for (size_t i = 0; i < length; ++i)
      if (at[i] != '\n')
        at[i] = ' ';
  }
}

/* People who edit by hand expect comments and trailing commas to work, and Jansson's own words for
 * them do not help. */
static vlm_status explain(const char *text, const json_error_t *error, vlm_job *job) {
  for (const char *at = text; *at && at < text + error->position; at = step_over(at)) {
    if (comment_length(at) > 0)
      return vlm_fail(job, VLM_BAD_INPUT, "line %d: JSON allows no comment; remove it",
                      line_of(text, at));
    if (is_trailing_comma(at))
      return vlm_fail(job, VLM_BAD_INPUT,
                      "line %d: JSON allows no trailing comma after the last entry; remove it",
                      line_of(text, at));
  }
  return vlm_fail(job, VLM_BAD_INPUT, "line %d, column %d: %s", error->line, error->column,
                  error->text);
}

vlm_status vlm_json_parse(const char *text, vlm_json *root, vlm_job *job) {
  if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
    text += 3;
  VLM_TRY(check_limits(text, job));
  json_error_t error;
  *root = (vlm_json){.value = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &error),
                     .text = text,
                     .job = job};
  return root->value ? VLM_OK : explain(text, &error, job);
}

vlm_json vlm_json_member(const vlm_json *object, const char *key) {
  return (vlm_json){json_object_get(object->value, key), object, key, 0, object->text, object->job};
}

vlm_json vlm_json_element(const vlm_json *array, size_t index) {
  return (vlm_json){
      json_array_get(array->value, index), array, NULL, index, array->text, array->job};
}

bool vlm_json_present(const vlm_json *node) {
  return node->value && !json_is_null(node->value);
}

/* Returns where `node` starts in the text, given that its parent starts at `at`. Jansson keeps no
 * positions, so an error must walk the text again to find its line. A missing node gets the
 * position of its parent. */
static const char *find_child(const char *at, const vlm_json *node) {
  const char *parent = at;
  if (!node->value)
    return parent;
  int depth = 0;
  size_t index = 0;
  for (; *at; at = step_over(at)) {
    depth += depth_change(*at);
    if (depth == 0)
      break;
    if (depth > 1 || (at != parent && *at != ','))
      continue;
    const char *item = skip_space(at + 1);
    if (!node->key) {
      if (index == node->index)
        return item;
      ++index;
      continue;
    }
    const size_t length = strlen(node->key);
    if (*item == '"' && strncmp(item + 1, node->key, length) == 0 &&
        skip_string(item) == item + length + 2)
      return skip_space(skip_space(skip_string(item)) + 1);
  }
  return parent;
}

vlm_status vlm_json_fail(const vlm_json *node, const char *format, ...) {
  const vlm_json *chain[VLM_MAX_NESTING + 2];
  int depth = 0;
  for (const vlm_json *link = node; link->parent && depth < VLM_COUNT_OF(chain);
       link = link->parent)
    chain[depth++] = link;
  char path[128] = "", cause[360];
  const char *at = skip_space(node->text);
  while (depth-- > 0) {
    const size_t used = strlen(path);
    if (chain[depth]->key)
      (void)snprintf(path + used, sizeof path - used, used ? ".%s" : "%s", chain[depth]->key);
    else
      (void)snprintf(path + used, sizeof path - used, "[%zu]", chain[depth]->index);
    at = find_child(at, chain[depth]);
  }
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  return vlm_fail(node->job, VLM_BAD_INPUT, "line %d: %s %s", line_of(node->text, at),
                  *path ? path : "the document", cause);
}

static int find_word(const char *words, const char *word) {
  for (int index = 0; *words; ++index) {
    const size_t length = strcspn(words, " ");
    if (length == strlen(word) && strncmp(words, word, length) == 0)
      return index;
    words += length;
    if (*words == ' ')
      ++words;
  }
  return -1;
}

vlm_status vlm_json_object(const vlm_json *node, const char *allowed_keys) {
  if (!json_is_object(node->value))
    return vlm_json_fail(node, "must be an object");
  if (!allowed_keys)
    return VLM_OK;
  for (void *item = json_object_iter(node->value); item;
       item = json_object_iter_next(node->value, item)) {
    const vlm_json member = vlm_json_member(node, json_object_iter_key(item));
    if (find_word(allowed_keys, member.key) < 0)
      return vlm_json_fail(&member, "is not a known key here; the keys are: %s", allowed_keys);
  }
  return VLM_OK;
}

vlm_status vlm_json_require(const vlm_json *object, const char *keys) {
  while (*keys) {
    char key[32];
    const size_t length = strcspn(keys, " ");
    (void)snprintf(key, sizeof key, "%.*s", (int)length, keys);
    const vlm_json member = vlm_json_member(object, key);
    if (!vlm_json_present(&member))
      return vlm_json_fail(&member, "is missing");
    keys += length;
    if (*keys == ' ')
      ++keys;
  }
  return VLM_OK;
}

vlm_status vlm_json_array(const vlm_json *node, size_t least, size_t most) {
  const size_t size = json_array_size(node->value);
  if (!json_is_array(node->value))
    return vlm_json_fail(node, "must be a list");
  if (size >= least && size <= most)
    return VLM_OK;
  if (least == most)
    return vlm_json_fail(node, "has %zu entries; it takes %zu", size, least);
  return vlm_json_fail(node, "has %zu entries; it takes %zu to %zu", size, least, most);
}

/* Declares `at`, the node to read, and returns at once where it is a missing member. */
#define SELECT(node, key)                                                                          \
  const vlm_json at = (key) ? vlm_json_member(node, key) : *(node);                                \
  if ((key) && !vlm_json_present(&at))                                                             \
  return VLM_OK

vlm_status vlm_json_number(const vlm_json *node, const char *key, double low, double high,
                           double *out) {
  SELECT(node, key);
  const double value = json_number_value(at.value);
  if (!json_is_number(at.value))
    return vlm_json_fail(&at, "must be a number");
  if (fabs(value) > 1e300)
    return vlm_json_fail(&at, "is %g, which is too large", value);
  if (value < low && isinf(high))
    return vlm_json_fail(&at, "is %g; it must be %g or more", value, low);
  if (value < low || value > high)
    return vlm_json_fail(&at, "is %g; it must lie between %g and %g", value, low, high);
  *out = value;
  return VLM_OK;
}

vlm_status vlm_json_positive(const vlm_json *node, const char *key, double *out) {
  SELECT(node, key);
  VLM_TRY(vlm_json_number(&at, NULL, -INFINITY, INFINITY, out));
  return *out > 0 ? VLM_OK : vlm_json_fail(&at, "is %g; it must be above 0", *out);
}

vlm_status vlm_json_numbers(const vlm_json *node, const char *key, int count, double low,
                            double high, double *out) {
  SELECT(node, key);
  VLM_TRY(vlm_json_array(&at, count, count));
  for (int i = 0; i < count; ++i) {
    const vlm_json element = vlm_json_element(&at, i);
    VLM_TRY(vlm_json_number(&element, NULL, low, high, &out[i]));
  }
  return VLM_OK;
}

vlm_status vlm_json_integer(const vlm_json *node, const char *key, int low, int high, int *out) {
  SELECT(node, key);
  double value = 0;
  VLM_TRY(vlm_json_number(&at, NULL, low, high, &value));
  if (value != floor(value))
    return vlm_json_fail(&at, "is %g; it must be a whole number", value);
  *out = (int)value;
  return VLM_OK;
}

vlm_status vlm_json_identifier(const vlm_json *node, double *out) {
  VLM_TRY(vlm_json_number(node, NULL, -0x1p53, 0x1p53, out));
  return *out == floor(*out) ? VLM_OK
                             : vlm_json_fail(node, "is %g; it must be a whole number", *out);
}

vlm_status vlm_json_whole_numbers(const vlm_json *node, const char *key, int most, double **out,
                                  int *count) {
  SELECT(node, key);
  VLM_TRY(vlm_json_array(&at, 1, most));
  *out = vlm_allocate((int64_t)json_array_size(at.value), sizeof **out, "a list", node->job);
  *count = 0;
  if (!*out)
    return VLM_NO_MEMORY;
  for (; *count < (int)json_array_size(at.value); ++*count) {
    const vlm_json element = vlm_json_element(&at, *count);
    VLM_TRY(vlm_json_identifier(&element, &(*out)[*count]));
  }
  return VLM_OK;
}

vlm_status vlm_json_boolean(const vlm_json *node, const char *key, bool *out) {
  SELECT(node, key);
  if (!json_is_boolean(at.value))
    return vlm_json_fail(&at, "must be true or false");
  *out = json_is_true(at.value);
  return VLM_OK;
}

vlm_status vlm_json_string(const vlm_json *node, const char *key, char *out, size_t capacity) {
  SELECT(node, key);
  if (!json_is_string(at.value))
    return vlm_json_fail(&at, "must be a string");
  if (json_string_length(at.value) >= capacity)
    return vlm_json_fail(&at, "is longer than the limit of %zu bytes", capacity - 1);
  memcpy(out, json_string_value(at.value), json_string_length(at.value) + 1);
  return VLM_OK;
}

vlm_status vlm_json_choice(const vlm_json *node, const char *key, const char *words, int *out) {
  SELECT(node, key);
  char word[64];
  VLM_TRY(vlm_json_string(&at, NULL, word, sizeof word));
  const int index = find_word(words, word);
  if (index < 0)
    return vlm_json_fail(&at, "is \"%s\"; it must be one of: %s", word, words);
  *out = index;
  return VLM_OK;
}

vlm_status vlm_json_range(const vlm_json *node, const char *key, double out[2]) {
  SELECT(node, key);
  VLM_TRY(vlm_json_array(&at, 2, 2));
  for (int end = 0; end < 2; ++end) {
    const vlm_json element = vlm_json_element(&at, end);
    if (vlm_json_present(&element))
      VLM_TRY(vlm_json_number(&element, NULL, -INFINITY, INFINITY, &out[end]));
  }
  if (out[0] > out[1])
    return vlm_json_fail(&at, "runs from %g down to %g; it must ascend", out[0], out[1]);
  return VLM_OK;
}

char *vlm_copy_text(const char *text) {
  const size_t bytes = strlen(text) + 1;
  char *copy = malloc(bytes);
  return copy ? memcpy(copy, text, bytes) : NULL;
}

json_t *vlm_json_any_string(const char *text) {
  json_t *string = json_string(text);
  if (string)
    return string;
  char *plain = vlm_copy_text(text);
  if (!plain)
    return NULL;
  for (char *letter = plain; *letter; ++letter)
    if ((unsigned char)*letter >= 0x80)
      *letter = '?';
  string = json_string(plain);
  free(plain);
  return string;
}

void vlm_append_word(char words[VLM_MAX_WORDS_BYTES], const char *word) {
  const size_t used = strlen(words);
  (void)snprintf(words + used, VLM_MAX_WORDS_BYTES - used, "%s%s", used > 0 ? " " : "", word);
}
