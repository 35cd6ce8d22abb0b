/* Reads and writes numbers with a decimal point, whatever the process's locale is. */
#ifndef VLM_DECIMAL_H
#define VLM_DECIMAL_H

#include "vlm_common.h"

VLM_BEGIN_C

enum { VLM_DECIMAL_BYTES = 64 };

/* Returns false unless the `length` bytes are one finite decimal number. */
bool vlm_read_decimal(const char *text, size_t length, double *number);

/* Writes 15 significant digits at most. */
void vlm_write_decimal(double number, char text[VLM_DECIMAL_BYTES]);

VLM_END_C

#endif
