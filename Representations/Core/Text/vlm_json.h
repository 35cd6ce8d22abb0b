/* Typed reading of JSON, with errors that give the line and the path of the bad value. */
#ifndef VLM_JSON_H
#define VLM_JSON_H

#include "vlm_job.h"

#include <jansson.h>

enum { VLM_MAX_TEXT_BYTES = 4 << 20, VLM_MAX_NESTING = 32 };

/* A place in a document. `value` is NULL where the key is missing. */
typedef struct vlm_json {
  json_t *value;
  const struct vlm_json *parent;
  const char *key; /* NULL for an element of an array */
  size_t index;
  const char *text;
  vlm_job *job;
} vlm_json;

/* Parses `text`. The caller releases root->value with json_decref. */
vlm_status vlm_json_parse(const char *text, vlm_json *root, vlm_job *job);

/* Turns comments and trailing commas into spaces, for the files of programs that allow them. */
void vlm_json_blank_extras(char *text);

/* Returns a copy for free(), or NULL. */
char *vlm_copy_text(const char *text);

vlm_json vlm_json_member(const vlm_json *object, const char *key);
vlm_json vlm_json_element(const vlm_json *array, size_t index);

/* A JSON null counts as missing. */
bool vlm_json_present(const vlm_json *node);

vlm_status vlm_json_fail(const vlm_json *node, const char *format, ...) VLM_PRINTF(2, 3);

/* These check the form of a node. A list of keys is one string of words, with single spaces between
 * them. If `allowed_keys` is NULL, any key is allowed. */
vlm_status vlm_json_object(const vlm_json *node, const char *allowed_keys);
vlm_status vlm_json_require(const vlm_json *object, const char *keys);
vlm_status vlm_json_array(const vlm_json *node, size_t least, size_t most);

/* The size of a buffer for such a list. vlm_append_word adds one word to it. */
enum { VLM_MAX_WORDS_BYTES = 1024 };
void vlm_append_word(char words[VLM_MAX_WORDS_BYTES], const char *word);

/* These read member `key` of the node, or the node itself where `key` is NULL. A missing member
 * leaves `out` as it was. */
vlm_status vlm_json_number(const vlm_json *node, const char *key, double low, double high,
                           double *out);
vlm_status vlm_json_positive(const vlm_json *node, const char *key, double *out);
vlm_status vlm_json_numbers(const vlm_json *node, const char *key, int count, double low,
                            double high, double *out);
vlm_status vlm_json_integer(const vlm_json *node, const char *key, int low, int high, int *out);
/* Reads any whole number that a double holds exactly. */
vlm_status vlm_json_identifier(const vlm_json *node, double *out);
/* Reads a list of 1 to `most` whole numbers. The caller frees `*out`. */
vlm_status vlm_json_whole_numbers(const vlm_json *node, const char *key, int most, double **out,
                                  int *count);
vlm_status vlm_json_boolean(const vlm_json *node, const char *key, bool *out);
vlm_status vlm_json_string(const vlm_json *node, const char *key, char *out, size_t capacity);
/* Gives the word's position in `words`. */
vlm_status vlm_json_choice(const vlm_json *node, const char *key, const char *words, int *out);
/* Reads an ascending pair of numbers. An end that is null leaves that entry of `out` as it was. */
vlm_status vlm_json_range(const vlm_json *node, const char *key, double out[2]);

VLM_BEGIN_C

/* Makes a JSON string of any text. JSON requires UTF-8, but names from data files and truncated
 * messages may not be valid UTF-8. In such a text, each byte outside ASCII becomes '?'. */
json_t *vlm_json_any_string(const char *text);

VLM_END_C

#endif
