/* All that the cores need beyond standard C, for POSIX systems and for Windows. Paths are UTF-8. */
#ifndef VLM_PLATFORM_H
#define VLM_PLATFORM_H

#include "vlm_common.h"

#include <stdio.h>

VLM_BEGIN_C

/* The processors of this machine, and how many threads this process should use at most. The second
 * follows OMP_NUM_THREADS, with or without OpenMP. */
int vlm_processors(void);
int vlm_allowed_threads(void);

/* Calls `work` once on each of up to `count` threads, and waits for all. The caller is thread 0. */
void vlm_run_threads(int count, void (*work)(void *context, int thread), void *context);

/* The size of this machine's memory. */
int64_t vlm_physical_bytes(void);

/* Asks for huge pages, which spare a large buffer most of its page faults. */
void vlm_advise_large(void *buffer, size_t bytes);

/* Whether the path exists and is a folder, a pipe or a device. */
bool vlm_is_special_file(const char *path);

/* These two set errno when they fail. */
FILE *vlm_open_for_reading(const char *path);
/* Writes a file beside the path and renames it, so that a failure leaves the old one whole. */
bool vlm_replace_file(const char *path, const void *bytes, size_t count);

VLM_END_C

#endif
