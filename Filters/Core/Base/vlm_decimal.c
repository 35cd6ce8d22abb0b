#include "vlm_decimal.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool vlm_read_decimal(const char *text, size_t length, double *number) {
  char word[VLM_DECIMAL_BYTES] = "", *end = NULL;
  if (length == 0 || length >= sizeof word)
    return false;
  memcpy(word, text, length);
  if (strspn(word, "0123456789+-.eE") < length)
    return false;
  char *point = strchr(word, '.');
  if (point)
    *point = *localeconv()->decimal_point;
  *number = strtod(word, &end);
  return *end == 0 && isfinite(*number);
}

void vlm_write_decimal(double number, char text[VLM_DECIMAL_BYTES]) {
  (void)snprintf(text, VLM_DECIMAL_BYTES, "%.15g", number);
  char *point = strchr(text, *localeconv()->decimal_point);
  if (point)
    *point = '.';
}
